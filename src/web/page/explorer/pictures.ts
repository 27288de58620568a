/** The table, the lattice and the Cayley graph of one group, in which a subgroup is marked. */

import type { GroupPortrait, Lattice } from "../../engine/exploring";
import { button, element } from "../common/dom";
import type { Context } from "./context";
import { FigureView } from "./figure-view";
import { fill, remark } from "./filling";
import type { Asking } from "./inquirer";
import { blockColour, coloursOf, paint, plainLabel } from "./labels";
import { TableView } from "./table-view";

export interface Marking {
  /** The Forth that makes the subgroup from the group. */
  phrase: string;
  generators: number[];
  leftCosets: number[][];
}

export interface Chooser {
  toggle(place: number): void;
  generate(places: number[]): void;
}

export class Pictures {
  readonly dom = element("div", { class: "pictures" });
  private readonly byCosets = element("input", { type: "checkbox", checked: true });
  private readonly tablePane: HTMLElement;
  private table: TableView | undefined;
  private cayley: FigureView | undefined;
  private lattice: (Lattice & { view: FigureView }) | undefined;
  private marking: Marking | undefined;
  private readonly latticePlace = element("div", { class: "place lattice" });
  private readonly cayleyPlace = element("div", { class: "place cayley" });

  constructor(
    private readonly context: Context,
    private readonly asking: Asking,
    { elements = [], table }: GroupPortrait,
    private readonly chooser: Chooser,
  ) {
    if (table !== undefined) {
      const toggle = chooser.toggle.bind(chooser);
      this.table = new TableView("The multiplication table", elements, table, toggle);
    }
    const tooLarge = `A table of ${elements.length} rows is too large to draw here.`;
    const place = element("div", { class: "place" }, this.table?.dom ?? remark(tooLarge));
    const option = element("label", { hidden: table === undefined }, this.byCosets, "By cosets");
    this.byCosets.addEventListener("change", () => {
      this.markTable();
      context.echo(this.tableLine());
    });
    this.tablePane = this.addPane("Table", place, this.tableLine.bind(this), option);
    this.addPane("Subgroups", this.latticePlace, () => `${asking.code} Show-Lattice`);
    this.addPane("Cayley graph", this.cayleyPlace, () => `${asking.code} Show-Cayley`);
  }

  /** The lattice comes last, since it may take long. */
  drawGraphs(): void {
    const { asking, chooser, context } = this;
    void fill(this.cayleyPlace, async () => {
      const figure = await context.inquirer.ask("cayley", asking);
      this.cayley = new FigureView("The Cayley graph", figure, chooser.toggle.bind(chooser));
      this.markCayley();
      return [this.cayley.dom];
    });
    void fill(this.latticePlace, async () => {
      const lattice = await context.inquirer.ask("lattice", asking);
      if (lattice.boxes.some((sharing) => sharing.length > 1)) {
        lattice.figure.legend.push([null, plainLabel("Click it again for the next.")]);
      }
      const choose = this.chooseBox.bind(this);
      const view = new FigureView("The lattice of subgroups", lattice.figure, choose);
      this.lattice = { ...lattice, view };
      this.markLattice();
      return [view.dom];
    });
  }

  mark(marking: Marking): void {
    this.marking = marking;
    this.markTable();
    this.markCayley();
    this.markLattice();
  }

  private addPane(
    title: string,
    place: HTMLElement,
    line: () => string,
    option: HTMLElement | null = null,
  ): HTMLElement {
    const resize = (): void => {
      const isEnlarged = pane.classList.toggle("enlarged");
      resizer.textContent = isEnlarged ? "Shrink" : "Enlarge";
      resizer.ariaLabel = `${resizer.textContent}: ${title}`;
      if (pane === this.tablePane) this.markTable();
      pane.scrollIntoView({ block: "nearest" });
      this.context.echo(line());
    };
    const resizer = button("Enlarge", resize, {
      class: "quiet",
      "aria-label": `Enlarge: ${title}`,
    });
    const head = element("div", { class: "head" }, element("h3", {}, title), option, resizer);
    const pane = element("section", { class: "pane" }, head, place);
    return this.dom.appendChild(pane);
  }

  private tableLine(): string {
    const { code } = this.asking;
    return this.byCosets.checked && this.marking !== undefined
      ? `${code} DUP ${this.marking.phrase} Coset-Table`
      : `${code} Show-Table`;
  }

  private get members(): number[] {
    return this.marking?.leftCosets[0] ?? [];
  }

  private markTable(): void {
    if (this.marking === undefined) return;
    const cosets = this.marking.leftCosets;
    const isEnlarged = this.tablePane.classList.contains("enlarged");
    if (this.byCosets.checked) {
      this.table?.arrange({ blocks: cosets, colours: coloursOf(cosets), isEnlarged });
    } else {
      const blocks = [cosets.flat().map((_, place) => place)];
      this.table?.arrange({ blocks, colours: coloursOf([this.members]), isEnlarged });
    }
  }

  private markCayley(): void {
    if (this.marking === undefined) return;
    const { leftCosets, generators } = this.marking;
    const [colours, members] = [coloursOf(leftCosets), new Set(this.members)];
    this.cayley?.nodes.forEach((node, place) => {
      paint(node, colours[place]);
      node.classList.toggle("member", members.has(place));
      node.ariaPressed = String(generators.includes(place));
    });
  }

  /** Which of a box's subgroups is the marked one, or -1. */
  private placeInBox(box: number): number {
    const { members } = this;
    const isMarked = (other: { members: number[] }): boolean =>
      other.members.length === members.length && other.members.every((x, i) => x === members[i]);
    return this.lattice?.boxes[box]?.findIndex(isMarked) ?? -1;
  }

  private markLattice(): void {
    if (this.lattice === undefined) return;
    const { view, figure } = this.lattice;
    const chosen = view.nodes.findIndex((_, box) => this.placeInBox(box) >= 0);
    view.nodes.forEach((node, box) => {
      paint(node, box === chosen ? blockColour(0, 1) : undefined);
      node.ariaPressed = String(box === chosen);
    });
    figure.edges.forEach(({ ends }, i) => {
      view.edges[i]?.classList.toggle("chosen", ends.includes(chosen));
    });
  }

  /** A box that conjugates share gives each in turn. */
  private chooseBox(box: number): void {
    const sharing = this.lattice?.boxes[box] ?? [];
    const next = sharing[(this.placeInBox(box) + 1) % sharing.length];
    if (next !== undefined) this.chooser.generate(next.generators);
  }
}
