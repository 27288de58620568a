/** One session, with what the views show of it between cells. */

import { Engine, Refusal } from "../engine/engine";
import type { Listener, Program } from "../engine/engine";
import { fromBase64 } from "../engine/program";
import type { Ran, Stack } from "../engine/protocol";
import { Signal } from "./common/signal";
import { Vocabulary } from "./vocabulary";

export class Workspace {
  readonly engine: Engine;
  readonly vocabulary = new Vocabulary();
  stack: Stack = { depth: 0, top: [] };
  /** Some code has ended, well or not. */
  readonly ran = new Signal<Ran>();
  /** The vocabulary and the stack have been read again. */
  readonly refreshed = new Signal();
  readonly busyChanged = new Signal();
  private running = 0;
  private hasSystemWords = false;

  constructor(readonly program: Program) {
    this.engine = new Engine(program);
  }

  get isBusy(): boolean {
    return this.running > 0;
  }

  /** Runs code as one undoable cell. Reports call it by `name`. */
  async run(name: string, code: string, listener: Listener = {}): Promise<Ran> {
    this.running++;
    this.busyChanged.send();
    const ran = await this.engine.run(name, code, listener);
    this.running--;
    this.busyChanged.send();
    this.ran.send(ran);
    void this.refresh();
    return ran;
  }

  async readFile(name: string): Promise<Uint8Array<ArrayBuffer> | null> {
    const contents = await this.engine.request("readFile", { name });
    return contents === null ? null : fromBase64(contents);
  }

  async refresh(): Promise<void> {
    const onlyOwn = this.hasSystemWords;
    try {
      const [stack, words] = await Promise.all([
        this.engine.request("stack", {}),
        this.engine.request("words", { onlyOwn }),
      ]);
      this.stack = stack;
      if (!onlyOwn) this.vocabulary.learnSystem(words);
      this.hasSystemWords = true;
      this.vocabulary.learnOwn(words.filter((word) => word.topic === null));
      this.refreshed.send();
    } catch (error) {
      // Stop may fall on these requests. The next cell asks again.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
