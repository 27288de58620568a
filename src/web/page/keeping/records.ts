/** How work lies on a shelf: a record for each sheet, each file, and each change to the words. */

import type { Sheet } from "../worksheet/sheet";
import type { Shelf, Texts } from "./database";
import { anyOf, causeOf, decode, encode, freeName, hasWords, isFile, isFlag } from "./work";
import { isSheet, isText, oneOf, randomId, shaped, withReadableOutputs } from "./work";
import type { StoredFile, Work } from "./work";

/** What one tab did to the words. */
export interface Step {
  before: string;
  after: string;
  /** Whether a name that the user has defined otherwise stays as it is. */
  yields: boolean;
}

export type ShelfRecord =
  | { kind: "words"; step: Step }
  | { kind: "sheet"; sheet: Sheet }
  | { kind: "file"; file: StoredFile; yields?: boolean }
  /** Which sheet is open. */
  | { kind: "open"; id: string }
  /** What a teacher's copy holds has been put on this shelf. */
  | { kind: "seeded" };

const isRecord = anyOf(
  shaped({ kind: oneOf("words"), step: shaped({ before: isText, after: isText, yields: isFlag }) }),
  shaped({ kind: oneOf("sheet"), sheet: isSheet }),
  shaped({ kind: oneOf("file"), file: isFile }),
  shaped({ kind: oneOf("open"), id: isText }),
  shaped({ kind: oneOf("seeded") }),
);

export const OPEN_KEY = "open";
const SEEDED_KEY = "seeded";

/** Things by the keys of their records, oldest first. */
export interface Stored {
  steps: Map<string, Step>;
  sheets: Map<string, Sheet>;
  files: Map<string, StoredFile>;
  openId?: string;
  /** The keys of sheets and files that were renamed, because another had the same name. */
  renamed: Set<string>;
  /** These are left as they are. */
  unreadable: { text: string; cause: string }[];
}

let lastTime = 0;

/** Keys of one kind sort by age, even if the clock is put back. */
export function newKey(kind: ShelfRecord["kind"]): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return `${kind} ${String(lastTime).padStart(15, "0")} ${randomId()}`;
}

export function keyJustAfter(key: string): string {
  return `${key.split(" ", 2).join(" ")} ~${randomId()}`;
}

export function textOf(record: ShelfRecord): string {
  return encode(record);
}

function recordsOf({ words, sheets, files }: Work, before: string): ShelfRecord[] {
  const step = { before, after: words, yields: true };
  return [
    ...(hasWords(words) && words !== before ? [{ kind: "words", step } as const] : []),
    ...sheets.map((sheet) => ({ kind: "sheet", sheet }) as const),
    ...files.map((file) => ({ kind: "file", file, yields: true }) as const),
  ];
}

/** The records that add work to a shelf. Its words have grown from `before`. */
export function additionOf(work: Work, before = ""): Texts {
  const sheets = work.sheets.map((sheet) => ({ ...sheet, id: randomId() }));
  const records = recordsOf({ ...work, sheets }, before);
  const texts = new Map(records.map((record) => [newKey(record.kind), textOf(record)]));
  if (sheets[0] !== undefined) texts.set(OPEN_KEY, textOf({ kind: "open", id: sheets[0].id }));
  return texts;
}

/** The records that a shelf starts with. Two tabs that both write them write the same. */
export function seedOf(work: Work): Texts {
  const key = (kind: string, at: number): string => `${kind} ${String(at).padStart(15, "0")}`;
  const texts = new Map(recordsOf(work, "").map((it, at) => [key(it.kind, at), textOf(it)]));
  return texts.set(SEEDED_KEY, textOf({ kind: "seeded" }));
}

/** What is on the shelf, with the seed if that has never been put there. */
export async function readSeeded(shelf: Shelf, seed: Work | null): Promise<Texts> {
  const texts = await shelf.read();
  if (seed === null || texts.has(SEEDED_KEY)) return texts;
  // If this fails, nothing is lost: the copy still holds it, and the user's first change will tell.
  await shelf.change(seedOf(seed)).catch(() => undefined);
  return new Map([...seedOf(seed), ...texts]);
}

function addSheet(stored: Stored, key: string, sheet: Sheet): void {
  const isFork = [...stored.sheets.values()].some((other) => other.id === sheet.id);
  if (isFork) stored.renamed.add(key);
  const names = isFork ? { id: randomId(), title: `${sheet.title} (other tab)` } : {};
  stored.sheets.set(key, { ...withReadableOutputs(sheet), ...names });
}

function addFile(stored: Stored, key: string, file: StoredFile, yields: boolean): void {
  const rival = [...stored.files].find(([, other]) => other.name === file.name);
  stored.files.set(key, file);
  if (rival === undefined || rival[1].base64 === file.base64) return;
  const [loserKey, loser] = yields ? [key, file] : rival;
  const taken = new Set([...stored.files.values()].map((other) => other.name));
  stored.files.set(loserKey, { ...loser, name: freeName(loser.name, taken) });
  stored.renamed.add(loserKey);
}

export function sortOut(texts: Texts): Stored {
  const stored: Stored = {
    steps: new Map(),
    sheets: new Map(),
    files: new Map(),
    renamed: new Set(),
    unreadable: [],
  };
  for (const [key, text] of texts) {
    lastTime = Math.max(lastTime, Number(key.split(" ")[1]) || 0);
    try {
      const record = decode(text, isRecord) as ShelfRecord;
      if (record.kind === "words") stored.steps.set(key, record.step);
      else if (record.kind === "sheet") addSheet(stored, key, record.sheet);
      else if (record.kind === "file") addFile(stored, key, record.file, record.yields === true);
      else if (record.kind === "open") stored.openId = record.id;
    } catch (error) {
      stored.unreadable.push({ text, cause: causeOf(error) });
    }
  }
  return stored;
}
