/** What follows from a subgroup: its cosets, whether it is normal and why, and the quotient. */

import type { Label, SubgroupPortrait } from "../../engine/exploring";
import { button, element } from "../common/dom";
import type { Context } from "./context";
import { fill, remark } from "./filling";
import type { Contents } from "./filling";
import { forthLine } from "./forth-line";
import type { Asking } from "./inquirer";
import {
  coloursOf,
  described,
  listed,
  paint,
  plainLabel,
  typeset,
  withWholeCycles,
} from "./labels";
import { TableView } from "./table-view";

export interface Pairing {
  context: Context;
  /** Its code makes the group. It is wanted while this is the subgroup. */
  asking: Asking;
  groupTitle: string;
  elements: Label[];
  subgroup: SubgroupPortrait;
}

export function subgroupCards(pairing: Pairing): HTMLElement[] {
  return [cosetsCard(pairing), normalityCard(pairing), quotientCard(pairing)];
}

/** A name for the subgroup within another group's title. */
export function subgroupTitle({ generators }: SubgroupPortrait): string {
  return `⟨${generators.map((label) => label.plain).join(", ")}⟩`;
}

function card(title: string, ...contents: Contents): HTMLElement {
  return element("section", { class: "card" }, element("h3", {}, title), ...contents);
}

function bothGroups({ asking, subgroup }: Pairing): string {
  return `${asking.code} DUP ${subgroup.phrase}`;
}

function cosetsCard(pairing: Pairing): HTMLElement {
  const { context, elements, subgroup } = pairing;
  const { leftCosets, rightCosets, index, isNormal } = subgroup;
  if (leftCosets === undefined || rightCosets === undefined) {
    const count = remark(`There are ${index} on each side. The group is too large to list them.`);
    return card("Cosets", count, forthLine(`${bothGroups(pairing)} Index .`, context.drop));
  }
  const colours = coloursOf(leftCosets);
  const member = (place: number): HTMLElement => {
    const made = element("span", { class: "member" }, ...listed([elements[place]]));
    paint(made, colours[place]);
    return made;
  };
  const side = (title: string, cosets: number[][]): HTMLElement => {
    const item = (coset: number[]): HTMLElement =>
      element("li", {}, ...coset.flatMap((place) => [member(place), " "]));
    const list = element("ul", { "aria-label": title }, ...cosets.map(item));
    return element("div", {}, element("h4", {}, title), list);
  };
  const sides = element(
    "div",
    { class: "cosets", tabindex: "0", role: "group", "aria-label": "The cosets" },
    side("Left, gH", leftCosets),
    side("Right, Hg", rightCosets),
  );
  const verdict = isNormal ? "They agree." : "They differ: a right coset mixes colours.";
  const line = forthLine(`${bothGroups(pairing)} .Cosets`, context.drop);
  return card("Cosets", sides, remark(verdict), line);
}

function normalityCard(pairing: Pairing): HTMLElement {
  const { context, asking, subgroup } = pairing;
  const test = `${bothGroups(pairing)} Normal?`;
  const reason = element("div", { class: "reason" });
  void fill(reason, async () => {
    const why = await context.inquirer.printed({ ...asking, code: `${test} DROP Why` });
    return why.split("\n").map((line) => element("p", {}, ...withWholeCycles(line.trim())));
  });
  const title = subgroup.isNormal ? "H is normal" : "H is not normal";
  return card(title, reason, forthLine(`${test} . Why`, context.drop));
}

function quotientCard(pairing: Pairing): HTMLElement {
  const { context, asking, subgroup, groupTitle } = pairing;
  if (!subgroup.isNormal) {
    const reason = "There is none: cosets multiply as blocks only if the subgroup is normal.";
    return card("Quotient", remark(reason));
  }
  const code = `${bothGroups(pairing)} Quotient`;
  const dividend = /[ x×]/.test(groupTitle) ? `(${groupTitle})` : groupTitle;
  const title = `${dividend} / ${subgroupTitle(subgroup)}`;
  const explore = context.descend.bind(context, { title, code, isOwn: asking.isOwn });
  const name = element("div", { class: "quotient-name" });
  void fill(name, async () => {
    const { type } = await context.inquirer.ask("group", { ...asking, code });
    return [element("p", {}, typeset(plainLabel("G/H")), ...described(type))];
  });
  const head = element("div", { class: "head" }, name, button("Explore G/H", explore));
  const table = quotientTable(pairing);
  const line = table === null ? `${code} .Name` : `${code} DUP .Name Show-Table`;
  const shown = table ?? remark("Its table is not drawn here.");
  return card("Quotient", head, shown, forthLine(line, context.drop));
}

function quotientTable({ elements, subgroup }: Pairing): HTMLElement | null {
  const { leftCosets, quotientTable: products } = subgroup;
  if (leftCosets === undefined || products === undefined) return null;
  const labels = leftCosets.map(([first = 0]): Label => {
    const { plain, runs } = elements[first] ?? plainLabel("");
    const whole = `[${plain}]`;
    return runs.length > 1 || runs[0]?.[1] !== 0
      ? { plain: whole, runs: [["[", 0], ...runs, ["]", 0]] }
      : plainLabel(whole);
  });
  const view = new TableView("The quotient's table", labels, products, null);
  const blocks = labels.map((_, place) => [place]);
  view.arrange({ blocks, colours: coloursOf(blocks), isEnlarged: false });
  return view.dom;
}
