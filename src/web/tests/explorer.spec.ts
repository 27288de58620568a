import { expect } from "@playwright/test";
import type { Locator, Page } from "@playwright/test";

import { expectAccessible, openWorksheet, PAGE_URL, run, stack, test } from "./page";

async function goTo(page: Page, screen: string): Promise<void> {
  await page.getByRole("navigation").getByRole("button", { name: screen }).click();
}

async function openExplorer(page: Page): Promise<void> {
  await goTo(page, "Explorer");
  await expect(summary(page)).toContainText("normal");
}

async function type(page: Page, name: string): Promise<void> {
  await page.getByLabel("A group's name").fill(name);
  await page.keyboard.press("Enter");
}

async function explore(page: Page, name: string, heading: string): Promise<void> {
  await type(page, name);
  await expect(title(page)).toContainText(heading);
}

const title = (page: Page): Locator => page.locator(".explorer h2");
const summary = (page: Page): Locator => page.locator(".explorer .summary");
const lastRun = (page: Page): Locator =>
  page.locator(".code-cell", { hasNotText: "Type code" }).last();
const lastLine = (page: Page): Locator => page.locator(".last-line");
const card = (page: Page, text: string): Locator =>
  page.locator(".explorer .card", { has: page.getByRole("heading", { name: text }) });
const chip = (page: Page, name: string, list = "Elements"): Locator =>
  page.getByRole("group", { name: list }).getByRole("button", { name, exact: true });

/** Drops a line into the worksheet, comes back, and gives what it printed. */
async function drop(page: Page, holder: Locator): Promise<string> {
  await holder.getByRole("button", { name: "To worksheet" }).click();
  const cell = lastRun(page);
  await expect(cell.locator(".outputs pre").first()).toBeVisible();
  await expect(cell).not.toHaveClass(/waiting/);
  await expect(cell.locator(".report")).toHaveCount(0);
  const printed = await cell.locator(".outputs").innerText();
  await goTo(page, "Explorer");
  return printed;
}

test("a click in any picture chooses the subgroup in all of them", async ({ page }) => {
  await page.goto(PAGE_URL);
  await openExplorer(page);
  // D4 over its centre is the Klein group, and D4 has ten subgroups.
  await expect(card(page, "Quotient")).toContainText("C2 × C2");
  const boxes = page.locator(".lattice .node");
  await expect(boxes).toHaveCount(10);
  await expectAccessible(page);

  await chip(page, "s", "The Cayley graph").click();
  await expect(summary(page)).toContainText("of order 4 and index 2, is normal");
  await page.getByRole("grid").locator("td.painted").nth(1).click();
  await expect(summary(page)).toContainText("of order 2 and index 4, is not normal");
  await expect(page.locator(".cayley .member")).toHaveCount(2);
  await expect(page.locator(".lattice [aria-pressed=true]")).toContainText("order 2");
  await expect(card(page, "Quotient")).toContainText("There is none");
  await page.getByLabel("By cosets").uncheck();
  // Each row holds each of the two members once.
  await expect(page.getByRole("grid").locator("td.painted")).toHaveCount(16);
  await boxes.last().click();
  await expect(summary(page)).toContainText("of order 8 and index 1");
});

test("permutations are listed by shape, and a far click's result is in view", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(PAGE_URL);
  await openExplorer(page);
  await explore(page, "S3", "S3");
  const listed = ["()", "(1 2)", "(1 3)", "(2 3)", "(1 2 3)", "(1 3 2)"];
  await expect(page.locator(".elements button")).toHaveText(listed);
  await chip(page, "(1 3)", "The Cayley graph").click();
  await expect(summary(page)).toContainText("⟨(1 3)⟩");
  await expect(chip(page, "(1 3)")).toHaveAttribute("aria-pressed", "true");
  await expect(chip(page, "(1 3)")).not.toBeInViewport();
  await expect(summary(page)).toBeInViewport();
});

test("the keyboard alone reaches a quotient, and the way back", async ({ page }) => {
  await page.goto(PAGE_URL);
  await openExplorer(page);
  await explore(page, "z12", "Z12");
  await chip(page, "0").focus();
  for (const key of [...Array(4).fill("ArrowRight"), "Enter"]) await page.keyboard.press(key);
  await expect(summary(page)).toContainText("of order 3 and index 4");
  await page.getByRole("button", { name: "Explore G/H" }).press("Enter");
  await expect(title(page)).toContainText("Z12 / ⟨4⟩ ≅ C4");
  await page.locator(".lattice [tabindex='0']").press("ArrowUp");
  await page.keyboard.press("Space");
  await expect(summary(page)).toContainText("of order 2 and index 2");
  await page.getByRole("grid").locator("[tabindex='0']").press("ArrowRight");
  for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(summary(page)).toContainText("of order 4 and index 1");
  await expect(page.getByRole("grid").locator(":focus")).toHaveText("[1]");
  await page.getByRole("button", { name: "Back to Z12" }).press("Enter");
  await expect(summary(page)).toContainText("of order 3 and index 4");
});

// With (1 2) first, 1 → 2, 2 → 3 and 3 → 1; with (1 3) first, the inverse.
for (const [direction, product] of [
  ["Left->Right", "(1 2 3)"],
  ["Right->Left", "(1 3 2)"],
]) {
  test(`its lines give its answers in the worksheet, under ${direction}`, async ({ page }) => {
    await openWorksheet(page);
    await run(page, direction);
    await openExplorer(page);
    await explore(page, "S3", "S3");
    await chip(page, "(1 2)").click();
    await expect(summary(page)).toContainText("not normal");
    const cosets = card(page, "Cosets").getByRole("listitem");
    // The right coset H(1 3) holds the product (1 2)(1 3).
    const right = page.getByRole("list", { name: "Right" }).getByRole("listitem");
    await expect(right.filter({ hasText: "(1 3)" })).toContainText(product);
    const shown = (await cosets.allTextContents()).map((text) => `{ ${text}}`);
    expect((await drop(page, card(page, "Cosets"))).match(/\{.*\}/g)).toEqual(shown);
    const reason = await page.locator(".reason p").last().innerText();
    expect(await drop(page, card(page, "not normal"))).toContain(reason);
    await chip(page, "(1 2)").click();
    await chip(page, "(1 2 3)").click();
    await expect(summary(page)).toContainText("is normal");
    expect(await drop(page, lastLine(page))).toContain("C3 (order 3)");
    expect(await drop(page, card(page, "Quotient"))).toContain("C2 (order 2");
  });
}

test("its lines run whatever the elements are called", async ({ page }) => {
  await page.goto(PAGE_URL);
  await openExplorer(page);
  for (const [name, heading, element, order] of [
    ["U(20)", "U(20)", "3", 4],
    ["Z2 × Z4", "C4 × C2", "[1, 2]", 2],
    ["GL(2,3)", "order 48", "[[1,1],[0,1]] mod 3", 3],
    ["SmallGroup(32,1)", "C32", "[", 16],
    ["SmallGroup(100,2)", "C100", "#10", 10],
  ] as const) {
    await explore(page, name, heading);
    await chip(page, element).click();
    await expect(summary(page)).toContainText(`≅ C${order}, of order ${order} `);
    expect(await drop(page, lastLine(page))).toContain(`C${order} (order ${order})`);
  }
});

test("the user's groups can be explored, and nothing of theirs changes", async ({ page }) => {
  await openWorksheet(page);
  await run(page, "S4 2 Sylow CONSTANT mine  Q8 >Group  7 8");
  await openExplorer(page);
  await explore(page, "Mine", "mine ≅ D4");
  await page.locator(".lattice .node").last().click();
  await expect(summary(page)).toContainText("index 1");
  await page.getByText("More about G").click();
  await expect(page.locator(".info dl")).toContainText("10 in 8 classes, 6 normal");
  await goTo(page, "Worksheet");
  await expect(await run(page, "Current-Group .Name")).toContainText("Q8");
  await expect(stack(page)).toHaveText(["7", "8"]);
});

test("it goes on while the text menu waits in the worksheet", async ({ page }) => {
  await page.goto(PAGE_URL);
  await openExplorer(page);
  await page.getByRole("button", { name: "Text menu" }).click();
  await expect(lastRun(page)).toContainText("CENTRALIZER");
  await goTo(page, "Explorer");
  await explore(page, "(1 2 3), (1 2)(3 4)", "≅ A4");
  await explore(page, "a,b | a^4, a^2 = b^2, abab^-1", "≅ Q8");
});

test("the library is browsed by order and by name, on a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(PAGE_URL);
  await openExplorer(page);
  await page.getByRole("button", { name: "Library" }).click();
  const shelf = page.locator(".shelf button");
  await expect(shelf).toHaveCount(5);
  await page.getByRole("combobox", { name: "Order" }).selectOption("24");
  await expect(shelf).toHaveCount(15);
  await page.getByLabel("Name holds").fill("s4");
  await shelf.filter({ hasText: "SmallGroup(24,12)" }).click();
  // S4 has eleven classes of subgroups, and its Sylow 2-subgroups are conjugate.
  await expect(page.locator(".lattice .node")).toHaveCount(11);
  const seen = new Set<string>();
  for (let turn = 0; turn < 3; turn++) {
    const before = await summary(page).innerText();
    await page.locator(".lattice .node", { hasText: "order 8" }).click();
    await expect(summary(page)).not.toHaveText(before, { useInnerText: true });
    seen.add(await card(page, "Cosets").getByRole("listitem").first().innerText());
  }
  expect(seen.size).toBe(3);
  const body = page.locator(".explorer > .body");
  expect(await body.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await page
    .locator(".pane")
    .first()
    .evaluate((it) => it.scrollIntoView());
  await expectAccessible(page);
});

test("a wrong name and a large group are each met with a word", async ({ page }) => {
  await page.goto(PAGE_URL);
  await openExplorer(page);
  await type(page, "<b>foo");
  await expect(page.locator(".explorer .complaint")).toContainText("but found <b>foo");
  await type(page, "7013");
  await expect(page.locator(".explorer .complaint")).toContainText("from 1 to 7012");
  await expect(title(page)).toContainText("D4");

  await explore(page, "S9", "order 362880");
  await expect(page.getByText("too large to list or draw")).toBeVisible();
  await expect(page.locator(".info dl")).toContainText("A9");
  await page.getByLabel("Generators of a subgroup").fill("(1 2 3), (1 2 3 4 5 6 7 8 9)");
  await page.keyboard.press("Enter");
  await expect(summary(page)).toContainText("index 2, is normal");
});

test("work without an end can be stopped", async ({ page }) => {
  await openWorksheet(page);
  await run(
    page,
    `VARIABLE stuck  Kind: Hour  : Product BEGIN stuck @ 0= UNTIL + ;  : Inverse NEGATE ;
     : Normal-Form 12 MOD ;  Kind;  { 1 Hour } Group CONSTANT clock  1 stuck !`,
  );
  await openExplorer(page);
  await type(page, "clock");
  await page.locator(".explorer .stop").click();
  await expect(page.locator(".explorer .complaint")).toContainText("Stopped");
  // This group has millions of subgroups, and a click does not wait for them.
  await explore(page, "C2^9", "order 512");
  await expect(summary(page)).toContainText("index 512");
  await page.locator(".elements button").nth(1).click();
  await expect(summary(page)).toContainText("index 256");
  await explore(page, "A5", "order 60");
  await expect(page.locator(".lattice .node")).toHaveCount(9);
  await goTo(page, "Worksheet");
  await expect(await run(page, "stuck @ .")).toHaveText("1");
});
