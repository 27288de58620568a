/** A worksheet as plain data, which can be stored as it is. */

import type { Output, ScriptCell } from "../../engine/protocol";

/** What stands under a cell. */
export type Shown =
  | Exclude<Output, { kind: "progress" }>
  /** A line that the user typed in answer to the cell. */
  | { kind: "answer"; text: string }
  /** A file that the cell wrote. */
  | { kind: "file"; name: string };

export interface Cell extends ScriptCell {
  shown: Shown[];
}

export interface Sheet {
  id: string;
  title: string;
  cells: Cell[];
}

export function newCell(kind: Cell["kind"], source = ""): Cell {
  return { kind, source, shown: [] };
}

export function newSheet(title: string, cells: Cell[] = [newCell("code")]): Sheet {
  const id = Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36));
  return { id: id.join(""), title, cells };
}
