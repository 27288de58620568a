/** How many of a lab's tasks are done, with a button that leads to each. */

import { button, counted, element } from "../common/dom";
import type { Binder } from "./binder";
import { isDone, isWrong, tasksOf } from "./lab";
import type { Task } from "./lab";
import type { SheetView } from "./sheet-view";

const SIGNS = { done: "✓", "not right yet": "✗", "to do": "" };

function standing(task: Task): keyof typeof SIGNS {
  if (isDone(task)) return "done";
  return isWrong(task) ? "not right yet" : "to do";
}

export function progressBar(binder: Binder, view: SheetView): HTMLElement {
  const steps = element("div", { class: "steps" });
  const summary = element("span", { role: "status" });
  const bar = element("div", { class: "tasks" }, steps, summary);
  const step = (task: Task): HTMLElement =>
    button(task.label + SIGNS[standing(task)], view.goTo.bind(view, task.answer), {
      "data-standing": standing(task),
      "aria-label": `Task ${task.label}: ${standing(task)}`,
    });
  let drawn: unknown[] = [];
  const update = (): void => {
    const tasks = tasksOf(binder.open.cells);
    const state = tasks.flatMap((task) => [task.answer, task.label, standing(task)]);
    bar.hidden = tasks.length === 0;
    // Drawing it again would take the focus from its buttons.
    if (state.length === drawn.length && state.every((it, at) => it === drawn[at])) return;
    drawn = state;
    const done = tasks.filter(isDone).length;
    steps.replaceChildren(...tasks.map(step));
    summary.textContent = `${done} of ${counted(tasks.length, "task")} done`;
    summary.className = done === tasks.length ? "passed" : "";
  };
  binder.turned.listen(update);
  binder.edited.listen(update);
  update();
  return bar;
}
