import { expect, test } from "@playwright/test";

import { merge } from "../page/keeping/merge";

function merged(...bodies: [string, string, string]): string | undefined {
  const [base, earlier, later] = bodies.map((body) => `Dictionary-Format 1\n\n${body}\n`);
  return merge(base, earlier, later)?.text.replace("Dictionary-Format 1\n", "").trim();
}

test("a word that one tab left alone does not undo the other's change", () => {
  expect(merged(": a 1 ;", ": a 2 ;", ": a 1 ;\n: b 3 ;")).toBe(": a 2 ;\n: b 3 ;");
});

test("a new word keeps the version that it was written with", () => {
  const both = merged(": a 1 ;", ": a 2 ;", ": a 1 ;\n: b a ;");
  expect(both).toBe(": a 2 ;\n: a 1 ;\n: b a ;\n: a 2 ;");
});

test("a variable stays one variable", () => {
  const both = merged("VARIABLE v", "VARIABLE v\n: get v @ ;", "VARIABLE v  3 v !");
  expect(both).toBe("VARIABLE v  3 v !\n: get v @ ;");
});

test("a forgotten word goes, unless the other tab uses it", () => {
  const base = ": a 1 ;\n: b 2 ;";
  expect(merged(base, `${base}\n: c a ;`, "")).toBe(": a 1 ;\n: c a ;");
});

test("a definition over several lines is one, and the base is set last", () => {
  const long = '\\ Says so.\n: long ( -- )\n." a ; b"\n\nCR ;';
  expect(merged("", ": a 10 ;\n\nHEX", long)).toBe(`: a 10 ;\n${long}\nHEX`);
});

test("what depends on its place in the file is not moved", () => {
  expect(merged("", ": a 1 ;", ": b 1 ;\n: b 2 ;\n' b#1 CONSTANT c")).toBeUndefined();
});
