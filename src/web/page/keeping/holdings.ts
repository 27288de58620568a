/** The session's words and files as they were after the last cell. They serve while it is busy. */

import { Refusal } from "../../engine/engine";
import { Signal } from "../common/signal";
import type { Workspace } from "../workspace";
import { freeName } from "./work";
import type { StoredFile } from "./work";

/** Stop may fall on one of these requests, or on two. */
const ATTEMPTS = 3;

export class Holdings {
  /** As `Save-Dict` writes them. */
  words = "";
  /** The contents in base 64, by name. */
  readonly files = new Map<string, string>();
  readonly wordsChanged = new Signal();
  readonly fileChanged = new Signal<string>();
  /** There is something new that cannot be saved, or no longer anything. */
  readonly troubled = new Signal<string[]>();
  readonly caughtUp = new Signal();
  private troubles: string[] = [];
  private reads = 0;
  private followsWords = false;

  constructor(private readonly workspace: Workspace) {
    // Asking at once puts the requests before the next cell, which may never end.
    workspace.ran.listen(({ changedFiles }) => {
      for (const name of changedFiles) void this.readFile(name);
      if (this.followsWords) void this.readWords();
    });
  }

  get isBehind(): boolean {
    return this.reads > 0;
  }

  /** Begins to follow the words, once those that were saved have been loaded. */
  async followWords(): Promise<void> {
    this.followsWords = true;
    await this.readWords();
  }

  listFiles(): StoredFile[] {
    return [...this.files].map(([name, base64]) => ({ name, base64 }));
  }

  async putFile(name: string, base64: string): Promise<void> {
    this.noteFile(name, base64);
    await this.ask(`${name} cannot be opened`, (engine) =>
      engine.request("writeFile", { name, base64 }),
    );
  }

  /** Adds a file without replacing any, and gives its name. */
  addFile(name: string, base64: string): string {
    const free = freeName(name, this.files);
    void this.putFile(free, base64);
    return free;
  }

  async deleteFile(name: string): Promise<void> {
    this.noteFile(name, null);
    await this.ask(`${name} cannot be deleted`, (engine) => engine.request("deleteFile", { name }));
  }

  private noteFile(name: string, base64: string | null): void {
    if ((this.files.get(name) ?? null) === base64) return;
    if (base64 === null) this.files.delete(name);
    else this.files.set(name, base64);
    this.fileChanged.send(name);
  }

  private async readFile(name: string): Promise<void> {
    await this.ask(`${name} cannot be read`, async (engine) => {
      this.noteFile(name, await engine.request("readFile", { name }));
    });
  }

  private async readWords(): Promise<void> {
    await this.ask("your latest words cannot be written down", async (engine) => {
      const { text, losses } = await engine.request("dictionary", {});
      this.tell(losses.map((loss) => `${loss}, which is saved as 0`));
      if (text === this.words) return;
      this.words = text;
      this.wordsChanged.send();
    });
  }

  private tell(troubles: string[]): void {
    if (troubles.join() !== this.troubles.join()) this.troubled.send(troubles);
    this.troubles = troubles;
  }

  private async ask(
    failure: string,
    work: (engine: Workspace["engine"]) => Promise<unknown>,
  ): Promise<void> {
    this.reads++;
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try {
        await work(this.workspace.engine);
        break;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (attempt === ATTEMPTS) this.tell([`${failure}: ${error.message}`]);
      }
    }
    if (--this.reads === 0) this.caughtUp.send();
  }
}
