/** The worksheet's screen: the choice of sheet, its cells, and the stack. */

import { button, element } from "../common/dom";
import type { Workspace } from "../workspace";
import type { Binder } from "./binder";
import { progressBar } from "./progress";
import { newSheet } from "./sheet";
import type { SheetView } from "./sheet-view";

function chooser(binder: Binder): HTMLElement {
  const select = element("select", { "aria-label": "Open worksheet" });
  const fill = (): void => {
    const option = ({ id, title }: Binder["open"]): HTMLElement =>
      element("option", { value: id, selected: id === binder.open.id }, title);
    select.replaceChildren(...binder.sheets.map(option));
  };
  select.addEventListener("change", () => {
    binder.turnTo(binder.sheets[select.selectedIndex] ?? binder.open);
  });
  binder.turned.listen(fill);
  fill();
  return select;
}

function toolbar(binder: Binder, view: SheetView): HTMLElement {
  const begin = (): void => {
    binder.turnTo(newSheet(`Worksheet ${binder.sheets.length + 1}`));
    const [first] = binder.open.cells;
    if (first !== undefined) view.goTo(first);
  };
  const rename = (): void => {
    const title = prompt("The worksheet's name", binder.open.title)?.trim();
    if (title === undefined || title === "") return;
    binder.open.title = title;
    binder.edited.send(binder.open);
    binder.turned.send();
  };
  const remove = (): void => {
    const question = `Delete “${binder.open.title}”? The words that it defined stay.`;
    if (confirm(question)) binder.remove(binder.open);
  };
  return element(
    "div",
    { class: "toolbar" },
    chooser(binder),
    button("New", begin, { class: "quiet" }),
    button("Rename", rename, { class: "quiet" }),
    button("Delete", remove, { class: "quiet" }),
    button("Run all", view.runAll.bind(view), { class: "far" }),
  );
}

function statusBar(workspace: Workspace, view: SheetView): HTMLElement {
  const values = element("ol", { "aria-label": "The stack, with its top last", tabindex: "0" });
  const hint = element("p", { class: "effect" });
  const clear = button("Clear", () => workspace.run("Clear", "BEGIN DEPTH WHILE DROP REPEAT"), {
    class: "quiet",
    "aria-label": "Clear the stack",
  });
  const showStack = (): void => {
    const { depth, top } = workspace.stack;
    const remark = depth === 0 ? "empty" : depth > top.length && `${depth - top.length} more`;
    const items = top.map((value) => element("li", {}, value));
    if (remark) items.unshift(element("li", { class: "none" }, remark));
    values.replaceChildren(...items);
    values.scrollLeft = values.scrollWidth;
    clear.hidden = depth === 0;
  };
  workspace.refreshed.listen(showStack);
  showStack();
  view.cursorMoved.listen((word) => {
    if (word === undefined) hint.replaceChildren();
    else hint.replaceChildren(element("code", {}, `${word.name} ${word.effect}`), ` ${word.doc}`);
  });
  const stack = element("div", { class: "stack" }, element("strong", {}, "Stack"), values, clear);
  return element("div", { class: "status" }, stack, hint);
}

export function worksheetScreen(
  workspace: Workspace,
  binder: Binder,
  view: SheetView,
): HTMLElement {
  const adders = element(
    "div",
    { class: "adders" },
    button("+ Code", view.append.bind(view, "code")),
    button("+ Text", view.append.bind(view, "prose")),
  );
  const paper = element("div", { class: "paper" }, toolbar(binder, view), view.dom, adders);
  return element(
    "div",
    { class: "worksheet" },
    progressBar(binder, view),
    paper,
    statusBar(workspace, view),
  );
}
