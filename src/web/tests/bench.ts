/**
 * Measures the page in Chromium, beside the native program: `npm run bench -- PATH/TO/gw`.
 * It reads memory from /proc, and so needs Linux.
 */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";
import type { Browser, Page } from "@playwright/test";

import configuration from "../playwright.config";
import { PAGE_FILE, PAGE_URL, start } from "./page";

const TURNS = 3;
const ALGEBRA = {
  "Subgroups of the 144 groups": "0 For-All-Groups DO I Subgroups Length + LOOP",
  "Automorphisms to order 63": "0 63 Groups-To-Order DO I Automorphisms Size + LOOP",
  "Classes to order 127": "0 127 Groups-To-Order DO I Classes Length + LOOP",
  "Characters to order 95": "0 95 Groups-To-Order DO I Characters Length + LOOP",
  "Characters of M24": "M24 Characters Length",
  "Classes of subgroups of S8": "S8 Subgroup-Representatives Length",
  "Subgroups of M11": "M11 Subgroups Length",
  "Listing S10": "S10 Elements Length",
  "Cosets of a group of order 10,752": 'Group" a,b | a^8, b^7, (ab)^2, (a^-1 b)^3" Size',
  "Classes of GL(6,2)": "GL(6,2) Class-Sizes Length",
};
const USERS_LOOPS = {
  "Element orders of S9, by Map": "S9 ' EleOrder Map Sum",
  "A recursive Fibonacci": ": f DUP 1 > IF DUP 1- RECURSE SWAP 2 - RECURSE + THEN ; 34 f",
};

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];
const link = (code: string) => `${PAGE_URL}#run=${encodeURIComponent(code)}`;
const launch = () => chromium.launch(configuration.use?.launchOptions);

/** Each turn has a browser of its own, so that nothing is cached or compiled already. */
async function inTurns(measure: (page: Page, browser: Browser) => Promise<number>) {
  const results = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const browser = await launch();
    results.push(await measure(await browser.newPage(), browser));
    await browser.close();
  }
  return median(results);
}

/** The page's own clock, which starts with the navigation, at the moment when a text appears. */
async function timeOf(page: Page, text: string): Promise<number> {
  return page.evaluate(async (wanted) => {
    const outputs = document.getElementsByClassName("outputs");
    while (![...outputs].some((output) => output.textContent.includes(wanted))) {
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    return performance.now();
  }, text);
}

/** A figure of the largest renderer, where the page and its worker live. */
async function rendererMegabytes(browser: Browser, figure: "Anonymous" | "Pss"): Promise<string> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const line = new RegExp(`^${figure}:\\s+(\\d+)`, "m");
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(line.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1]));
  return `${((Math.max(...sizes) * 1024) / 1e6).toFixed(0)} MB`;
}

async function atRest(name: string, open: (page: Page) => Promise<unknown>): Promise<void> {
  const browser = await launch();
  const page = await browser.newPage();
  await open(page);
  await page.waitForTimeout(15_000);
  const own = await rendererMegabytes(browser, "Anonymous");
  const all = await rendererMegabytes(browser, "Pss");
  console.log(`At rest with ${name}: ${own} of its own, ${all} with its share of Chromium's code`);
  await browser.close();
}

/** From the key to the next cell's answer, by the page's own clock. */
async function stopping(page: Page): Promise<number> {
  await page.goto(link("1 ."));
  await timeOf(page, "1");
  await start(page, "BEGIN AGAIN");
  await start(page, "6 7 * .");
  await page.waitForTimeout(500);
  const before = await page.evaluate(() => performance.now());
  await page.keyboard.press("Control+.");
  await page.keyboard.press("Control+Enter");
  return (await timeOf(page, "42")) - before;
}

/** Stop puts the core's memory back, so that no fact stays cached, but the browser's code stays. */
async function again(page: Page, work: string, timed: string): Promise<void> {
  await page.goto(link("1 ."));
  await timeOf(page, "1");
  await start(page, `${work} .( done) CR BEGIN AGAIN`);
  await timeOf(page, "done");
  await page.keyboard.press("Control+.");
  await page.waitForTimeout(500);
  await start(page, timed);
}

async function compare(rows: Record<string, string>, native: string): Promise<void> {
  const ratios: number[][] = [[], []];
  console.log(
    "\n| Work | Native | First | ÷ native | Again | ÷ native |\n|---|--:|--:|--:|--:|--:|",
  );
  for (const [name, work] of Object.entries(rows)) {
    const code = `Milliseconds ${work} . Milliseconds SWAP - . .( ms)`;
    const runs = Array.from({ length: TURNS }, () =>
      execFileSync(native, ["-e", code]).toString().split(" "),
    );
    const theirs = median(runs.map((run) => Number(run[1])));
    const cells = [name, `${theirs} ms`];
    const ways = [(page: Page) => page.goto(link(code)), (page: Page) => again(page, work, code)];
    for (const [column, begin] of ways.entries()) {
      const ours = await inTurns(async (page) => {
        await begin(page);
        await timeOf(page, " ms");
        const output = await page.locator(".outputs", { hasText: " ms" }).innerText();
        const [answer, time] = output.split(" ");
        if (answer !== runs[0][0]) throw new Error(`${name}: ${answer}, natively ${runs[0][0]}`);
        return Number(time);
      });
      ratios[column].push(ours / theirs);
      cells.push(`${ours} ms`, (ours / theirs).toFixed(1));
    }
    console.log(`| ${cells.join(" | ")} |`);
  }
  const mean = (all: number[]) => (all.reduce((a, b) => a * b) ** (1 / all.length)).toFixed(1);
  console.log(`| The geometric mean | | | ${mean(ratios[0])} | | ${mean(ratios[1])} |`);
}

const native = process.argv[2] ?? "gw";
const file = readFileSync(PAGE_FILE);
console.log(`Size: ${file.length} bytes, and ${gzipSync(file).length} by gzip`);
const first = await inTurns(async (page) => {
  await page.goto(link("8 Orders"));
  return timeOf(page, "Group number 8");
});
console.log(`From opening a link to its answer: ${first.toFixed(0)} ms`);
console.log(`From Stop to the next cell's answer: ${(await inTurns(stopping)).toFixed(0)} ms`);
await atRest("an empty tab", (page) => page.goto("about:blank"));
await atRest("the first screen", (page) => page.goto(PAGE_URL));
await atRest("a link's answer", (page) => page.goto(link("8 Orders")));
await atRest("the explorer", async (page) => {
  await page.goto(PAGE_URL);
  await page.getByRole("navigation").getByRole("button", { name: "Explorer" }).click();
});
await compare(ALGEBRA, native);
await compare(USERS_LOOPS, native);
