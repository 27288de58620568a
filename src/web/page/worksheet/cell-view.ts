/** One cell on the screen: its editor, its buttons, and what it gave. */

import type { EditorView, KeyBinding } from "@codemirror/view";

import { drawnIn } from "../../engine/drawn";
import type { Report, Word } from "../../engine/protocol";
import { button, element, signButton } from "../common/dom";
import { renderProse } from "../common/prose";
import { Editor } from "../editor/editor";
import type { Mark } from "../editor/marks";
import type { Workspace } from "../workspace";
import { isMiss } from "./miss";
import { Outputs } from "./outputs";
import { Question } from "./question";
import type { Cell, Shown } from "./sheet";

/** What a cell asks of the sheet that it is in. */
export interface CellOwner {
  readonly workspace: Workspace;
  run(view: CellView, movesOn: boolean): void;
  step(view: CellView, by: 1 | -1): boolean;
  move(view: CellView, by: 1 | -1): void;
  insertAfter(view: CellView, kind: Cell["kind"]): void;
  remove(view: CellView): void;
  edited(): void;
  pointed(word: Word | undefined): void;
}

const ROLE_NAMES = { answer: "Your answer", checks: "Checks" };

function isAtEdge(view: EditorView, by: 1 | -1): boolean {
  const cursor = view.state.selection.main;
  const edge = view.moveToLineBoundary(cursor, by > 0).head;
  return cursor.empty && edge === (by > 0 ? view.state.doc.length : 0);
}

export class CellView {
  readonly dom: HTMLElement;
  private readonly body = element("div", { class: "source" });
  private readonly count = element("span", { class: "count" });
  private readonly progress = element("p", { class: "remark progress" });
  private readonly outputs: Outputs;
  private readonly question = new Question();
  private editor: Editor | undefined;

  constructor(
    readonly cell: Cell,
    private readonly owner: CellOwner,
  ) {
    this.outputs = new Outputs(owner.workspace, cell);
    const start =
      cell.kind === "code"
        ? signButton("▶", "Run this cell (Shift+Enter)", owner.run.bind(owner, this, false))
        : signButton("✎", "Edit this text", this.edit.bind(this));
    const tools = element(
      "div",
      { class: "tools" },
      signButton("+ code", "Add code below", owner.insertAfter.bind(owner, this, "code")),
      signButton("+ text", "Add text below", owner.insertAfter.bind(owner, this, "prose")),
      signButton("↑", "Move up", owner.move.bind(owner, this, -1)),
      signButton("↓", "Move down", owner.move.bind(owner, this, 1)),
      signButton("✕", "Delete this cell", owner.remove.bind(owner, this)),
    );
    const role = cell.role === "checks" && element("span", { class: "role" }, ROLE_NAMES.checks);
    const checker =
      cell.role === "answer" &&
      button("Run and check", owner.run.bind(owner, this, false), { class: "checker" });
    this.dom = element(
      "div",
      { class: `cell ${cell.kind}-cell ${cell.role ?? ""}`, tabindex: "-1" },
      element("div", { class: "margin" }, start, this.count),
      element(
        "div",
        { class: "content" },
        role,
        this.body,
        checker,
        this.outputs.dom,
        this.progress,
        this.question.dom,
      ),
      tools,
    );
    this.body.addEventListener("dblclick", () => {
      if (this.editor === undefined) this.edit();
    });
    if (cell.kind === "code") this.openEditor();
    else this.showProse();
    for (const shown of cell.shown) this.outputs.add(shown);
    // Checks are seldom edited, so their verdicts still stand where they did.
    if (cell.role === "checks") this.editor?.mark(cell.shown.filter((it) => it.kind === "test"));
  }

  /** Puts the cursor in the cell's source. */
  edit(): void {
    (this.editor ?? this.openEditor()).view.focus();
    this.dom.scrollIntoView({ block: "nearest" });
  }

  /** Scrolls to the cell's end, unless the user has gone elsewhere or its start would be lost. */
  reveal(): void {
    const { top } = this.dom.getBoundingClientRect();
    if (top > 0 && top < innerHeight) this.dom.scrollIntoView({ block: "nearest" });
  }

  recolour(): void {
    this.editor?.recolour();
  }

  destroy(): void {
    this.editor?.view.destroy();
    this.dom.remove();
  }

  /** Undoes `destroy` for a cell of code. */
  revived(): this {
    this.openEditor();
    return this;
  }

  showProse(): void {
    this.editor?.view.destroy();
    this.editor = undefined;
    this.body.replaceChildren(renderProse(this.cell.source.trim() || "*Empty text.*"));
  }

  setWaiting(isWaiting: boolean): void {
    this.dom.classList.toggle("waiting", isWaiting);
  }

  /** Takes away what the cell gave, and may say why it does not run. */
  reset(reason?: string): void {
    this.cell.shown = [];
    this.outputs.clear();
    this.editor?.mark([]);
    if (reason !== undefined) this.show({ kind: "remark", text: reason });
  }

  /**
   * Runs the code as the session's cell of this number. Tells whether it ran to its end.
   * An error that has an excuse gives way to that.
   */
  async run(number: number, excuse: (error: Report) => string | undefined): Promise<boolean> {
    const [name, code] = [`cell ${number}`, this.cell.source];
    [this.cell.shown, this.outputs.name, this.count.textContent] = [[], name, String(number)];
    this.outputs.clear();
    this.dom.classList.add("running");
    const { error, changedFiles } = await this.owner.workspace.run(name, code, {
      output: (output) => {
        if (output.kind === "progress") this.progress.textContent = output.text;
        else this.show(output);
      },
      ask: async () => {
        const answer = await this.question.ask();
        this.show({ kind: "answer", text: answer ?? "" });
        return answer;
      },
    });
    if (this.question.dom.contains(document.activeElement)) this.edit();
    this.question.close();
    this.progress.textContent = "";
    this.dom.classList.remove("running");
    const { engine } = this.owner.workspace;
    const drawn = await drawnIn(changedFiles, (name) => engine.request("readFile", { name }));
    for (const exhibit of drawn) this.show({ kind: "exhibit", exhibit });
    for (const file of changedFiles) this.show({ kind: "file", name: file });
    const reason = error === null ? undefined : excuse(error);
    if (reason !== undefined) this.reset(reason);
    else if (error !== null) this.show({ kind: "report", report: error });
    if (code === this.cell.source) this.editor?.mark(this.marks(name));
    return error === null;
  }

  private show(shown: Shown): void {
    const last = this.cell.shown.at(-1);
    if (shown.kind === "text" && last?.kind === "text") last.text += shown.text;
    else this.cell.shown.push({ ...shown });
    this.outputs.add(shown);
  }

  private marks(name: string): Mark[] {
    const found = this.cell.shown.flatMap((shown): Mark[] => {
      if (shown.kind === "test") return [shown];
      if (shown.kind !== "report" || shown.report.place === null) return [];
      if (isMiss(shown.report)) return [];
      const { isWarning, place, message } = shown.report;
      return [{ kind: isWarning ? "warning" : "error", place, message }];
    });
    return found.filter((mark) => mark.place.source === name);
  }

  private openEditor(): Editor {
    const { cell, owner } = this;
    const isCode = cell.kind === "code";
    const run = (key: string, movesOn: boolean): KeyBinding => ({
      key,
      run: () => {
        this.editor?.closeOffers();
        owner.run(this, movesOn);
        return true;
      },
    });
    const step = (key: string, by: 1 | -1): KeyBinding => ({
      key,
      run: (view) => isAtEdge(view, by) && owner.step(this, by),
    });
    this.editor = new Editor({
      source: cell.source,
      label: isCode ? (cell.role === undefined ? "Code" : ROLE_NAMES[cell.role]) : "Text",
      placeholder: isCode ? "Type code; ▶ or Shift+Enter runs it" : "Markdown, with $mathematics$",
      vocabulary: isCode ? owner.workspace.vocabulary : null,
      keys: [
        run("Shift-Enter", true),
        run("Mod-Enter", false),
        step("ArrowUp", -1),
        step("ArrowDown", 1),
      ],
      changed: (source) => {
        cell.source = source;
        owner.edited();
      },
      pointed: owner.pointed.bind(owner),
    });
    this.body.replaceChildren(this.editor.view.dom);
    if (!isCode) {
      this.editor.view.contentDOM.addEventListener("blur", () => {
        // Leaving the window is no reason to close the editor.
        if (document.hasFocus()) setTimeout(this.showProse.bind(this));
      });
    }
    return this.editor;
  }
}
