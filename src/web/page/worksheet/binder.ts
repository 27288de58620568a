/** The user's worksheets, of which one is open. They share one dictionary. */

import { Signal } from "../common/signal";
import { newSheet } from "./sheet";
import type { Sheet } from "./sheet";

const FIRST_TITLE = "My worksheet";

export class Binder {
  open: Sheet = newSheet(FIRST_TITLE);
  sheets: Sheet[] = [this.open];
  /** Another sheet is open, or the list has changed. */
  readonly turned = new Signal();
  /** A sheet's title, cells or outputs have changed, or it is new. */
  readonly edited = new Signal<Sheet>();
  readonly removed = new Signal<Sheet>();

  /** Puts stored sheets in place of all the present ones. */
  load(sheets: Sheet[], openId?: string): void {
    this.open = sheets.find((it) => it.id === openId) ?? sheets[0] ?? newSheet(FIRST_TITLE);
    this.sheets = sheets.length > 0 ? sheets : [this.open];
    this.turned.send();
  }

  turnTo(sheet: Sheet): void {
    const isNew = !this.sheets.includes(sheet);
    if (isNew) this.sheets.push(sheet);
    this.open = sheet;
    this.turned.send();
    if (isNew) this.edited.send(sheet);
  }

  remove(sheet: Sheet): void {
    const others = this.sheets.filter((it) => it !== sheet);
    this.load(others, this.open.id);
    this.removed.send(sheet);
  }
}
