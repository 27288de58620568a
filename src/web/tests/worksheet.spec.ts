import { expect } from "@playwright/test";

import { openWorksheet, run, stack, test } from "./page";

test.beforeEach(({ page }) => openWorksheet(page));

test("a cell answers, and the stack is in view", async ({ page }) => {
  await expect(await run(page, "S4 Size .\n1 (1 2 3)")).toHaveText("24");
  await expect(stack(page)).toHaveText(["1", "(1 2 3)"]);
});

test("an error is marked at its word, and its cell is undone", async ({ page }) => {
  await expect(await run(page, ": kept 1 ;\n7 .( 𝔾) Sizee")).toContainText("Size");
  await expect(page.locator(".fault.error")).toHaveText("Sizee");
  await expect(await run(page, "DEPTH . [DEFINED] kept .")).toHaveText("0 0");
});

test("checks show as ticks and crosses", async ({ page }) => {
  const outputs = await run(page, "T{ 1 2 + -> 3 }T\nT{ Q8 Abelian? -> TRUE }T");
  await expect(outputs).toContainText("1 of 2 checks passed");
  await expect(page.locator(".verdict")).toHaveText(["✓", "✗"]);
});

test("completion offers the user's words with their effects", async ({ page }) => {
  await run(page, ": Involutions ( G -- n ) [: EleOrder 2 = ;] How-Many ;");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("D4 Involuti");
  await expect(page.getByRole("option", { name: "Involutions" })).toContainText("( G -- n )");
  await page.waitForTimeout(200);
  await page.keyboard.press("Tab");
  await expect(page.locator(".cm-content").last()).toHaveText("D4 Involutions");
});

test("prose has mathematics, and its HTML stays text", async ({ page }) => {
  await page.getByRole("button", { name: "+ Text", exact: true }).click();
  await page.keyboard.insertText(
    "# Cosets\n$gHg^{-1}$ costs $5 and $6 <img src=x onerror=alert(1)> [a](javascript:alert(1))",
  );
  await page.keyboard.press("Shift+Enter");
  const prose = page.locator(".prose-cell .prose");
  await expect(prose.locator("math")).toHaveCount(1);
  await expect(prose).toContainText("costs $5 and $6 <img src=x onerror=alert(1)>");
  await expect(prose.locator("img, a")).toHaveCount(0);
});

test("what a Draw- word writes can be downloaded", async ({ page }) => {
  const outputs = await run(page, 'C2 S" c2.csv" Draw-Table');
  const download = page.waitForEvent("download");
  await outputs.getByRole("button", { name: "Download c2.csv" }).click();
  const chunks = await (await (await download).createReadStream()).toArray();
  expect(chunks.join("")).toContain("(1 2),(1 2),()");
});
