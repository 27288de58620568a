import { expect } from "@playwright/test";

import { expectAccessible, openWorksheet, PAGE_URL, run, stack, test } from "./page";

test.beforeEach(({ page }) => openWorksheet(page));

test("a cell answers, and the stack is in view", async ({ page }) => {
  await expect(await run(page, "S4 Size .\n1 (1 2 3)")).toHaveText("24");
  await expect(stack(page)).toHaveText(["1", "(1 2 3)"]);
});

test("an error is marked at its word, and its cell is undone", async ({ page }) => {
  await expect(await run(page, ": fleeting 1 ;\n7 .( 𝔾) Sizee")).toContainText("Size");
  await expect(page.locator(".fault.error")).toHaveText("Sizee");
  await expect(await run(page, "DEPTH . [DEFINED] fleeting .")).toHaveText("0 0");
});

test("a new worksheet is ready for typing", async ({ page }) => {
  await page.getByRole("button", { name: "New", exact: true }).click();
  await expect(page.locator(".cm-content")).toBeFocused();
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
  // The editor takes no offer in the moment after it appears.
  await page.clock.setFixedTime(Date.now() + 60_000);
  await page.keyboard.press("Tab");
  await expect(page.locator(".cm-content").last()).toHaveText("D4 Involutions");
});

test("offers close when the cell is run, and do not open once it is left", async ({ page }) => {
  const offers = page.locator(".cm-tooltip-autocomplete");
  await page.clock.install();
  await page.locator(".cm-content").click();
  await page.keyboard.type("S4 Center");
  await expect(offers).toBeVisible();
  await page.keyboard.press("Control+Enter");
  await expect(offers).toHaveCount(0);
  await page.clock.pauseAt(Date.now() + 600_000);
  await page.keyboard.type(" Siz");
  await page.getByRole("button", { name: "Run all" }).focus();
  await page.clock.runFor(1000);
  await expect(offers).toHaveCount(0);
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

test("the worksheet is accessible, and fits a phone", async ({ page }) => {
  await run(page, "S4 Show-Lattice  S4 Info  1 2  T{ 1 -> 1 }T\nT{ 1 -> 2 }T");
  await run(page, "S4 Ordrs");
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.locator(".paper").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await expectAccessible(page);
});

test("the keyboard alone leads from the first screen through cells", async ({ page }) => {
  const tabTo = async (name: string): Promise<void> => {
    const goal = page.getByRole("button", { name }).and(page.locator(":focus"));
    for (let presses = 0; presses < 30 && (await goal.count()) === 0; presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(goal).toBeVisible();
    await page.keyboard.press("Enter");
  };
  await page.goto(PAGE_URL);
  await page.getByRole("navigation").getByRole("button", { name: "Start" }).press("Enter");
  await tabTo("Name a quotient");
  await tabTo("Add code below");
  await page.keyboard.type("6 7");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("* .");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator(".cell .outputs")).toHaveText([/^S3/, "", "42"]);
  await page.keyboard.press("ArrowUp");
  await tabTo("Delete this cell");
  await expect(page.locator(".cm-content")).toHaveText([/^S4/, "* ."]);
  await page.keyboard.press("Enter");
  await expect(page.locator(".cm-content")).toHaveText([/^S4/, "6 7", "* ."]);
});

test("a picture that is written to a file is shown too", async ({ page }) => {
  const outputs = await run(page, 'S3 A3 S" cosets.svg" Draw-Cosets');
  await expect(outputs.getByRole("img", { name: "cosets.svg" })).toBeVisible();
});

test("a check that fails sets its two sides apart", async ({ page }) => {
  const outputs = await run(page, "T{ Q8 Abelian? -> TRUE }T\nT{ 0 -> -1 }T");
  await expect(outputs.locator("dd")).toHaveText(["TRUE", "FALSE", "-1", "0"]);
});

test("a long check's flags are named too", async ({ page }) => {
  const tests = "S4 A4 Normal?" + " ".repeat(120) + "S4 S3 Normal?";
  const outputs = await run(page, `T{ 0 -> -1 }T  T{ ${tests}\n-> TRUE TRUE }T`);
  await expect(outputs.locator("dd")).toHaveText(["-1", "0", "TRUE TRUE", "TRUE FALSE"]);
});
