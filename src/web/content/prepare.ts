/** Runs the core under Node, to make handouts of the labs and to draw the gallery. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { Core } from "../engine/core";
import { drawnIn } from "../engine/drawn";
import type { Operation, Operations, Output, ScriptCell } from "../engine/protocol";
import type { Content, Handout, Showpiece } from "./content";

const EXAMPLES = join(import.meta.dirname, "../../../examples");
export const TUTORIAL = join(import.meta.dirname, "tutorial.gw");
/** The page marks nothing, so it leaves out this line of a handout. */
const WITHHELD = "More is checked when this is marked.";

export function labFiles(): string[] {
  const names = readdirSync(EXAMPLES).filter((name) => /^lab\d+-.*\.gw$/.test(name));
  names.sort(new Intl.Collator("en", { numeric: true }).compare);
  return names.map((name) => join(EXAMPLES, name));
}

export class Reader {
  private outputs: Output[] = [];
  private readonly core: Core;

  constructor(wasm: Uint8Array<ArrayBuffer>) {
    const surroundings = {
      output: (output: Output) => void this.outputs.push(output),
      answer: () => null,
      milliseconds: () => 0,
    };
    this.core = new Core(new WebAssembly.Module(wasm), surroundings, false);
  }

  cells(path: string, asHandout: boolean): Promise<ScriptCell[]> {
    return this.request("cells", { text: readFileSync(path, "utf8"), asHandout });
  }

  async outputsOf(code: string): Promise<Output[]> {
    this.outputs = [];
    const { error, changedFiles } = await this.request("run", { name: "gallery", code });
    if (error !== null) throw new Error(error.text);
    const drawn = await drawnIn(changedFiles, (name) => this.request("readFile", { name }));
    return [...this.outputs, ...drawn.map((exhibit): Output => ({ kind: "exhibit", exhibit }))];
  }

  private async request<Op extends Operation>(
    op: Op,
    parameters: Operations[Op][0],
  ): Promise<Operations[Op][1]> {
    const ending = await this.core.serve({ ...parameters, op });
    if (ending.kind === "refusal") throw new Error(ending.report.text);
    return ending.value as Operations[Op][1];
  }
}

function headingAndRest(prose = ""): [string, string] {
  const [, heading, rest] = /^# (.+)\n?([^]*)/.exec(prose) ?? [];
  if (heading === undefined || rest === undefined) throw new Error(`no heading starts: ${prose}`);
  return [heading, rest];
}

function tidied(cell: ScriptCell): ScriptCell {
  if (cell.kind === "code") return cell;
  const source = cell.source.replace(WITHHELD, "").trim();
  return { ...cell, source: source.replace(/^Task \w+\./, "**$&**") };
}

async function handout(reader: Reader, id: string, path: string): Promise<Handout> {
  const cells = (await reader.cells(path, true)).map(tidied).filter((cell) => cell.source !== "");
  return { id, title: headingAndRest(cells[0]?.source)[0], cells };
}

/** The script has a heading and a caption before each piece of code. */
async function gallery(reader: Reader): Promise<Showpiece[]> {
  const cells = await reader.cells(join(import.meta.dirname, "gallery.gw"), false);
  const pieces: Showpiece[] = [];
  for (const [at, { kind, source: code }] of cells.entries()) {
    if (kind === "prose") continue;
    const [title, caption] = headingAndRest(cells[at - 1]?.source);
    const outputs = await reader.outputsOf(code);
    const svg = outputs.find((it) => it.kind === "exhibit")?.exhibit.svg ?? null;
    const text = outputs.map((it) => (it.kind === "text" ? it.text : "")).join("");
    pieces.push({ title, caption, code, svg, text: text.trimEnd() });
  }
  return pieces;
}

export async function prepareContent(wasm: Uint8Array<ArrayBuffer>): Promise<Content> {
  const reader = new Reader(wasm);
  const labs: Handout[] = [];
  for (const path of labFiles()) labs.push(await handout(reader, `lab${labs.length + 1}`, path));
  const tutorial = await handout(reader, "tutorial", TUTORIAL);
  return { tutorial, labs, gallery: await gallery(reader) };
}
