/** Draws a graph that the core has laid out. Its nodes are buttons. */

import type { Figure, FigureNode, Label, Point, Stroke } from "../../engine/exploring";
import { element } from "../common/dom";
import { typeset, widthOf } from "./labels";
import { rove } from "./roving";

const MARGIN = 10;
const LINE_HEIGHT = 17;
const FONT_SIZE = 15;
const SMALL_FONT_SIZE = 12;
/** A box's name alone is this large at most: more in a wide figure, which is shrunk more. */
const BRIEF_FONT_SIZE = { least: 28, most: 42, perWidth: 0.04 };
/** About the side of a pane. In one, a graph's names cannot be read if it is shrunk this much. */
const PANE_SIDE = 360;
const UNREADABLE_SHRINKING = 2.6;
const DOT_RADIUS = 8;
const DASHES = ["none", "7 3", "2 3"];
const ARROW = { length: 10, halfWidth: 4 };
/** By type style, in ems. */
const DROPS = [0, 0, -0.36, 0.22];

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

function text({ runs }: Label, middle: number, size: number, kind: string): SVGElement {
  let level = 0;
  const spans = runs.map(([run, style]) => {
    const dy = (DROPS[style] ?? 0) * size - level;
    level += dy;
    const look = { "font-style": style === 1 ? "italic" : "normal" };
    return shape("tspan", { dy, "font-size": style > 1 ? 0.7 * size : size, ...look }, run);
  });
  return shape("text", { y: middle + 0.32 * size, class: kind }, ...spans);
}

function line(path: Point[], { colour, dashes, hasArrow }: Stroke, weight = 1): SVGElement {
  const look = { points: path.join(" "), "stroke-dasharray": DASHES[dashes] ?? "none" };
  const made = shape("g", { class: "edge" }, shape("polyline", look));
  made.style.cssText = `--stroke: #${colour}; --weight: ${weight}`;
  const [before, tip] = path.slice(-2);
  if (hasArrow && before !== undefined && tip !== undefined) {
    const angle = (Math.atan2(tip[1] - before[1], tip[0] - before[0]) * 180) / Math.PI;
    const points = `0,0 ${-ARROW.length},${ARROW.halfWidth} ${-ARROW.length},${-ARROW.halfWidth}`;
    const transform = `translate(${tip.join(" ")}) rotate(${angle}) scale(${weight})`;
    made.append(shape("polygon", { points, transform }));
  }
  return made;
}

/** A box of several lines also has its first alone, in large type, for when the figure is small. */
function node({ centre, size, lines, isMarked }: FigureNode, briefSize: number): SVGElement {
  const [width, height] = size;
  const [first] = lines;
  const isBox = lines.length > 1;
  const outline = { x: -width / 2, y: -height / 2, width, height, rx: isBox ? 7 : height / 2 };
  const texts = lines.map((label, i) => {
    const middle = LINE_HEIGHT * (i - (lines.length - 1) / 2);
    return text(label, middle, i === 0 ? FONT_SIZE : SMALL_FONT_SIZE, isBox ? "full" : "");
  });
  if (isBox && first !== undefined) {
    texts.push(text(first, 0, Math.min(briefSize, (0.85 * width) / widthOf(first)), "brief"));
  }
  const name = lines.map((label) => label.plain).join(", ") + (isBox && isMarked ? ", normal" : "");
  const attributes = {
    class: isMarked ? "node marked" : "node",
    role: "button",
    transform: `translate(${centre.join(" ")})`,
  };
  return shape("g", attributes, shape("title", {}, name), shape("rect", outline), ...texts);
}

function legend(lines: Figure["legend"]): HTMLElement {
  const sample = (stroke: Stroke): SVGElement =>
    shape(
      "svg",
      { viewBox: "0 -6 32 12", "aria-hidden": "true" },
      line(
        [0, 32].map((x) => [x, 0]),
        stroke,
      ),
    );
  const items = lines.map(([stroke, label]) =>
    element("span", {}, stroke !== null && sample(stroke), typeset(label), " "),
  );
  return element("p", { class: "caption legend" }, ...items);
}

export class FigureView {
  readonly dom: HTMLElement;
  readonly nodes: SVGElement[];
  readonly edges: SVGElement[];

  constructor(title: string, figure: Figure, choose: (node: number) => void) {
    const [[left, top], [right, bottom]] = figure.bounds;
    const [width, height] = [right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
    const viewBox = `${left - MARGIN} ${top - MARGIN} ${width} ${height}`;
    this.edges = figure.edges.map(({ path, stroke }) => line(path, stroke));
    const { least, most, perWidth } = BRIEF_FONT_SIZE;
    const briefSize = Math.min(most, Math.max(least, perWidth * width));
    this.nodes = figure.nodes.map((laidOut) => node(laidOut, briefSize));
    this.nodes.forEach((made, i) => {
      made.addEventListener("click", choose.bind(null, i));
    });
    const drawing = shape("svg", { viewBox, role: "group", "aria-label": title });
    const shrinking = Math.max(width, height) / PANE_SIDE;
    const hasDots = shrinking > UNREADABLE_SHRINKING && figure.nodes[0]?.lines.length === 1;
    const dotEdges = hasDots ? this.addDots(figure, shrinking) : [];
    for (const part of [...this.edges, ...dotEdges, ...this.nodes]) drawing.append(part);
    drawing.style.cssText = `--width: ${width}px; --height: ${height}px`;
    const frame = element("div", { class: "frame" }, drawing);
    rove(frame, this.nodes);
    this.dom = element("div", { class: "figure-view" }, frame, legend(figure.legend));
  }

  /** Until the figure is enlarged, dots stand for its nodes. Gives the edges between the dots. */
  private addDots({ nodes, edges }: Figure, shrinking: number): SVGElement[] {
    const widest = Math.max(...nodes.map(({ size }) => size[0]));
    const radius = Math.min(DOT_RADIUS * shrinking, 0.4 * widest);
    for (const edge of this.edges) edge.classList.add("full");
    for (const made of this.nodes) {
      for (const part of made.children) part.classList.add("full");
      const dot = { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: radius };
      made.append(shape("rect", { ...dot, class: "brief" }));
    }
    return edges.map(({ ends, stroke }) => {
      const [x, y] = nodes[ends[0]]?.centre ?? [0, 0];
      const [toX, toY] = nodes[ends[1]]?.centre ?? [0, 0];
      const reach = 1 - radius / Math.hypot(toX - x, toY - y);
      const tip: Point = [x + reach * (toX - x), y + reach * (toY - y)];
      const made = line([[x, y], tip], stroke, (0.7 * radius) / DOT_RADIUS);
      made.classList.add("brief");
      return made;
    });
  }
}
