/** Writes each change of the work to a shelf, and tries again what could not be written. */

import { Signal } from "../common/signal";
import type { Binder } from "../worksheet/binder";
import type { Shelf } from "./database";
import type { Holdings } from "./holdings";
import { keyJustAfter, newKey, OPEN_KEY, textOf } from "./records";
import type { ShelfRecord, Stored } from "./records";
import { hasWords } from "./work";

const TYPING_MS = 250;
const RETRY_MS = 10_000;

/** A sheet, a file or the words. One write of it is under way at a time. */
interface Item {
  write(): Promise<void>;
  isChanged: boolean;
  isWriting: boolean;
  failure: unknown;
}

export class Keeper {
  /** `isSaved` or `failure` may have changed. */
  readonly changed = new Signal();
  private readonly items = new Map<string, Item>();
  /** The records that the next version of each sheet or file replaces. */
  private readonly versions = new Map<string, string[]>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The words as the shelf knows them from this tab, and the step that it may go on with. */
  private savedWords = "";
  private lastStep: { key: string; before: string } | undefined;

  constructor(
    private readonly shelf: Shelf,
    private readonly binder: Binder,
    private readonly holdings: Holdings,
    stored: Stored,
  ) {
    const know = (label: string, key: string): void => {
      this.versions.set(label, [...(this.versions.get(label) ?? []), key]);
    };
    for (const [key, { id }] of stored.sheets) know(`sheet ${id}`, key);
    for (const [key, { name }] of stored.files) know(`file ${name}`, key);
    for (const [key, { id }] of stored.sheets) if (stored.renamed.has(key)) this.noteSheet(id);
    for (const [key, { name }] of stored.files) if (stored.renamed.has(key)) this.noteFile(name);

    binder.edited.listen(({ id }) => {
      this.noteSheet(id);
    });
    binder.removed.listen(({ id }) => {
      this.noteSheet(id);
    });
    binder.turned.listen(() => {
      const text = textOf({ kind: "open", id: binder.open.id });
      // Nothing is lost without it.
      shelf.change(new Map([[OPEN_KEY, text]])).catch(() => undefined);
    });
    holdings.fileChanged.listen((name) => {
      this.noteFile(name);
      this.flush();
    });
    holdings.caughtUp.listen(this.changed.send.bind(this.changed));
    document.addEventListener("visibilitychange", this.flush.bind(this));
  }

  get isSaved(): boolean {
    const isDone = (item: Item): boolean => !item.isChanged && !item.isWriting;
    return !this.holdings.isBehind && [...this.items.values()].every(isDone);
  }

  /** Why something could not be written, or null. */
  get failure(): unknown {
    return [...this.items.values()].find((item) => item.failure !== null)?.failure ?? null;
  }

  /**
   * Begins to save the words, which have been loaded as `loaded`. If that took joining or
   * setting aside, the steps of the shelf are `spent`, and give way to the session's words.
   */
  followWords(loaded: string, spent: string[]): void {
    this.savedWords = loaded;
    const note = (): void => {
      // Even an empty dictionary has a heading. Without one, the session has not told its words.
      if (this.holdings.words === "") return;
      this.note("words", async () => {
        if (spent.length > 0) await this.replaceSteps(spent);
        spent = [];
        await this.writeWords();
      });
      this.flush();
    };
    this.holdings.wordsChanged.listen(note);
    note();
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const item of this.items.values()) void this.write(item);
  }

  /** Waits until all is written or has failed. */
  async settle(): Promise<void> {
    this.flush();
    const isWriting = (): boolean => [...this.items.values()].some((item) => item.isWriting);
    while (isWriting()) await new Promise((resolve) => setTimeout(resolve, 10));
  }

  private note(label: string, write: () => Promise<void>): void {
    const item = this.items.get(label) ?? {
      write,
      isChanged: true,
      isWriting: false,
      failure: null,
    };
    item.isChanged = true;
    this.items.set(label, item);
    this.timer ??= setTimeout(this.flush.bind(this), TYPING_MS);
    this.changed.send();
  }

  private async write(item: Item): Promise<void> {
    if (item.isWriting || !item.isChanged) return;
    [item.isChanged, item.isWriting] = [false, true];
    try {
      await item.write();
      item.failure = null;
    } catch (error) {
      [item.isChanged, item.failure] = [true, error];
      setTimeout(() => void this.write(item), RETRY_MS);
    }
    item.isWriting = false;
    if (item.failure === null) void this.write(item);
    this.changed.send();
  }

  private noteSheet(id: string): void {
    this.noteVersion(`sheet ${id}`, () => {
      const sheet = this.binder.sheets.find((it) => it.id === id);
      return sheet && { kind: "sheet", sheet };
    });
  }

  private noteFile(name: string): void {
    this.noteVersion(`file ${name}`, () => {
      const base64 = this.holdings.files.get(name);
      return base64 === undefined ? undefined : { kind: "file", file: { name, base64 } };
    });
  }

  private noteVersion(label: string, current: () => ShelfRecord | undefined): void {
    this.note(label, async () => {
      const record = current();
      const added = new Map(record && [[newKey(record.kind), textOf(record)]]);
      await this.shelf.change(added, this.versions.get(label));
      this.versions.set(label, [...added.keys()]);
    });
  }

  /** The steps stay until the files that hold what was set aside of them are stored. */
  private async replaceSteps(spent: string[]): Promise<void> {
    const after = this.holdings.words;
    // It sorts before the steps that other tabs have taken since.
    const key = keyJustAfter(spent.at(-1) ?? "");
    const added = new Map([[key, stepText("", after)]]);
    const files = [...this.items].filter(([label]) => label.startsWith("file "));
    while (files.some(([, it]) => it.isWriting)) await new Promise((go) => setTimeout(go, 10));
    const unwritten = files.find(([, item]) => item.failure !== null);
    if (unwritten !== undefined) throw unwritten[1].failure;
    await this.shelf.change(added, spent);
    [this.savedWords, this.lastStep] = [after, { key, before: "" }];
  }

  private async writeWords(): Promise<void> {
    const [before, after, last] = [this.savedWords, this.holdings.words, this.lastStep];
    if (before === after || (!hasWords(before) && !hasWords(after))) return;
    const key = newKey("words");
    await this.shelf.change(new Map([[key, stepText(before, after)]]));
    [this.savedWords, this.lastStep] = [after, { key, before }];
    if (last === undefined) return;
    // Two steps of one tab are one, unless another tab has stepped between.
    const joining = this.shelf.join(last.key, key, stepText(last.before, after));
    if (await joining.catch(() => false)) this.lastStep = { key, before: last.before };
  }
}

function stepText(before: string, after: string): string {
  return textOf({ kind: "words", step: { before, after, yields: false } });
}
