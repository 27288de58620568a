import { expect, test } from "@playwright/test";

import type { ScriptCell } from "../engine/protocol";
import { cellsOf, scriptOf } from "../page/keeping/script";

const CELLS: ScriptCell[] = [
  { kind: "prose", source: "Task 1. Double.\n\n  indented" },
  { kind: "code", source: "\\ Your answer: twice\n: twice 2 * ;\n", role: "answer" },
  { kind: "code", source: "T{ 2 twice -> 4 }T", role: "checks" },
  { kind: "code", source: "" },
  { kind: "code", source: "\\ Cells: c1\n1 ." },
];

test("a lab's script reads back as the same cells, and goes on past undone tasks", () => {
  const script = scriptOf(CELLS);
  expect(script).toMatch(/^Check-Tasks\n\n\\ Task 1\. Double\.\n\\\n/);
  expect(cellsOf(script)).toEqual(CELLS);
});

test("a script that has gained a line is left to the core's reading", () => {
  expect(cellsOf(scriptOf(CELLS).replace(": twice", "1 .\n: twice"))).toBeNull();
});
