/** Draws what a cell gave. Pictures are images, in which nothing can run. */

import type { Exhibit, Report } from "../../engine/protocol";
import { button, counted, download, element } from "../common/dom";
import { image } from "../common/image";
import type { Workspace } from "../workspace";
import { isMiss, missView } from "./miss";
import type { Cell, Shown } from "./sheet";

/** Text that is set in columns must not wrap. */
const COLUMNS = /\S {3,}\S| \| /;
const WIDEST_GAP = 80;

export function picture(svg: string, title: string): HTMLElement {
  return element("div", { class: "picture", tabindex: "0" }, image(svg, title));
}

function exhibit({ title, svg, latex }: Exhibit): HTMLElement {
  const name = title
    .replace(/\.svg$/i, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase();
  const saver = (label: string, extension: string, text: string): HTMLElement =>
    button(label, download.bind(null, `${name}.${extension}`, text), {
      class: "quiet",
      "aria-label": `Download ${label}: ${title}`,
    });
  const savers = [saver("SVG", "svg", svg), latex !== null && saver("LaTeX", "tex", latex)];
  const frame = picture(svg, title);
  const resize = (): void => {
    sizer.textContent = frame.classList.toggle("enlarged") ? "Fit" : "Enlarge";
  };
  const sizer = button("Enlarge", resize, { class: "quiet" });
  return element("figure", {}, frame, element("figcaption", {}, title, sizer, ...savers));
}

function report({ isWarning, message, notes, place, text }: Report, own: string): HTMLElement {
  // A word of this cell is marked where it stands. One from elsewhere is quoted.
  const quoted = place !== null && place.source !== own && text.split("\n").slice(1, 4).join("\n");
  return element(
    "div",
    { class: isWarning ? "report warning" : "report error" },
    element("p", {}, element("strong", {}, isWarning ? "Warning: " : "Error: "), message),
    quoted && element("pre", { tabindex: "0" }, quoted),
    ...notes.map((note) => element("p", { class: "note" }, note)),
  );
}

/** The user asked for it, so it does not look like an error. */
function stopped({ notes }: Report): HTMLElement {
  return element("p", { class: "remark" }, `This cell was stopped: ${notes.join("; ")}.`);
}

function file(name: string, workspace: Workspace): HTMLElement {
  const line = element("p", { class: "remark" });
  const save = async (): Promise<void> => {
    const contents = await workspace.readFile(name);
    if (contents === null) line.replaceChildren(`${name} is not there now. Run the cell again.`);
    else download(name.split("/").at(-1) ?? name, contents);
  };
  line.append(button(`Download ${name}`, save));
  return line;
}

export class Outputs {
  readonly dom = element("div", { class: "outputs", "aria-live": "polite" });
  /** The name that the cell was last run under. */
  name = "";
  /** The end of the text so far, since a gap between columns may come in pieces. */
  private tail = "";
  private tally = { passed: 0, all: 0, line: element("p") };

  constructor(
    private readonly workspace: Workspace,
    private readonly cell: Pick<Cell, "source">,
  ) {}

  clear(): void {
    this.dom.replaceChildren();
    this.tally = { passed: 0, all: 0, line: element("p") };
  }

  add(shown: Shown): void {
    switch (shown.kind) {
      case "text":
        this.write(shown.text);
        break;
      case "answer":
        this.text().append(element("kbd", {}, shown.text), "\n");
        break;
      case "remark":
        this.dom.append(element("p", { class: "remark" }, shown.text));
        break;
      case "cut":
        this.dom.append(
          element("p", { class: "remark" }, "There is too much output; the rest is left out."),
        );
        break;
      case "report":
        this.dom.append(this.viewOf(shown.report));
        break;
      case "exhibit":
        this.dom.append(exhibit(shown.exhibit));
        break;
      case "file":
        this.dom.append(file(shown.name, this.workspace));
        break;
      case "test":
        this.count(shown.passed);
    }
  }

  private viewOf(told: Report): HTMLElement {
    if (isMiss(told)) return missView(told, this.cell.source);
    return told.message === "stopped" && told.place === null
      ? stopped(told)
      : report(told, this.name);
  }

  /** The block that text is going into. */
  private text(): Element {
    const last = this.dom.lastElementChild;
    return last?.tagName === "PRE" ? last : this.dom.appendChild(element("pre", { tabindex: "0" }));
  }

  private write(text: string): void {
    const block = this.text();
    const recent = block.hasChildNodes() ? this.tail + text : text;
    block.append(text);
    if (COLUMNS.test(recent)) block.classList.add("columns");
    this.tail = recent.slice(-WIDEST_GAP);
  }

  private count(hasPassed: boolean): void {
    this.tally.all++;
    if (hasPassed) this.tally.passed++;
    const { passed, all, line } = this.tally;
    line.className = passed === all ? "tally passed" : "tally failed";
    line.textContent = `${passed === all ? "✓" : "✗"} ${passed} of ${counted(all, "check")} passed`;
    if (!line.isConnected) this.dom.append(line);
  }
}
