/** The parts that every screen and panel may use. */

import type { Program } from "../engine/engine";
import { button } from "./common/dom";
import { Shell } from "./shell";
import { Binder } from "./worksheet/binder";
import type { Sheet } from "./worksheet/sheet";
import { SheetView } from "./worksheet/sheet-view";
import { worksheetScreen } from "./worksheet/worksheet";
import { Workspace } from "./workspace";

const WORKSHEET = "Worksheet";

export class App {
  readonly shell = new Shell();
  readonly binder = new Binder();
  readonly workspace: Workspace;
  readonly sheetView: SheetView;

  constructor(program: Program) {
    this.workspace = new Workspace(program);
    this.sheetView = new SheetView(this.workspace, this.binder);
    this.addStop();
  }

  addWorksheetScreen(): void {
    this.shell.addScreen(WORKSHEET, () =>
      worksheetScreen(this.workspace, this.binder, this.sheetView),
    );
  }

  openSheet(sheet: Sheet = this.binder.open): void {
    this.shell.showScreen(WORKSHEET);
    this.binder.turnTo(sheet);
  }

  /** Runs code as a new last cell of the open worksheet, and shows that. */
  dropIntoWorksheet(code: string): void {
    this.shell.showScreen(WORKSHEET);
    this.sheetView.drop(code);
  }

  private addStop(): void {
    const stop = this.sheetView.stop.bind(this.sheetView);
    const stopper = button("■ Stop", stop, { class: "stop", hidden: true, title: "Stop (Ctrl+.)" });
    this.shell.corner.append(stopper);
    this.workspace.busyChanged.listen(() => (stopper.hidden = !this.workspace.isBusy));
    document.addEventListener("keydown", (event) => {
      if (event.key === "." && (event.ctrlKey || event.metaKey)) stop();
    });
  }
}
