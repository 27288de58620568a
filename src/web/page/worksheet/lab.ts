/** A worksheet read as a lab: its tasks, how they stand, and what its cells need of each other. */

import type { Report } from "../../engine/protocol";
import { namesIn } from "../editor/tokens";
import type { Cell } from "./sheet";

export interface Task {
  label: string;
  answer: Cell;
  /** The names that the answer is to define. */
  asks: string[];
  /** The code that follows the answer, up to the next task or heading. */
  sequel: Cell[];
}

function asksOf(answer: Cell): string[] {
  const line = /^\\ Your answer:(.*)/m.exec(answer.source)?.[1] ?? "";
  return line.replace(/\( [^)]*\)|>CMD \S+/g, "").match(/\S+/g) ?? [];
}

export function tasksOf(cells: Cell[]): Task[] {
  const tasks: Task[] = [];
  let label: string | undefined;
  let open: Task | undefined;
  for (const cell of cells) {
    if (cell.kind === "prose") {
      const found = /^[#* ]*(?:Task|Exercise) (\d\w*(?:\.\d+)*)/i.exec(cell.source)?.[1];
      if (found !== undefined || cell.source.startsWith("#")) [label, open] = [found, undefined];
    } else if (cell.role === "answer") {
      label ??= String(tasks.length + 1);
      open = { label, answer: cell, asks: asksOf(cell), sequel: [] };
      tasks.push(open);
    } else {
      open?.sequel.push(cell);
    }
  }
  return tasks;
}

function checksOf(task: Task): Cell[] {
  return task.sequel.filter((cell) => cell.role === "checks");
}

function hasFailed({ shown }: Cell): boolean {
  return shown.some((it) =>
    it.kind === "test" ? !it.passed : it.kind === "report" && !it.report.isWarning,
  );
}

export function isWrong(task: Task): boolean {
  return [task.answer, ...checksOf(task)].some(hasFailed);
}

/** A task without checks is done once it has an answer. */
export function isDone(task: Task): boolean {
  const checks = checksOf(task);
  if (isWrong(task)) return false;
  if (checks.length === 0) return !isBlank(task.answer);
  return checks.every((cell) => cell.shown.some((it) => it.kind === "test"));
}

function isBlank(cell: Cell): boolean {
  return namesIn(cell.source).used.size === 0;
}

/** The cells that try an answer out, and so run after it. */
export function trialsOf(task: Task): Cell[] {
  const names = [...task.asks, ...namesIn(task.answer.source).defined];
  return task.sequel.filter((cell) => {
    const { used } = namesIn(cell.source);
    return cell.role === "checks" || names.some((name) => used.has(name.toLowerCase()));
  });
}

/** The earlier cells that must run first, in order, for the names that they define. */
export function groundworkOf(
  cell: Cell,
  cells: Cell[],
  isMissing: (name: string, definer: Cell) => boolean,
): Cell[] {
  const wanted = new Set<string>();
  const found: Cell[] = [];
  for (const earlier of cells.slice(0, cells.indexOf(cell) + 1).reverse()) {
    if (earlier.kind === "prose") continue;
    const { defined, used } = namesIn(earlier.source);
    const given = [...defined].filter((name) => wanted.delete(name));
    if (earlier !== cell && !given.some((name) => isMissing(name, earlier))) continue;
    if (earlier !== cell) found.unshift(earlier);
    for (const name of used) if (!defined.has(name)) wanted.add(name);
  }
  return found;
}

function reminder(name: string, task: Task): string {
  return `This waits for ${name}, which your answer to Task ${task.label} is to define.`;
}

/**
 * What to say in place of running a cell that needs an answer which is not written yet.
 * A word of that name from another sheet does not count.
 */
export function reasonToWait(cell: Cell, cells: Cell[]): string | undefined {
  const code = cells.filter((it) => it.kind === "code");
  const { used } = namesIn(cell.source);
  const isWritten = (name: string): boolean =>
    code.some((it) => namesIn(it.source).defined.has(name.toLowerCase()));
  for (const task of tasksOf(cells).filter(({ answer }) => isBlank(answer))) {
    const isOwnCheck = checksOf(task).includes(cell);
    const isLater = cell.role !== "answer" && cells.indexOf(cell) > cells.indexOf(task.answer);
    const isNeeded = (name: string): boolean =>
      isOwnCheck || (isLater && used.has(name.toLowerCase()));
    const name = task.asks.find((it) => isNeeded(it) && !isWritten(it));
    if (name !== undefined) return reminder(name, task);
  }
  return undefined;
}

/** What to say in place of an error, if that only tells of a name which another cell is to define. */
export function reasonNotYet(error: Report, cell: Cell, cells: Cell[]): string | undefined {
  const unknown = /^unknown word (\S+)$/.exec(error.message)?.[1]?.toLowerCase();
  for (const task of tasksOf(cells).filter(({ answer }) => answer !== cell)) {
    const name = task.asks.find((it) => it.toLowerCase() === unknown);
    if (name !== undefined) return reminder(name, task);
  }
  return undefined;
}
