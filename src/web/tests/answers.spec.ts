import { expect } from "@playwright/test";

import { openWorksheet, run, test } from "./page";

test.beforeEach(({ page }) => openWorksheet(page));

test("no cell is cut to 32 bits", async ({ page }) => {
  await expect(await run(page, "4294967296 DUP 3 * . 1+ Factors . S20 Size .")).toHaveText(
    "12884901888 { 641 6700417 } 2432902008176640000",
  );
  // Each would be lawful if 2^32 were taken for 0.
  for (const code of [
    "{ 1 2 } 4294967296 Nth",
    "1 2 4294967296 PICK",
    "1 2 4294967297 ROLL",
    ": t BEGIN [ 4294967296 CS-PICK ] AGAIN AGAIN ;",
    "4294967304 >Group",
    "4294967299 Symmetric",
    "4294967299 Factorial",
    "4294967299 Partitions",
    "S3 4294967299 On-Points",
    "S3 4294967297 On-Tuples",
    "S3 { 4294967297 2 } Colourings-With",
    "' Abelian? 4294967300 Counterexample",
    "8 4294967297 SmallGroup",
    "HERE 4294967296 + C@",
    "PAD 4294967297 TYPE",
    "4294967304 ALLOT",
    "1 4294967299 Range",
    "65536 Cyclic 65536 Cyclic Wreath",
    "8 >Group 4294967297 EleOrder",
    "{ 4294967298 1 } >Perm",
    "4294967297 (1 2) Sends",
  ]) {
    const outputs = await run(page, code);
    expect.soft(await outputs.innerText(), code).toMatch(/^Error: (?!internal)/);
  }
  await expect(await run(page, "{ 1 2 } 4294967297 Subsets . 5 4294967297 Binomial .")).toHaveText(
    "{ } 0",
  );
});

test("each Show- word displays a picture", async ({ page }) => {
  const words = ["Table", "Characters", "Lattice", "Cayley", "Cycles", "Action"];
  const outputs = await run(page, words.map((word) => `D4 Show-${word}`).join(" "));
  await expect(outputs.getByRole("img")).toHaveCount(6);
  for (const picture of await outputs.getByRole("img").all()) {
    await expect(picture).not.toHaveJSProperty("naturalWidth", 0);
  }
});

test("names in a picture stay text", async ({ page }) => {
  const table =
    'S" t.csv" W/O CREATE-FILE THROW >R S\\" e,<b>&\\n<b>&,e" R@ WRITE-FILE THROW R> CLOSE-FILE THROW';
  const outputs = await run(
    page,
    `: t ${table} ; t S" t.csv" Read-Table DUP Show-Table Show-Cayley`,
  );
  await expect(outputs.getByRole("img")).toHaveCount(2);
  for (const picture of await outputs.getByRole("img").all()) {
    await expect(picture).not.toHaveJSProperty("naturalWidth", 0);
    expect(decodeURIComponent((await picture.getAttribute("src")) ?? "")).toContain(
      "&lt;b&gt;&amp;",
    );
  }
});
