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
    while (!document.querySelector(".outputs")?.textContent.includes(wanted)) {
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    return performance.now();
  }, text);
}

/** The proportional set size of the browser's renderers, where the page and its worker live. */
async function rendererMegabytes(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) =>
      Number(/Pss:\s+(\d+)/.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1]),
    );
  return (Math.max(...sizes) * 1024) / 1e6;
}

async function atRest(page: Page, browser: Browser, url: string): Promise<number> {
  await page.goto(url);
  await page.waitForTimeout(15_000);
  return rendererMegabytes(browser);
}

async function stopping(page: Page): Promise<number> {
  await page.goto(link("1 ."));
  await timeOf(page, "1");
  await start(page, "BEGIN AGAIN");
  await start(page, "6 7 * .");
  await page.waitForTimeout(500);
  const before = performance.now();
  await page.keyboard.press("Control+.");
  await page.keyboard.press("Control+Enter");
  await page.getByText("42", { exact: true }).waitFor();
  return performance.now() - before;
}

async function compare(rows: Record<string, string>, native: string): Promise<void> {
  const ratios = [];
  console.log("\n| Work | Native | Page | Page ÷ native |\n|---|--:|--:|--:|");
  for (const [name, work] of Object.entries(rows)) {
    const code = `Milliseconds ${work} . Milliseconds SWAP - . .( ms)`;
    const runs = Array.from({ length: TURNS }, () =>
      execFileSync(native, ["-e", code]).toString().split(" "),
    );
    const theirs = median(runs.map((run) => Number(run[1])));
    const ours = await inTurns(async (page) => {
      await page.goto(link(code));
      await timeOf(page, "ms");
      const [answer, time] = (await page.locator(".outputs").innerText()).split(" ");
      if (answer !== runs[0][0]) throw new Error(`${name}: ${answer}, but natively ${runs[0][0]}`);
      return Number(time);
    });
    ratios.push(ours / theirs);
    console.log(`| ${name} | ${theirs} ms | ${ours} ms | ${(ours / theirs).toFixed(1)} |`);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`| The geometric mean | | | ${mean.toFixed(1)} |`);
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
for (const [name, url] of [
  ["an empty tab", "about:blank"],
  ["the first screen", PAGE_URL],
  ["a link's answer", link("8 Orders")],
]) {
  const browser = await launch();
  console.log(
    `At rest with ${name}: ${(await atRest(await browser.newPage(), browser, url)).toFixed(0)} MB`,
  );
  await browser.close();
}
await compare(ALGEBRA, native);
await compare(USERS_LOOPS, native);
