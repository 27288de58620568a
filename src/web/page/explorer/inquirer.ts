/** Puts the explorer's questions, one at a time, to a session of its own. */

import { Engine, Refusal } from "../../engine/engine";
import type { Answers, Conventions, Generators, Inquiry, Question } from "../../engine/exploring";
import type { Output } from "../../engine/protocol";
import { Signal } from "../common/signal";
import type { Workspace } from "../workspace";

/** Replacing a worker costs about as much as this wait for an answer that nobody wants. */
const GRACE_MILLISECONDS = 500;

export interface Asking {
  code: string;
  /** Code that needs the user's words goes to the worksheet's session. */
  isOwn: boolean;
  isWanted(): boolean;
}

/** The page has moved on, and the question goes without an answer. */
export class Unwanted extends Error {}

/** The question had no answer this time, but may have if it is asked again. */
export class Interrupted extends Error {}

export class Inquirer {
  readonly busyChanged = new Signal<boolean>();
  conventions: Conventions = [false, ""];
  /** The names of the user's constants and values that hold a group. */
  ownGroups: string[] = [];
  private engine: Engine | undefined;
  private running: { engine: Engine; asking: Asking; isGivenUp: boolean } | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private stops = 0;

  constructor(private readonly workspace: Workspace) {}

  /** Rejects with a `Refusal`, or as `Unwanted` or `Interrupted`. */
  ask<Q extends Question>(
    question: Q,
    asking: Asking,
    generators?: Generators,
  ): Promise<Answers[Q]> {
    const conventions = question === "conventions" ? undefined : this.conventions;
    const inquiry = { ...generators, question, code: asking.code, conventions };
    return this.inTurn(inquiry, asking, []) as Promise<Answers[Q]>;
  }

  async printed(asking: Asking): Promise<string> {
    const pieces: string[] = [];
    const { conventions } = this;
    await this.inTurn({ question: "printed", code: asking.code, conventions }, asking, pieces);
    return pieces.join("").trimEnd();
  }

  /** Takes over the worksheet's conventions and groups, unless it is busy. */
  async followWorksheet(): Promise<void> {
    const inWorksheet = (code: string): Asking => ({ code, isOwn: true, isWanted: () => true });
    try {
      this.conventions = await this.ask("conventions", inWorksheet(""));
      const names = await this.printed(inWorksheet("Kept-Groups [: NAME>STRING TYPE CR ;] Each"));
      this.ownGroups = names.split("\n").filter((name) => name !== "");
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Interrupted)) throw error;
    }
  }

  /** Gives up the running question, and all that wait. */
  stop(): void {
    this.stops++;
    this.running?.engine.stop();
  }

  /** Gives up the running question if it goes on for long, for a more pressing one. */
  makeWay(): void {
    const { running } = this;
    setTimeout(() => {
      // In the worksheet's session, what is running may be another's request.
      if (running === undefined || this.running !== running || running.asking.isOwn) return;
      running.isGivenUp = true;
      running.engine.stop();
    }, GRACE_MILLISECONDS);
  }

  private async inTurn(inquiry: Inquiry, asking: Asking, pieces: string[]): Promise<unknown> {
    const { stops } = this;
    if (this.running?.asking.isWanted() === false) this.makeWay();
    const check = (): void => {
      if (!asking.isWanted()) throw new Unwanted();
      if (stops !== this.stops) throw new Interrupted("Stopped.");
    };
    const turn = this.last.then(() => {
      check();
      return this.put(inquiry, asking, pieces).finally(check);
    });
    this.last = turn.catch(() => null);
    if (this.waiting++ === 0) this.busyChanged.send(true);
    try {
      return await turn;
    } finally {
      if (--this.waiting === 0) this.busyChanged.send(false);
    }
  }

  private async put(inquiry: Inquiry, asking: Asking, pieces: string[]): Promise<unknown> {
    if (asking.isOwn && this.workspace.isBusy) {
      throw new Interrupted("This group is the worksheet's, and a cell there is still running.");
    }
    const engine = asking.isOwn
      ? this.workspace.engine
      : (this.engine ??= new Engine(this.workspace.program));
    const output = (piece: Output): void => {
      if (piece.kind === "text") pieces.push(piece.text);
    };
    const running = (this.running = { engine, asking, isGivenUp: false as boolean });
    try {
      return await engine.request("explore", { inquiry }, { output });
    } catch (error) {
      throw running.isGivenUp ? new Interrupted("Stopped.") : error;
    } finally {
      this.running = undefined;
    }
  }
}
