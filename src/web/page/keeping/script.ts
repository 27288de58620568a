/** A worksheet as a script for the command line, and back. */

import type { ScriptCell } from "../../engine/protocol";

/** A last line that gives each cell's kind and number of lines, as a script alone cannot. */
const LAYOUT = /\n\\ Cells:((?: [pcak]\d+)*)\n$/;
const LETTERS = { prose: "p", code: "c", answer: "a", checks: "k" };
/** With it, gw goes on past a task that is not done, as the worksheet does. */
const LAB_OPENING = "Check-Tasks\n\n";

function linesOf({ kind, source }: ScriptCell): string[] {
  const lines = source.split(/\r\n?|\n/);
  return kind === "code" ? lines : lines.map((line) => (line === "" ? "\\" : `\\ ${line}`));
}

function needsOpening(cells: ScriptCell[]): boolean {
  const has = (pattern: RegExp): boolean =>
    cells.some(({ kind, source }) => kind === "code" && pattern.test(source));
  return has(/^\\ Your answer:/m) && !has(/^Check-Tasks\b/im);
}

export function scriptOf(cells: ScriptCell[]): string {
  const body = cells.map((cell) => `${linesOf(cell).join("\n")}\n\n`).join("");
  const layout = cells.map((cell) => ` ${LETTERS[cell.role ?? cell.kind]}${linesOf(cell).length}`);
  return `${needsOpening(cells) ? LAB_OPENING : ""}${body}\\ Cells:${layout.join("")}\n`;
}

function cellOf(letter: string, lines: string[]): ScriptCell {
  if (letter === "p") return { kind: "prose", source: lines.map((it) => it.slice(2)).join("\n") };
  const cell = { kind: "code", source: lines.join("\n") } as const;
  return letter === "c" ? cell : { ...cell, role: letter === "a" ? "answer" : "checks" };
}

/** The cells that `scriptOf` was given. Null for any other script, and for one edited out of shape. */
export function cellsOf(script: string): ScriptCell[] | null {
  const layout = LAYOUT.exec(script)?.[1]?.match(/\S+/g);
  if (!layout) return null;
  const readings = [script, script.slice(LAB_OPENING.length)].map((body) => {
    const lines = body.split("\n");
    return layout.map((it) => cellOf(it.charAt(0), lines.splice(0, +it.slice(1) + 1).slice(0, -1)));
  });
  return readings.find((cells) => scriptOf(cells) === script) ?? null;
}

export function withoutLayout(script: string): string {
  return script.replace(LAYOUT, "\n");
}

export function fileNameOf(title: string, extension: string): string {
  const stem = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  return `${stem.slice(0, 80) || "worksheet"}.${extension}`;
}
