/** The open worksheet's cells, and the order in which they run. */

import type { Word } from "../../engine/protocol";
import { button, element } from "../common/dom";
import { Signal } from "../common/signal";
import type { Workspace } from "../workspace";
import type { Binder } from "./binder";
import { CellView } from "./cell-view";
import type { CellOwner } from "./cell-view";
import { groundworkOf, reasonNotYet, reasonToWait, tasksOf, trialsOf } from "./lab";
import { newCell } from "./sheet";
import type { Cell, Sheet } from "./sheet";

interface Waiting {
  view: CellView;
  sheet: Sheet;
  /** Whether to scroll to what it gives. */
  isWatched: boolean;
}

export class SheetView implements CellOwner {
  readonly dom = element("div", { class: "cells", tabindex: "-1" });
  /** The cursor is on this word, or on none. */
  readonly cursorMoved = new Signal<Word | undefined>();
  private sheet: Sheet | undefined;
  private views: CellView[] = [];
  /** The first one is running. */
  private waiting: Waiting[] = [];
  private runs = 0;
  /** The cells that have run to their end since the page was opened. */
  private readonly ended = new WeakSet<Cell>();

  constructor(
    readonly workspace: Workspace,
    private readonly binder: Binder,
  ) {
    binder.turned.listen(this.showOpenSheet.bind(this));
    workspace.refreshed.listen(() => {
      for (const view of this.views) view.recolour();
    });
    this.showOpenSheet();
  }

  /** Puts code at the end of the open sheet, and runs it. */
  drop(code: string): void {
    const last = this.views.at(-1)?.cell;
    const isBlank = last?.kind === "code" && last.source === "" && last.role === undefined;
    const view = this.insert(this.views.length - (isBlank ? 1 : 0), newCell("code", code));
    view.dom.focus();
    this.run(view, false);
  }

  append(kind: Cell["kind"]): void {
    this.insert(this.views.length, newCell(kind)).edit();
  }

  runAll(): void {
    for (const view of this.views) this.enqueue(view.cell, false);
  }

  /** Runs the code that stands before a lab's first task. */
  runOpening(): void {
    const { cells } = this.binder.open;
    const first = cells.findIndex((cell) => cell.role === "answer");
    for (const cell of cells.slice(0, Math.max(first, 0))) this.enqueue(cell, false);
  }

  /** Puts the cursor in a cell, with what stands around it in view. */
  goTo(cell: Cell): void {
    this.viewOf(cell)?.edit();
    this.viewOf(cell)?.dom.scrollIntoView({ block: "center" });
  }

  /** Gives up the running cell, and those that wait for it. */
  stop(): void {
    this.dropWaiting();
    this.workspace.engine.stop();
  }

  run(view: CellView, movesOn: boolean): void {
    if (view.cell.kind === "prose") view.showProse();
    else this.enqueueWithCompany(view.cell);
    // An answer keeps the cursor, since it may need mending.
    if (movesOn && view.cell.role !== "answer" && !this.step(view, 1)) this.append("code");
  }

  /** Moves the cursor to the next cell of code in this direction, if there is one. */
  step(view: CellView, by: 1 | -1): boolean {
    const at = this.views.indexOf(view);
    const onward = by > 0 ? this.views.slice(at + 1) : this.views.slice(0, at).reverse();
    const next = onward.find((it) => it.cell.kind === "code");
    next?.edit();
    return next !== undefined;
  }

  move(view: CellView, by: 1 | -1): void {
    const at = this.views.indexOf(view);
    const other = this.views[at + by];
    if (other === undefined) return;
    [this.views[at], this.views[at + by]] = [other, view];
    // The other one moves, so that the pressed button keeps the focus.
    if (by > 0) view.dom.before(other.dom);
    else view.dom.after(other.dom);
    this.edited();
  }

  insertAfter(view: CellView, kind: Cell["kind"]): void {
    this.insert(this.views.indexOf(view) + 1, newCell(kind)).edit();
  }

  remove(view: CellView): void {
    const at = this.views.indexOf(view);
    const restore = (): void => {
      notice.remove();
      this.insert(Math.min(at, this.views.length), view.cell).dom.focus();
    };
    const undo = button("Undo", restore);
    const notice = element("p", { class: "remark deleted" }, "The cell is deleted. ", undo);
    this.dom.querySelector(".deleted")?.remove();
    view.dom.after(notice);
    view.destroy();
    undo.focus();
    this.views.splice(at, 1);
    this.edited();
  }

  edited(): void {
    this.binder.open.cells = this.views.map((view) => view.cell);
    this.binder.edited.send(this.binder.open);
  }

  pointed(word: Word | undefined): void {
    this.cursorMoved.send(word);
  }

  private showOpenSheet(): void {
    if (this.sheet === this.binder.open) return;
    this.sheet = this.binder.open;
    for (const view of this.views) view.destroy();
    // A cell that is still running keeps its view, where its output and its questions go.
    const running = (cell: Cell): CellView | undefined =>
      this.waiting.find((it) => it.view.cell === cell)?.view;
    this.views = this.sheet.cells.map(
      (cell) => running(cell)?.revived() ?? new CellView(cell, this),
    );
    this.dom.replaceChildren(...this.views.map((view) => view.dom));
    this.dom.parentElement?.scrollTo(0, 0);
    this.pointed(undefined);
  }

  private insert(at: number, cell: Cell): CellView {
    const view = new CellView(cell, this);
    this.dom.insertBefore(view.dom, this.views[at]?.dom ?? null);
    this.views.splice(at, 0, view);
    this.edited();
    return view;
  }

  private viewOf(cell: Cell): CellView | undefined {
    return this.views.find((view) => view.cell === cell);
  }

  private enqueue(cell: Cell, isWatched: boolean): void {
    const view = this.viewOf(cell);
    if (view === undefined || cell.kind === "prose") return;
    if (this.waiting.some((it) => it.view === view)) return;
    view.setWaiting(true);
    const count = this.waiting.push({ view, sheet: this.binder.open, isWatched });
    // Cells that are asked for together are all in line before the first one starts.
    if (count === 1) queueMicrotask(() => void this.runWaiting());
  }

  /** In a lab, a cell comes after those that it needs, and an answer is followed by its checks. */
  private enqueueWithCompany(cell: Cell): void {
    const { cells } = this.binder.open;
    const tasks = tasksOf(cells);
    const task = tasks.find(({ answer }) => answer === cell);
    // A name that is known may be another sheet's, unless its cell shows that it has run.
    const isMissing = (name: string, definer: Cell): boolean =>
      this.workspace.vocabulary.find(name)?.topic !== null ||
      (!this.ended.has(definer) && definer.shown.length === 0);
    const watched = [cell, ...(task === undefined ? [] : trialsOf(task))];
    const groundwork =
      tasks.length > 0 ? watched.flatMap((it) => groundworkOf(it, cells, isMissing)) : [];
    for (const it of cells) {
      if (watched.includes(it) || groundwork.includes(it)) this.enqueue(it, watched.includes(it));
    }
  }

  /** Tells whether the cell ran to its end. */
  private async runOne({ view, sheet: { cells } }: Waiting): Promise<boolean> {
    const reason = reasonToWait(view.cell, cells);
    if (reason === undefined) {
      return view.run(++this.runs, (error) => reasonNotYet(error, view.cell, cells));
    }
    view.reset(reason);
    return false;
  }

  /** In a lab, a failure holds up only its own task, whose old ticks it takes away. */
  private holdUp({ view, sheet }: Waiting): void {
    const tasks = tasksOf(sheet.cells);
    if (tasks.length === 0) this.dropWaiting();
    const task = tasks.find(({ answer }) => answer === view.cell);
    const trials = task === undefined ? [] : trialsOf(task);
    for (const held of this.waiting.filter((it) => trials.includes(it.view.cell))) {
      held.view.reset();
      held.view.setWaiting(false);
      this.waiting.splice(this.waiting.indexOf(held), 1);
    }
  }

  private dropWaiting(): void {
    for (const { view } of this.waiting.splice(1)) view.setWaiting(false);
  }

  private async runWaiting(): Promise<void> {
    for (let next = this.waiting[0]; next !== undefined; next = this.waiting[0]) {
      if (await this.runOne(next)) this.ended.add(next.view.cell);
      else this.holdUp(next);
      if (next.isWatched) next.view.reveal();
      next.view.setWaiting(false);
      this.waiting.shift();
      if (this.binder.sheets.includes(next.sheet)) this.binder.edited.send(next.sheet);
    }
  }
}
