/** Names with raised and lowered parts, and the colours of cosets. */

import type { IsomorphismType, Label } from "../../engine/exploring";
import { element } from "../common/dom";

const TAGS = [null, "i", "sup", "sub"] as const;
/** After a cycle or a matrix's row, where a long name may go on in the next line. */
const BREAK = /(?<=\)(?=\()|\],|\] )/;
const PERMUTATION = /^(?:\([\d ]*\))+$/;
const SHORT_CYCLE = /(\(\d[\d ]{1,16}\))/;
/** Paul Tol's light palette, which colour-blind readers can tell apart under dark text. */
const PALETTE = "77aadd eedd88 ee8866 99ddff 44bb99 ffaabb aaaa00 dddddd bbcc33".split(" ");
const GOLDEN_ANGLE = 137.508;

export function plainLabel(text: string): Label {
  return { plain: text, runs: [[text, 0]] };
}

export function typeset({ runs }: Label): HTMLElement {
  const parts = runs.flatMap(([text, style]): Node[] => {
    const tag = TAGS[style];
    if (tag !== null) return [element(tag, {}, text)];
    const pieces = text.split(BREAK).map((piece) => element("span", {}, piece));
    return pieces.flatMap((piece, i) => (i === 0 ? [piece] : [element("wbr"), piece]));
  });
  return element("span", { class: "math" }, ...parts);
}

/** Plain text in which no line ends within a cycle. */
export function withWholeCycles(text: string): (Node | string)[] {
  return text
    .split(SHORT_CYCLE)
    .map((piece, i) => (i % 2 === 0 ? piece : element("span", { class: "cycle" }, piece)));
}

/** The places of labels, with permutations of one shape together. Others keep their order. */
export function browsingOrder(labels: Label[]): number[] {
  const places = labels.map((_, place) => place);
  if (!labels.every(({ plain }) => PERMUTATION.test(plain))) return places;
  const key = (place: number): string => {
    const text = labels[place]?.plain ?? "";
    const lengths = text.split(")(").map((cycle) => cycle.match(/\d+/g)?.length ?? 0);
    const points = text.match(/\d+/g) ?? [];
    return [points.length, ...lengths.sort((one, other) => other - one), ...points].join(" ");
  };
  const [keys, collator] = [places.map(key), new Intl.Collator("en", { numeric: true })];
  return places.sort((one, other) => collator.compare(keys[one] ?? "", keys[other] ?? ""));
}

/** About how many ems the label takes on one line. */
export function widthOf({ runs }: Label): number {
  const ofText = (text: string): number =>
    0.56 * text.length - 0.24 * (text.match(/[ ,()[\]]/g)?.length ?? 0);
  return runs.reduce((sum, [text, style]) => sum + ofText(text) * (style > 1 ? 0.75 : 1), 0);
}

/** The same for each of its lines, if it is broken wherever it may be. */
export function brokenWidths(label: Label): number[] {
  if (label.runs.length > 1) return [widthOf(label)];
  return label.plain.split(BREAK).map((piece) => widthOf(plainLabel(piece)));
}

export function listed(labels: (Label | undefined)[]): (Node | string)[] {
  return labels
    .filter((label) => label !== undefined)
    .flatMap((label, i) => (i === 0 ? [typeset(label)] : [", ", typeset(label)]));
}

export function described({ name, order }: IsomorphismType): (Node | string)[] {
  return name === null ? [` has order ${order}`] : [" ≅ ", typeset(name), `, of order ${order}`];
}

export function blockColour(block: number, count: number): string {
  if (count <= PALETTE.length) return `#${PALETTE[block] ?? ""}`;
  return `hsl(${Math.round(208 + block * GOLDEN_ANGLE) % 360} 62% ${[70, 84, 77][block % 3] ?? 0}%)`;
}

/** Each element's colour, by its place. */
export function coloursOf(blocks: number[][]): string[] {
  const colours: string[] = [];
  blocks.forEach((block, i) => {
    for (const place of block) colours[place] = blockColour(i, blocks.length);
  });
  return colours;
}

/** Gives something a coset's colour, or takes it away. */
export function paint(target: HTMLElement | SVGElement, colour: string | undefined): void {
  target.classList.toggle("painted", colour !== undefined);
  target.style.setProperty("--paint", colour ?? null);
}
