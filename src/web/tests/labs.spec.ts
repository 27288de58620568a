import { readFileSync } from "node:fs";

import { expect } from "@playwright/test";
import type { Locator, Page } from "@playwright/test";

import { labFiles, Reader, TUTORIAL } from "../content/prepare";
import { CORE_FILE, expectAccessible, PAGE_FILE, PAGE_URL, test } from "./page";

const reader = new Reader(readFileSync(CORE_FILE));

test.beforeEach(({ page }) => page.goto(PAGE_URL));

async function modelAnswers(path: string): Promise<string[]> {
  const answers = (await reader.cells(path, false)).filter((cell) => cell.role === "answer");
  return answers.map((cell) => cell.source.replace(/^.*\n/, ""));
}

async function openLab(page: Page, number: number): Promise<void> {
  await page.getByRole("navigation").getByRole("button", { name: "Start" }).click();
  await page
    .locator(".lab")
    .nth(number - 1)
    .click();
}

async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => document.querySelector(".cell.waiting") === null);
}

async function answer(page: Page, task: number, code: string): Promise<void> {
  await page.locator(`[aria-label^="Task ${task}:"]`).press("Enter");
  await page.keyboard.insertText(`${code}\n`);
  await page.keyboard.press("Shift+Enter");
  await settled(page);
}

function summary(page: Page): Locator {
  return page.locator(".tasks [role=status]");
}

async function expectTicksOnlyWithAnswers(page: Page, path: string): Promise<void> {
  const answers = await modelAnswers(path);
  await page.locator(".toolbar").getByText("Run all").click();
  await settled(page);
  await expect(summary(page)).toHaveText(`0 of ${answers.length} tasks done`);
  await expect(page.locator(".verdict")).toHaveCount(0);
  const faults = await page.locator(".report").allTextContents();
  for (const [at, code] of answers.entries()) await answer(page, at + 1, code);
  await expect(summary(page)).toHaveText(`${answers.length} of ${answers.length} tasks done`);
  await page.locator(".toolbar").getByText("Run all").click();
  await settled(page);
  await expect(page.locator(".tally.passed")).toHaveCount(await page.locator(".checks").count());
  expect(await page.locator(".report:not(.warning)").allTextContents()).toEqual(faults);
  expect(faults).toEqual(path === TUTORIAL ? [expect.stringContaining("Ordrs")] : []);
}

test("the tutorial runs, but for its one mistake", async ({ page }) => {
  await page.getByRole("button", { name: "Tutorial" }).click();
  await expectTicksOnlyWithAnswers(page, TUTORIAL);
});

// They share one dictionary, as they do for a student.
test("each lab has no tick without answers, and all with the model's", async ({ page }) => {
  test.slow();
  expect(labFiles()).toHaveLength(11);
  for (const [at, path] of labFiles().entries()) {
    await openLab(page, at + 1);
    await test.step(path, () => expectTicksOnlyWithAnswers(page, path));
  }
});

test("the page holds no model answer", async () => {
  const html = readFileSync(PAGE_FILE, "utf8");
  expect(html).toContain("Your answer: Lagrange? ( G -- flag )");
  for (const path of labFiles()) {
    const lines = (await modelAnswers(path)).flatMap((code) => code.split("\n"));
    // A line that only names a word is the task's own.
    const telling = lines.filter((line) => !/^: \S+ \( .* \)$/.test(line));
    expect(telling.filter((line) => html.includes(line.trim()))).toEqual([]);
  }
});

test("a student may jump to a task, be wrong, leave and come back", async ({ page }) => {
  await openLab(page, 11);
  const checks = page.locator(".checks").nth(4);
  await checks.getByRole("button", { name: "Run this cell" }).click();
  await expect(checks).toContainText("waits for culprit, which your answer to Task 5");
  await answer(page, 5, "suspects Length CONSTANT culprit");
  await expect(checks).toContainText("not the answer yet");
  await expect(page.getByRole("button", { name: "Task 5: not right yet" })).toBeVisible();
  await expectAccessible(page);
  await answer(page, 5, "4 CONSTANT culprit");
  await openLab(page, 1);
  await settled(page);
  await page.reload();
  await openLab(page, 11);
  await expect(summary(page)).toHaveText("1 of 7 tasks done");
  await expect(checks.locator(".verdict")).toHaveText("✓");
  await expect(page.getByRole("option", { name: "Lab 11" })).toHaveCount(1);
  await answer(page, 5, "nonsense");
  await expect(summary(page)).toHaveText("0 of 7 tasks done");
  await expect(checks.locator(".verdict")).toHaveCount(0);
});
