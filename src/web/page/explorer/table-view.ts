/** A multiplication table: with names where they can be read, and otherwise in colours alone. */

import type { Label } from "../../engine/exploring";
import { element } from "../common/dom";
import { brokenWidths, paint, typeset } from "./labels";
import { rove } from "./roving";

/** Beyond these, a table is painted: its cells would be too small, or too many for a page. */
const MOST_ROWS_IN_PANE = 32;
const MOST_ROWS_ENLARGED = 64;
/** A table that is more ems wide or high has no room in a pane for its names. */
const MOST_EMS_IN_PANE = { across: 46, down: 36 };

export interface Arrangement {
  /** The rows in order, with a line between one block and the next. */
  blocks: number[][];
  /** By element. One with no colour is plain. */
  colours: (string | undefined)[];
  isEnlarged: boolean;
}

export class TableView {
  readonly dom = element("div", { class: "table-view" });
  private readonly frame = element("div", { class: "frame" });
  private readonly caption = element("p", { class: "caption" });
  /** The row and the column that keep the focus when the table is rearranged. A heading's is -1. */
  private cursor = "-1 0";
  private hint = "";

  constructor(
    private readonly title: string,
    private readonly labels: Label[],
    private readonly products: number[][],
    private readonly choose: ((place: number) => void) | null,
  ) {
    this.dom.append(this.frame, this.caption);
    this.frame.addEventListener("pointerleave", () => (this.caption.textContent = this.hint));
    if (choose === null)
      Object.assign(this.frame, { tabIndex: 0, role: "group", ariaLabel: title });
  }

  arrange(arrangement: Arrangement): void {
    const { isEnlarged } = arrangement;
    const widths = this.labels.map(brokenWidths);
    const size = this.labels.length + 1;
    const across = size * (Math.max(1, ...widths.flat()) + 0.45);
    const down = size * (1.1 * Math.max(...widths.map((lines) => lines.length)) + 0.45);
    const isPainted = this.labels.length > (isEnlarged ? MOST_ROWS_ENLARGED : MOST_ROWS_IN_PANE);
    const isDense =
      !isEnlarged && (across > MOST_EMS_IN_PANE.across || down > MOST_EMS_IN_PANE.down);
    const hadFocus = this.frame.contains(document.activeElement);
    const { scrollLeft, scrollTop } = this.frame;

    const table = isPainted ? this.painted(arrangement) : this.written(arrangement);
    table.classList.toggle("dense", isDense);
    table.style.cssText = `--across: ${across}; --down: ${down}; --size: ${size}`;
    this.frame.replaceChildren(table);
    this.frame.scrollTo(scrollLeft, scrollTop);
    if (hadFocus) table.querySelector<HTMLElement>("[tabindex='0']")?.focus();
    this.hint =
      isPainted || isDense ? "Point at a cell, or tap it, to read it." : "Row times column.";
    if (!hadFocus) this.caption.textContent = this.hint;
  }

  private product(row: number, column: number): number {
    return row < 0 ? column : column < 0 ? row : (this.products[row]?.[column] ?? 0);
  }

  private name(place: number): Node | string {
    const label = this.labels[place];
    return label === undefined ? "" : typeset(label);
  }

  private read(row: number, column: number): void {
    const where = ["Row ", this.name(row), ", column ", this.name(column), ": "];
    const product = this.name(this.product(row, column));
    this.caption.replaceChildren(...(row < 0 || column < 0 ? [] : where), product);
  }

  private written({ blocks, colours }: Arrangement): HTMLElement {
    const headings = [-1, ...blocks.flat()];
    const starts = new Set((blocks.length < this.labels.length ? blocks : []).map(([x]) => x));
    const cells = new Map<string, HTMLElement>();
    const cell = (row: number, column: number): HTMLElement => {
      if (row < 0 && column < 0) return element("td");
      const [product, key] = [this.product(row, column), `${row} ${column}`];
      const scope = row < 0 ? "col" : column < 0 && "row";
      const made = element(scope ? "th" : "td", { scope }, this.name(product));
      made.classList.toggle("starts", starts.has(column));
      paint(made, colours[product]);
      made.onpointerenter = this.read.bind(this, row, column);
      made.onfocus = (): void => {
        this.cursor = key;
        this.read(row, column);
      };
      made.onclick = (): void => this.choose?.(product);
      cells.set(key, made);
      return made;
    };
    const rows = headings.map((row) =>
      element("tr", { class: starts.has(row) && "starts" }, ...headings.map((x) => cell(row, x))),
    );
    const attributes = { role: this.choose !== null && "grid", "aria-label": this.title };
    const table = element("table", attributes, element("tbody", {}, ...rows));
    if (this.choose !== null) rove(table, [...cells.values()], cells.get(this.cursor));
    return table;
  }

  private painted({ blocks, colours }: Arrangement): HTMLElement {
    const headings = blocks.flat();
    const canvas = element("canvas", { role: "img", "aria-label": `${this.title}, in colours` });
    canvas.width = canvas.height = headings.length;
    const brush = canvas.getContext("2d");
    headings.forEach((row, y) => {
      headings.forEach((column, x) => {
        const colour = colours[this.product(row, column)];
        if (brush === null || colour === undefined) return;
        brush.fillStyle = colour;
        brush.fillRect(x, y, 1, 1);
      });
    });
    const cellAt = ({ offsetX, offsetY }: MouseEvent): [number, number] => {
      const heading = (offset: number): number =>
        headings[Math.floor((offset / canvas.clientWidth) * headings.length)] ?? 0;
      return [heading(offsetY), heading(offsetX)];
    };
    canvas.onpointermove = canvas.onpointerdown = (event): void => {
      this.read(...cellAt(event));
    };
    canvas.onclick = (event): void => this.choose?.(this.product(...cellAt(event)));
    return canvas;
  }
}
