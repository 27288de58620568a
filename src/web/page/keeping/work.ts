/** A user's work as text that later releases can read, and the checks on text that claims to be it. */

import type { Cell, Sheet } from "../worksheet/sheet";

export const FORMAT = 1;

export interface StoredFile {
  name: string;
  base64: string;
}

export interface Work {
  /** As `Save-Dict` writes them, or empty. */
  words: string;
  sheets: Sheet[];
  files: StoredFile[];
}

export const NO_WORK: Work = { words: "", sheets: [], files: [] };

export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === "string";
export const isNumber: Check = (value) => typeof value === "number";
export const isFlag: Check = (value) => typeof value === "boolean";

export function shaped(fields: Record<string, Check>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check(Reflect.get(value, name)));
}

export function oneOf(...values: unknown[]): Check {
  return (value) => values.includes(value);
}

export function anyOf(...checks: Check[]): Check {
  return (value) => checks.some((check) => check(value));
}

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

const isPlace = shaped({ source: isText, line: isNumber, column: isNumber, length: isNumber });
const isReport = shaped({
  message: isText,
  notes: listOf(isText),
  place: anyOf(oneOf(null), isPlace),
  text: isText,
});
const isExhibit = shaped({ title: isText, svg: isText, latex: anyOf(oneOf(null), isText) });
const isShown = anyOf(
  shaped({ kind: oneOf("text", "remark", "answer"), text: isText }),
  shaped({ kind: oneOf("report"), report: isReport }),
  shaped({ kind: oneOf("exhibit"), exhibit: isExhibit }),
  shaped({ kind: oneOf("test"), place: isPlace, passed: isFlag }),
  shaped({ kind: oneOf("file"), name: isText }),
  shaped({ kind: oneOf("cut") }),
);
const isCell = shaped({
  kind: oneOf("code", "prose"),
  source: isText,
  role: oneOf(undefined, "answer", "checks"),
  shown: Array.isArray,
});
export const isSheet = shaped({ id: isText, title: isText, cells: listOf(isCell) });
export const isFile = shaped({ name: isText, base64: isText });
const isWork = shaped({ words: isText, sheets: listOf(isSheet), files: listOf(isFile) });

/** An output that cannot be read is no reason to refuse the sheet: its cell can make it again. */
export function withReadableOutputs(sheet: Sheet): Sheet {
  const cleaned = (cell: Cell): Cell => ({ ...cell, shown: cell.shown.filter(isShown) });
  return { ...sheet, cells: sheet.cells.map(cleaned) };
}

export function encode(value: object): string {
  return JSON.stringify({ format: FORMAT, ...value });
}

/** Throws an error that ends the sentence "It cannot be read: …". */
export function decode(text: string, check: Check): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Error("it is damaged");
  }
  if (shaped({ format: (it) => typeof it === "number" && it > FORMAT })(value)) {
    throw new Error("it was written by a newer groupwords");
  }
  if (!shaped({ format: oneOf(FORMAT) })(value) || !check(value)) throw new Error("it is damaged");
  return value;
}

export function decodeWork(text: string): Work {
  const { words, sheets, files } = decode(text, isWork) as Work;
  return { words, sheets: sheets.map(withReadableOutputs), files };
}

/** Whether a dictionary has more than its heading and comments. */
export function hasWords(dictionary: string): boolean {
  return /^(?!\\|Dictionary-Format 1$).*\S/m.test(dictionary);
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join("");
}

export function toBase64(contents: Uint8Array | string): string {
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  let characters = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    characters += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(characters);
}

/** `name`, or else the first of `name-2`, `name-3`, … that is free. An extension stays last. */
export function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = name.replace(/(\.[^./]*)?$/, `-${n}$1`);
  return free;
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
