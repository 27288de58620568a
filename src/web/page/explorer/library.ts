/** The library's groups, by order and by name. */

import { button, counted, element } from "../common/dom";
import type { Context } from "./context";
import { fill } from "./filling";
import { rove } from "./roving";

const MAX_ORDER = 255;
/** Names are asked for in batches, so that a click need not wait for thousands. */
const BATCH = 20;
/** Laying out a long shelf is slow, so it waits until there are this many times as many. */
const GROWTH = 1.5;

function searchable(name: string): string {
  return name.toLowerCase().replaceAll("×", "x").replaceAll("⋊", ":").replace(/\s/g, "");
}

export class Library {
  readonly dom: HTMLElement;
  private readonly order = element("select");
  private readonly filter = element("input", { type: "search", placeholder: "D4 x C2" });
  private readonly status = element("div", { class: "remark", role: "status" });
  private readonly shelf = element("div", { class: "shelf" });
  private entries: { name: string; dom: HTMLElement }[] = [];

  constructor(
    private readonly context: Context,
    private readonly choose: (number: number) => void,
  ) {
    for (let order = 1; order <= MAX_ORDER; order++) this.order.add(new Option(String(order)));
    this.order.addEventListener("change", () => {
      this.browse(Number(this.order.value));
    });
    this.filter.addEventListener("input", this.shelve.bind(this));
    const controls = element(
      "div",
      { class: "head" },
      element("label", {}, "Order", this.order),
      element("label", {}, "Name holds", this.filter),
      this.status,
    );
    const attributes = { class: "card library", "aria-label": "The library", hidden: true };
    this.dom = element("section", attributes, controls, this.shelf);
  }

  browse(wanted: number): void {
    const order = wanted <= MAX_ORDER ? wanted : Number(this.order.value);
    this.order.value = String(order);
    this.context.echo(`${order} Chart`);
    void fill(this.status, async () => {
      const entries: typeof this.entries = (this.entries = []);
      const isWanted = (): boolean => this.entries === entries;
      const lines = async (code: string): Promise<string[]> =>
        (await this.context.inquirer.printed({ code, isOwn: false, isWanted })).split("\n");
      const [first = 0, end = 0] = (await lines(`${order} Groups-Of-Order . CR .`)).map(Number);
      const count = `${counted(end - first, "group")} of order ${order}`;
      this.status.replaceChildren(end - first > BATCH ? `Naming ${count}…` : count);
      for (let from = first, shelved = 0; from < end; from += BATCH) {
        const loop = `${Math.min(end, from + BATCH)} ${from} DO`;
        for (const line of await lines(`${loop} I . I IdGroup NIP . I Name-Of TYPE CR LOOP`)) {
          const [number, id, ...name] = line.split(" ");
          entries.push(this.entry(Number(number), `${order},${id ?? ""}`, name.join(" ")));
        }
        if (entries.length < GROWTH * shelved && from + BATCH < end) continue;
        shelved = entries.length;
        this.shelve();
      }
      return [count];
    });
  }

  private entry(number: number, id: string, name: string): (typeof this.entries)[number] {
    const dom = button(name, this.choose.bind(null, number));
    dom.append(" ", element("small", {}, `group ${number} · SmallGroup(${id})`));
    return { name: searchable(name), dom };
  }

  private shelve(): void {
    const wanted = searchable(this.filter.value);
    const shown = this.entries.filter(({ name }) => name.includes(wanted)).map(({ dom }) => dom);
    const focused = shown.find((entry) => entry === document.activeElement);
    const scrolled = this.shelf.scrollTop;
    const list = element("div", {}, ...shown);
    rove(list, shown, focused);
    this.shelf.replaceChildren(shown.length > 0 ? list : "No name of this order holds that.");
    this.shelf.scrollTop = scrolled;
    focused?.focus({ preventScroll: true });
  }
}
