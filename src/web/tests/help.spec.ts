import { expect } from "@playwright/test";

import { expectAccessible, openWorksheet, run, test } from "./page";

test.beforeEach(({ page }) => openWorksheet(page));

test("the likeliest word comes first", async ({ page }) => {
  await page.getByRole("button", { name: "Help" }).click();
  const firsts = {
    centre: "Center",
    normaliser: "Normalizer",
    colorings: "Colourings",
    "normal subgroup": "Normal-Subgroups",
    "left coset": "Left-Cosets",
    "order of an element": "EleOrder",
    "g*": "G*",
    ".": ".",
    qoutient: "Quotient",
  };
  for (const [query, name] of Object.entries(firsts)) {
    await page.getByRole("searchbox").fill(query);
    await expect.soft(page.locator(".entry b").first(), query).toHaveText(name, { timeout: 5000 });
  }
  await page.getByRole("searchbox").fill("zzzz");
  await expect(page.locator(".help")).toContainText("No word fits");
});

test("an example runs aside, or in the worksheet", async ({ page }) => {
  await page.getByRole("button", { name: "Help" }).click();
  await page.getByRole("searchbox").fill("SEE");
  await page.getByRole("button", { name: "Run the example" }).click();
  await expect(page.locator(".example .outputs")).toHaveText(": sq DUP * ;");
  await expect(await run(page, "[DEFINED] sq .")).toHaveText("0");
  await page.getByRole("button", { name: "Put in the worksheet" }).click();
  await expect(await run(page, "7 sq .")).toHaveText("49");
  await expectAccessible(page);
});

test("topics include the user's words, whose text stays text", async ({ page }) => {
  await page.getByRole("button", { name: "Help" }).click();
  await run(page, ": <b>mine ( G -- n ) Help: Is <i>mine</i>. Help; Size ;");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Your words" }).click();
  await expect(page.locator(".entry summary")).toHaveText("<b>mine ( G -- n )Is <i>mine</i>.");
});

test("F1 explains the word at the cursor, and Escape goes back to it", async ({ page }) => {
  await run(page, "S4 2 Sylow");
  await page.keyboard.press("F1");
  await expect(page.locator(".entry[open] b")).toHaveText("Sylow");
  await page.keyboard.press("Escape");
  await expect(page.locator(".cm-content").last()).toBeFocused();
});
