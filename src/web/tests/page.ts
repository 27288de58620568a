/** What the tests do to the page, as a user would. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { test as plain, expect } from "@playwright/test";
import type { Locator, Page } from "@playwright/test";
import axe from "axe-core";

const TARGET = resolve(import.meta.dirname, "../../..", process.env.CARGO_TARGET_DIR ?? "target");
export const PAGE_FILE = resolve(TARGET, "web/groupwords.html");
export const CORE_FILE = resolve(TARGET, "wasm32-unknown-unknown/wasm/groupwords.wasm");
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;

/** Any test fails if the page throws, logs an error, or asks the network for anything. */
export const test = plain.extend({
  context: async ({ context }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("request", (request) => {
      const isLocal = /^(file|blob|data):/.test(request.url()) || request.isNavigationRequest();
      if (!isLocal) faults.push(request.url());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

export async function openWorksheet(page: Page, url = PAGE_URL): Promise<void> {
  await page.goto(url);
  await page.getByRole("navigation").getByRole("button", { name: "Worksheet" }).click();
}

/** Types code into a new last cell and starts it. */
export async function start(page: Page, code: string): Promise<Locator> {
  await page.getByRole("button", { name: "+ Code", exact: true }).click();
  await page.keyboard.insertText(code);
  await page.keyboard.press("Control+Enter");
  const cells = page.locator(".code-cell");
  return cells.nth((await cells.count()) - 1);
}

/** Runs code in a new cell, and gives what stands under it. */
export async function run(page: Page, code: string): Promise<Locator> {
  const cell = await start(page, code);
  await expect(cell).not.toHaveClass(/waiting/);
  return cell.locator(".outputs");
}

export function stack(page: Page): Locator {
  return page.locator(".stack li");
}

/** Runs all of axe's rules on the page as it stands, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
    const faults = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}`),
    );
    expect(faults, colorScheme).toEqual([]);
  }
}
