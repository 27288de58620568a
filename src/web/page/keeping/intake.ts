/** What becomes of a file that is dropped on the page or chosen. */

import type { App } from "../app";
import { element } from "../common/dom";
import { newCell, newSheet } from "../worksheet/sheet";
import type { Holdings } from "./holdings";
import { differences } from "./merge";
import { cellsOf, withoutLayout } from "./script";
import { causeOf, toBase64 } from "./work";

const MOST_MEGABYTES = 20;
const SCRIPT = /\.(gw|fs|f|fth|4th|forth|bak\d*|mine)$|^[^.]*$/i;
const TABLE = /\.(csv|tsv|tab|xlsx|ods|tex|md|markdown|txt|svg)$/i;
const DICTIONARY = /^Dictionary-Format /m;

export class Intake {
  constructor(
    private readonly app: App,
    private readonly holdings: Holdings,
  ) {}

  /** Takes the files that are dropped anywhere on the page. */
  watchDrops(): void {
    const onFiles = (type: "dragover" | "drop", act: (files: File[]) => unknown): void => {
      const listener = (event: DragEvent): void => {
        if (event.dataTransfer?.types.includes("Files") !== true) return;
        // An editor would paste the file's text.
        event.stopPropagation();
        event.preventDefault();
        document.body.classList.toggle("dropping", type === "dragover");
        act([...event.dataTransfer.files]);
      };
      window.addEventListener(type, listener, { capture: true });
    };
    onFiles("dragover", () => undefined);
    onFiles("drop", this.take.bind(this));
    window.addEventListener("dragleave", () => {
      document.body.classList.remove("dropping");
    });
  }

  /** All are stored before any is opened, since one may include another. */
  async take(files: File[]): Promise<void> {
    const names: string[] = [];
    for (const file of files) {
      await this.trying(file.name, async () => names.push(await this.store(file)));
    }
    for (const name of names) await this.open(name);
  }

  /** Loads a dictionary, opens a script, or reads a table. */
  async open(name: string): Promise<void> {
    await this.trying(name, async () => {
      const { engine } = this.app.workspace;
      const reading = engine.request("fileText", { name });
      const text = SCRIPT.test(name) ? await reading : await reading.catch(() => "");
      const ownCells = cellsOf(text);
      if (ownCells === null && DICTIONARY.test(text)) await this.load(name, text);
      else if (ownCells !== null || SCRIPT.test(name)) {
        const request = { text: withoutLayout(text), asHandout: false };
        const read = ownCells ?? (await engine.request("cells", request));
        const cells = read.map((cell) => ({ ...cell, shown: [] }));
        const title = name.replace(/(?<=.)\.[^.]*$/, "");
        this.app.openSheet(newSheet(title, cells.length > 0 ? cells : [newCell("code")]));
      } else if (TABLE.test(name)) this.app.dropIntoWorksheet(`S" ${name}" Read-Table`);
      else this.tell("news", name, " is among your files. It is no script, dictionary or table.");
    });
  }

  private async store(file: File): Promise<string> {
    if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`a file may have ${MOST_MEGABYTES} MB`);
    // The name must fit in a Forth string.
    const name = file.name.replace(/["\p{Cc}]/gu, "_").trim();
    const base64 = toBase64(new Uint8Array(await file.arrayBuffer()));
    const old = this.holdings.files.get(name);
    if (old !== undefined && old !== base64) {
      const kept = this.holdings.addFile(`${name}.bak`, old);
      this.tell("news", name, ` is replaced. The old one is in Files, as ${kept}.`);
    }
    await this.holdings.putFile(name, base64);
    return name;
  }

  private async load(name: string, text: string): Promise<void> {
    const before = this.holdings.words;
    const warnings: string[] = [];
    const { error } = await this.app.workspace.run(name, `S" ${name}" INCLUDED`, {
      output: (output) => {
        if (output.kind === "report" && !output.report.isWarning) {
          warnings.push(` It reports: ${output.report.message}.`);
        }
      },
    });
    if (error !== null) {
      const line = error.place?.source === name ? ` (line ${error.place.line})` : "";
      throw new Error(`${error.message}${line}. Your words are as they were`);
    }
    const replaced = differences(before, text);
    if (replaced.length > 0) {
      const kept = this.holdings.addFile("earlier-words.gw", toBase64(before));
      warnings.unshift(` It redefines ${replaced.join(", ")}; yours are in Files, as ${kept}.`);
    }
    this.tell("news", name, ` is loaded.${warnings.slice(0, 3).join("")}`);
  }

  private async trying(name: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.tell("warning", name, ` cannot be opened: ${causeOf(error)}.`);
    }
  }

  private tell(tone: "news" | "warning", name: string, rest: string): void {
    this.app.shell.notify(tone, element("code", {}, name), rest);
  }
}
