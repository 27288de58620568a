import { expect } from "@playwright/test";

import { openWorksheet, run, start, test } from "./page";

for (const canSuspend of [true, false]) {
  test(`words ask, where WebAssembly ${canSuspend ? "can" : "cannot"} wait`, async ({ page }) => {
    if (!canSuspend) await page.addInitScript("delete WebAssembly.Suspending");
    await openWorksheet(page);
    await run(page, "VARIABLE runs");
    const cell = await start(page, "1 runs +! Menu");
    for (const [asked, answer] of [
      ["menu>", "orders"],
      ["Group number", "Q8"],
      ["6 elements of order", "stop"],
    ]) {
      await expect(cell.locator(".outputs")).toContainText(asked);
      await page.getByRole("textbox", { name: "Your answer" }).fill(answer);
      await page.keyboard.press("Enter");
    }
    await expect(cell).not.toHaveClass(/waiting/);
    expect((await cell.innerText()).match(/6 elements of order/g)).toHaveLength(1);
    expect((await cell.innerText()).match(/\borders\b/g)).toHaveLength(1);
    await expect(await run(page, "runs ?")).toHaveText("1");
  });
}

test("the menu keeps its columns on a phone, and Esc cancels as it says", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openWorksheet(page);
  const printed = (await start(page, "Menu")).locator(".outputs pre");
  await page.getByRole("textbox", { name: "Your answer" }).fill("orders");
  await page.keyboard.press("Enter");
  await expect(printed).toContainText("Group number");
  await expect(printed).toHaveCSS("white-space", "pre");
  await page.keyboard.press("Escape");
  await expect(printed).toContainText(/Cancelled\.\s+menu> $/);
});
