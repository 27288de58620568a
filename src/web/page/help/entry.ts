/** One word in the help, which opens to show its example, its limit and related words. */

import { drawnIn } from "../../engine/drawn";
import { Engine } from "../../engine/engine";
import type { Word } from "../../engine/protocol";
import type { App } from "../app";
import { button, element } from "../common/dom";
import { Outputs } from "../worksheet/outputs";

/** An example may define words or change settings, so it has a session of its own. */
async function runAside(app: App, code: string, outputs: Outputs): Promise<void> {
  const engine = new Engine(app.workspace.program);
  outputs.clear();
  const { error, changedFiles } = await engine.run("example", code, {
    output: (output) => {
      if (output.kind !== "progress") outputs.add(output);
    },
  });
  const drawn = await drawnIn(changedFiles, (name) => engine.request("readFile", { name }));
  engine.close();
  for (const exhibit of drawn) outputs.add({ kind: "exhibit", exhibit });
  if (error !== null) outputs.add({ kind: "report", report: error });
  if (outputs.dom.hasChildNodes()) return;
  const files = changedFiles.join(" and ");
  const text = files ? `Run it in the worksheet to download ${files}.` : "It prints nothing.";
  outputs.add({ kind: "remark", text });
}

function example(app: App, code: string): HTMLElement {
  const outputs = new Outputs(app.workspace, { source: code });
  let isRunning = false;
  const run = async (): Promise<void> => {
    if (isRunning) return;
    isRunning = true;
    await runAside(app, code, outputs);
    isRunning = false;
  };
  return element(
    "div",
    { class: "example" },
    element("pre", {}, code),
    button("▶ Run", run, { "aria-label": "Run the example" }),
    button("Put in the worksheet", app.dropIntoWorksheet.bind(app, code), { class: "quiet" }),
    outputs.dom,
  );
}

function particulars(app: App, word: Word, lookUp: (name: string) => void): HTMLElement {
  const related = word.see.map((name) => button(name, lookUp.bind(null, name), { class: "link" }));
  return element(
    "div",
    { class: "particulars" },
    word.example !== null && example(app, word.example[0]),
    word.limit !== "" && element("p", {}, element("strong", {}, "Limit: "), word.limit),
    related.length > 0 && element("p", {}, element("strong", {}, "See also: "), ...related),
    element("p", { class: "remark" }, word.topic ?? "One of your own words"),
  );
}

export function entry(app: App, word: Word, lookUp: (name: string) => void): HTMLDetailsElement {
  const heading = element("code", {}, element("b", {}, word.name), ` ${word.effect}`);
  const summary = element("summary", {}, heading, element("span", {}, word.doc));
  const details = element("details", { class: "entry" }, summary);
  const fill = (): void => {
    details.append(particulars(app, word, lookUp));
  };
  details.addEventListener("toggle", fill, { once: true });
  return details;
}
