import { expect } from "@playwright/test";
import type { Page } from "@playwright/test";

import { expectAccessible, PAGE_URL, test } from "./page";

test.beforeEach(({ page }) => page.goto(PAGE_URL));

function backToStart(page: Page): Promise<void> {
  return page.getByRole("navigation").getByRole("button", { name: "Start" }).click();
}

test("a first line runs on a click, and never lands in a lab", async ({ page }) => {
  await page.getByRole("button", { name: "Cosets and quotients" }).click();
  await backToStart(page);
  await page.getByRole("button", { name: "Name a quotient" }).click();
  await expect(page.locator(".cell .outputs")).toHaveText([/^S3 \(order 6/, ""]);
});

test("a group's name opens the explorer on it, each time", async ({ page }) => {
  for (const [name, order] of [
    ["Q8", 8],
    ["A4", 12],
  ]) {
    await page.getByRole("button", { name: `Explore ${name}` }).click();
    await expect(page.locator(".explorer h2")).toHaveText(`G = ${name}, of order ${order}`);
    await backToStart(page);
  }
});

test("the gallery's examples run, and say what the books say", async ({ page }) => {
  const facts: Record<string, string> = {
    "Ways to paint a cube": "57",
    "Lagrange's converse fails": "A4",
    "The Mathieu group M24": "244823040",
    "Rubik's cube": "43252003274489856000",
  };
  await expect(page.locator(".card")).toHaveCount(12);
  for (const title of await page.locator(".card h3").allTextContents()) {
    const card = page.locator(".card", { hasText: title });
    const result = page.locator(".cell .outputs").nth(-2);
    await card.getByRole("button").click();
    if (title in facts) {
      await expect(card.locator("pre")).toContainText(facts[title]);
      await expect(result).toContainText(facts[title]);
    } else {
      const thumbnail = await card.locator("img").getAttribute("src");
      await expect(result.locator("img")).toHaveAttribute("src", String(thumbnail));
    }
    await backToStart(page);
  }
});

test("the first screen is accessible, and fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await expect(page.locator(".start")).toBeVisible();
  expect(await page.locator(".start").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await expectAccessible(page);
});
