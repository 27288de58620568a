/** What the page and the core in WebAssembly say to each other. `requests.rs` is the other end. */

import type { Answers, Inquiry, Question } from "./exploring";

/** Where a word stands in source. Lines and columns count from 1, in code points. */
export interface Place {
  /** The file, or the name that the cell was run under. */
  source: string;
  line: number;
  column: number;
  length: number;
}

export interface Report {
  isWarning: boolean;
  message: string;
  notes: string[];
  place: Place | null;
  /** All of it, laid out as in a terminal. */
  text: string;
}

/** What a `Show-` word displays. */
export interface Exhibit {
  title: string;
  svg: string;
  latex: string | null;
  text: string | null;
}

export interface Word {
  name: string;
  /** The manual's heading for it. A user's word has none. */
  topic: string | null;
  effect: string;
  doc: string;
  example: [code: string, prints: string] | null;
  limit: string;
  see: string[];
  isListed: boolean;
}

/** What a cell gives while it runs, in order. */
export type Output =
  | { kind: "text"; text: string }
  /** A help to reading the text, and no part of it. */
  | { kind: "remark"; text: string }
  /** How far a long search has come. */
  | { kind: "progress"; text: string }
  /** A warning or a failed test, after which the cell goes on. */
  | { kind: "report"; report: Report }
  | { kind: "exhibit"; exhibit: Exhibit }
  | { kind: "test"; place: Place; passed: boolean }
  /** There is too much, and some of what follows is left out. */
  | { kind: "cut" };

export interface Ran {
  /** After an error, the words and the stack are as before the cell. */
  error: Report | null;
  /** The files that the cell wrote or deleted. */
  changedFiles: string[];
}

export interface Stack {
  depth: number;
  /** The uppermost values in brief, the top last. */
  top: string[];
}

export interface ScriptCell {
  kind: "code" | "prose";
  source: string;
  /** Its part in a lab. */
  role?: "answer" | "checks";
}

/** Each operation's arguments and reply. */
export interface Operations {
  run: [{ name: string; code: string }, Ran];
  stack: [object, Stack];
  words: [{ onlyOwn: boolean }, Word[]];
  isComplete: [{ code: string }, boolean];
  /** A script as cells. In a handout, a lab has no model answers and no hidden checks. */
  cells: [{ text: string; asHandout: boolean }, ScriptCell[]];
  /** The user's words as `Save-Dict` writes them, and the values that source cannot express. */
  dictionary: [object, { text: string; losses: string[] }];
  explore: [{ inquiry: Inquiry }, Answers[Question]];
  /** The contents in base 64, or null if there is no such file. */
  readFile: [{ name: string }, string | null];
  /** A script in any of the encodings that the command line reads. Other files are refused. */
  fileText: [{ name: string }, string];
  writeFile: [{ name: string; base64: string }, null];
  deleteFile: [{ name: string }, null];
}

export type Operation = keyof Operations;

/** The operations after which there is something new to go back to. */
export const CHANGING: ReadonlySet<Operation> = new Set(["run", "writeFile", "deleteFile"]);

export type Ending = { kind: "reply"; value: unknown } | { kind: "refusal"; report: Report };
