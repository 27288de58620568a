import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect } from "@playwright/test";
import type { Page } from "@playwright/test";

import { expectAccessible, openWorksheet, PAGE_URL, run, test } from "./page";

async function saved(page: Page): Promise<void> {
  await expect(page.locator(".saved-state")).toHaveText("Saved");
}

async function reload(page: Page): Promise<void> {
  await saved(page);
  await page.reload();
}

function notices(page: Page) {
  return page.locator(".notices");
}

async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).first().click();
}

/** Presses a button, and gives the path of the file that it downloads. */
async function downloaded(page: Page, name: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  const path = test.info().outputPath(`${performance.now()}-${download.suggestedFilename()}`);
  await download.saveAs(path);
  return path;
}

async function choose(page: Page, files: Record<string, string>): Promise<void> {
  const chosen = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await page.locator("input[type=file]").setInputFiles(chosen);
}

/** Puts a record on the plain page's shelf, as another release might have. */
async function shelve(page: Page, key: string, record: object): Promise<void> {
  await page.evaluate(
    ([key, text]) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("groupwords");
        opening.onsuccess = () => {
          const transaction = opening.result.transaction("work", "readwrite");
          transaction.objectStore("work").put(text, ["page", key]);
          transaction.oncomplete = resolve;
        };
      }),
    [key, JSON.stringify(record)],
  );
}

test("words, outputs, files and typing survive a crash", async ({ page, context }) => {
  await openWorksheet(page);
  await run(page, ': twice 2 * ; S4 CONSTANT g  g Size .  S3 S" s3.csv" Draw-Table');
  await page.keyboard.press("Control+Enter");
  await run(page, 'S" log" W/O CREATE-FILE DROP VALUE log');
  await expect(notices(page)).toContainText("log holds an open file");
  await press(page, "+ Code");
  await page.keyboard.insertText("half a thought");
  await saved(page);
  const session = await context.newCDPSession(page);
  session.send("Page.crash").catch(() => undefined);
  await page.waitForEvent("crash");

  const next = await context.newPage();
  await next.goto(PAGE_URL);
  await expect(next.locator(".cells")).toContainText("half a thought");
  await expect(next.locator(".outputs pre").first()).toContainText("24");
  const outputs = await run(next, 'g Size twice .  S" s3.csv" Read-Table Size .');
  await expect(outputs).toContainText("48 6");

  await press(next, "Files");
  await expect(next.locator(".names")).toContainText("twice");
  await expectAccessible(next);
  next.once("dialog", (dialog) => void dialog.accept());
  await Promise.all([next.waitForEvent("load"), press(next, "Start afresh…")]);
  await expect(next.locator("nav [aria-current]")).toHaveText("Start");
});

test("two tabs keep each other's words and sheets", async ({ page, context }) => {
  await openWorksheet(page);
  await run(page, ": a 1 ; : b 2 ; : both 0 ; VARIABLE v");
  await saved(page);
  const other = await context.newPage();
  await other.goto(PAGE_URL);
  await run(page, ": a 10 ; : both 7 ; 5 v !");
  await saved(page);
  await run(other, ": b 20 ; : old-a a ; : v@ v @ ; : both 8 ;");
  await saved(other);
  await run(page, ": last 3 ;");
  await reload(page);
  await expect(notices(page)).toContainText("The other version of both is in Files");
  await expect(page.getByRole("option")).toHaveCount(2);
  const all = "a . b . old-a . v@ . both . last .";
  await expect(await run(page, all)).toContainText("10 20 1 5 8 3");
  await reload(page);
  await expect(await run(page, `${all} S" other-words.gw" INCLUDED both .`)).toContainText("3 7");
  await expect(notices(page)).toBeEmpty();
});

test("what does not load is set aside, and the page still opens", async ({ page }) => {
  await openWorksheet(page);
  const endless = "Dictionary-Format 1\n: spin BEGIN AGAIN ; spin\n";
  const step = { before: "", after: endless, yields: false };
  await shelve(page, "words 1", { format: 1, kind: "words", step });
  await shelve(page, "sheet 1", { format: 2 });
  await page.reload();
  await expect(notices(page)).toContainText("newer groupwords");
  await press(page, "■ Stop");
  await expect(notices(page)).toContainText("did not load");
  await run(page, ": fresh 4 ;");
  await reload(page);
  await expect(await run(page, "fresh .")).toContainText("4");
  await expect(notices(page)).toContainText("newer groupwords");
  expect(readFileSync(await downloaded(page, "Download it"), "utf8")).toBe(endless);
});

test("full storage is told, and the work can be downloaded", async ({ page }) => {
  await openWorksheet(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await run(page, ": precious 9 ;");
  await expect(notices(page)).toContainText("storage is full");
  const copy = await downloaded(page, "Download my work");
  await page.goto(pathToFileURL(copy).href);
  await expect(await run(page, "precious .")).toContainText("9");
});

test("refused storage is told at once, and the page works", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("", "SecurityError");
    };
  });
  await openWorksheet(page);
  await expect(notices(page)).toContainText("refuses this page its storage");
  await expect(await run(page, "Q8 Size .")).toContainText("8");
});

test("dictionaries, tables and scripts come in, and go out as they came", async ({ page }) => {
  await openWorksheet(page);
  await press(page, "Files");
  await choose(page, {
    "class.gw": "Dictionary-Format 1\n: seven 7 ;\n",
    "bad.gw": "Dictionary-Format 1\nnonsense\n",
    "lib.gw": "\\ Some *prose*\n: eight 8 ;\n",
  });
  await expect(notices(page)).toContainText("class.gw is loaded");
  await expect(notices(page)).toContainText("bad.gw cannot be opened");
  await expect(page.locator(".prose em")).toHaveText("prose");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([",e,a\ne,e,a\na,a,e\n"], "my table.csv"));
    return transfer;
  });
  await page.locator(".cm-content").first().dispatchEvent("drop", { dataTransfer });
  await expect(page.locator(".cells")).toContainText('S" my table.csv" Read-Table');
  const outputs = await run(page, "\\ a comment\nSize .\n\nINCLUDE lib.gw seven . eight .");
  await expect(outputs).toContainText("2 7 8");

  const script = readFileSync(await downloaded(page, "Download worksheet"), "utf8");
  const sources = await page.locator(".source").allInnerTexts();
  await choose(page, { "again.gw": script });
  await expect(page.getByRole("option", { selected: true })).toHaveText("again");
  expect(await page.locator(".source").allInnerTexts()).toEqual(sources);
  expect(readFileSync(await downloaded(page, "Download dictionary"), "utf8")).toContain(
    ": seven 7 ;",
  );
});

test("a teacher's copy, and a copy of it, hold the work and keep their own", async ({ page }) => {
  await openWorksheet(page);
  const tricky = "</script><!--<script>document.title='x'</script> $& \u2028";
  await run(page, `: taught ." ${tricky}" ; taught  S3 S" s3.csv" Draw-Table`);
  await press(page, "Files");
  const first = pathToFileURL(await downloaded(page, "Save a copy of this page")).href;
  await page.goto(first);
  await expect(page.locator(".outputs pre")).toContainText(tricky);
  await run(page, ": learnt 5 ;");
  await reload(page);
  await press(page, "Files");
  await expect(await run(page, "learnt .")).toContainText("5");
  await page.goto(pathToFileURL(await downloaded(page, "Save a copy of this page")).href);
  const outputs = await run(page, 'learnt . S" s3.csv" Read-Table Size . taught');
  await expect(outputs).toContainText(`5 6 ${tricky}`);
  await page.goto(PAGE_URL);
  await expect(await run(page, "learnt")).toContainText("Error");
});

test("a link runs apart from the saved work until it is kept", async ({ page }) => {
  await openWorksheet(page);
  await run(page, ": mine 1 ; : secret 2 ;");
  await saved(page);
  const code = ": mine 100 ; : gift 3 ; A5 Size . [DEFINED] secret .";
  await page.evaluate((code) => (location.hash = `run=${encodeURIComponent(code)}`), code);
  await expect(page.locator(".outputs pre")).toHaveText("60 0");
  await expect(notices(page)).toContainText("fresh session");
  await expectAccessible(page);
  await press(page, "Open my saved work");
  await expect(notices(page)).toBeEmpty();
  await expect(await run(page, "mine . [DEFINED] gift .")).toContainText("1 0");
  await saved(page);
  await page.goBack();
  await expect(page.locator(".outputs pre")).toHaveText("60 0");
  await press(page, "Keep this in my work");
  await expect(notices(page)).toContainText("The other version of mine");
  await expect(await run(page, "mine . secret . gift .")).toContainText("1 2 3");
  await expect(page.getByRole("option")).toHaveCount(2);
});

test("a shared link holds the worksheet and the words; a broken one says so", async ({ page }) => {
  await openWorksheet(page);
  await run(page, ": shared 6 ;");
  await saved(page);
  await press(page, "Files");
  await page.getByLabel("With my words").check();
  await press(page, "Share a link");
  await expect(page.getByLabel("The link")).toBeVisible();
  const link = await page.getByLabel("The link").inputValue();
  await page.goto(link);
  await expect(notices(page)).toContainText("fresh session");
  await expect(page.locator(".cells")).toContainText(": shared 6 ;");
  await expect(await run(page, "shared .")).toContainText("6");
  await page.goto(link.slice(0, -9));
  await expect(notices(page)).toContainText("cut short");
  await page.goto(`${PAGE_URL}#run=100%`);
  await expect(notices(page)).toContainText("not properly percent-encoded");
});
