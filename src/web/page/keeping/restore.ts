/** Brings saved words back into a session. What does not load or is overruled is kept as a file. */

import type { Workspace } from "../workspace";
import { merge } from "./merge";
import type { Step } from "./records";
import { hasWords } from "./work";

const PATIENCE_SECONDS = 8;

export interface Restored {
  /** The dictionaries that did not load, and why. */
  failures: { text: string; cause: string }[];
  /** The dictionaries of which some names now mean something else. */
  overruled: string[];
  /** Those names, if they are known. */
  clashes: string[];
}

export interface Joined extends Omit<Restored, "failures"> {
  /** Null if the steps do not make one dictionary. */
  text: string | null;
}

export function joinSteps([first, ...others]: Step[]): Joined {
  const [overruled, clashes] = [new Set<string>(), new Set<string>()];
  let text = first?.after ?? "";
  for (const { before, after, yields } of others) {
    const [earlier, later] = yields ? [after, text] : [text, after];
    const merged = merge(before, earlier, later);
    if (merged === null) return { text: null, overruled: [], clashes: [] };
    if (merged.clashes.length > 0) overruled.add(earlier);
    for (const name of merged.clashes) clashes.add(name);
    text = merged.text;
  }
  return { text, overruled: [...overruled], clashes: [...clashes] };
}

/** Where each tab ended, with those that yield first. */
export function endsOf(steps: Step[]): string[] {
  const ends = steps.filter(
    ({ after }, at) => !steps.slice(at + 1).some((it) => it.before === after && !it.yields),
  );
  ends.sort((one, other) => Number(other.yields) - Number(one.yields));
  return ends.map((step) => step.after).filter(hasWords);
}

/** Gives the cause of failure, or null. */
async function load(workspace: Workspace, text: string): Promise<string | null> {
  if (!hasWords(text)) return null;
  const { engine } = workspace;
  const loading = { isOver: false, isLate: false };
  const giveUp = (): void => {
    loading.isLate = !loading.isOver;
    if (loading.isLate) engine.stop();
  };
  // The time counts from when the requests before it have been answered.
  void engine
    .request("isComplete", { code: "" })
    .catch(() => undefined)
    .then(() => setTimeout(giveUp, PATIENCE_SECONDS * 1000));
  const { error } = await workspace.run("saved words", text);
  loading.isOver = true;
  return loading.isLate
    ? `it was still loading after ${PATIENCE_SECONDS} s`
    : (error?.message ?? null);
}

export async function restoreWords(workspace: Workspace, steps: Step[]): Promise<Restored> {
  const { text, overruled, clashes } = joinSteps(steps);
  const ends = endsOf(steps);
  if (text !== null) {
    const cause = await load(workspace, text);
    if (cause === null) return { failures: [], overruled, clashes };
    if (ends.length === 1 && ends[0] === text) {
      return { failures: [{ text, cause }], overruled: [], clashes: [] };
    }
  }
  // Each is whole in itself, so they load one over another.
  const failures = [];
  const loaded = [];
  for (const end of ends) {
    const cause = await load(workspace, end);
    if (cause === null) loaded.push(end);
    else failures.push({ text: end, cause });
  }
  return { failures, overruled: loaded.slice(0, -1), clashes: [] };
}
