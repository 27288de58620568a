import { expect } from "@playwright/test";

import { openWorksheet, run, stack, start, test } from "./page";

test.beforeEach(async ({ page }) => {
  await openWorksheet(page);
  await run(page, "VARIABLE v  5 v !  13 >Group  S4 42");
});

const ENDINGS = {
  "too much memory": ["{ 400 0 DO 1 3000000 Range LOOP }", "memory"],
  "calls through a builtin": [
    "DEFER inner  : outer 2DROP { 1 } 0 ['] inner Fold ;  ' outer IS inner  0 0 outer",
    "nest too deeply",
  ],
  "a full return stack": [": deep RECURSE 1+ ; 0 deep", "nest too deeply"],
};

for (const [name, [code, message]] of Object.entries(ENDINGS)) {
  test(`${name} keeps the words and the stack`, async ({ page }) => {
    await expect(await run(page, `6 v ! 2DROP ${code}`)).toContainText(message);
    await expect(await run(page, ". Size . v ? Gnum .")).toHaveText("42 24 5 13");
  });
}

test("Stop ends endless output, and keeps the words and the stack", async ({ page }) => {
  const cell = await start(page, ": lost 1 ; 6 v ! 2DROP BEGIN 1 . AGAIN");
  await expect(cell).toContainText("too much output");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(cell).toContainText("stopped");
  await expect(stack(page)).toHaveCount(2);
  await expect(await run(page, ". Size . v ? Gnum . [DEFINED] lost .")).toHaveText("42 24 5 13 0");
});

test("Stop fits a phone's header, and is no error", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const resting = await page.locator("header").boundingBox();
  const cell = await start(page, "BEGIN AGAIN");
  const stop = page.getByRole("button", { name: "Stop" });
  await expect(stop).toBeVisible();
  expect(await page.locator("header").boundingBox()).toEqual(resting);
  await stop.click();
  await expect(cell.locator(".outputs")).toHaveText(/^This cell was stopped: your words/);
});
