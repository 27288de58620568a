/** The first screen: something to try, and the ways into the rest. */

import type { Content, Handout, Showpiece } from "../../content/content";
import type { App } from "../app";
import { button, counted, element } from "../common/dom";
import { image } from "../common/image";
import { isDone, tasksOf } from "../worksheet/lab";
import { newSheet } from "../worksheet/sheet";
import type { Sheet } from "../worksheet/sheet";

/** `bundle.ts` puts it in. */
declare const CONTENT: Content;
const { tutorial, labs, gallery } = CONTENT;

export const START = "Start";

const FIRST_TRIES = [
  ["S4 Show-Lattice", "Draw the subgroups"],
  ["U(20) Cyclic? . Why", "Ask, and hear why"],
  ["S4 V4 Quotient .Name", "Name a quotient"],
  ["A5 Show-Characters", "Get exact characters"],
] as const;
const FIRST_GROUPS = ["S3", "Z12", "Q8", "A4", "S4", "A5"];

/** Shows the explorer, on the group of this name. */
type Explore = (name: string) => void;

function begun(app: App, { id }: Handout): Sheet | undefined {
  return app.binder.sheets.find((sheet) => sheet.id === id);
}

function blank({ id, title, cells }: Handout): Sheet {
  return { id, title, cells: cells.map((cell) => ({ ...cell, shown: [] })) };
}

function open(app: App, handout: Handout): void {
  const sheet = begun(app, handout);
  app.openSheet(sheet ?? blank(handout));
  app.sheetView.dom.focus({ preventScroll: true });
  if (sheet === undefined && handout !== tutorial) app.sheetView.runOpening();
}

/** An example does not belong at the end of a lab. */
function tryOut(app: App, code: string): void {
  const isPlain = (sheet: Sheet): boolean => tasksOf(sheet.cells).length === 0;
  const { open, sheets } = app.binder;
  app.openSheet([open, ...sheets].find(isPlain) ?? newSheet("Examples"));
  app.dropIntoWorksheet(code);
}

function tile(kind: string, press: () => void, ...parts: (Node | string)[]): HTMLElement {
  const made = button(null, press, { class: `tile ${kind}` });
  made.append(...parts);
  return made;
}

function firstGroups(explore: Explore): HTMLElement {
  const opener = (name: string): HTMLElement =>
    button(name, explore.bind(null, name), { "aria-label": `Explore ${name}` });
  const invitation = element("span", {}, "Or click through a group:");
  return element("p", { class: "groups" }, invitation, ...FIRST_GROUPS.map(opener));
}

function hero(app: App, explore: Explore): HTMLElement {
  const tries = FIRST_TRIES.map(([code, purpose]) =>
    tile(
      "try",
      tryOut.bind(null, app, code),
      element("code", {}, code),
      element("span", {}, purpose),
    ),
  );
  const words = element(
    "div",
    {},
    element("h2", {}, "Finite groups, ", element("span", {}, "in a few words")),
    element("p", { class: "lead" }, "Compute with groups, draw them, and ask why. Try a line:"),
    element("div", { class: "tries" }, ...tries),
    firstGroups(explore),
  );
  const svg = gallery[1]?.svg;
  return element("section", { class: "hero" }, words, !!svg && image(svg, ""));
}

function ways(app: App, labsHeading: HTMLElement, galleryHeading: HTMLElement): HTMLElement {
  const way = (name: string, about: string, press: () => void): HTMLElement =>
    tile("way", press, element("strong", {}, name), element("span", {}, about));
  const goTo = (heading: HTMLElement) => (): void => {
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  };
  return element(
    "div",
    { class: "ways" },
    way("Tutorial", "From a table to your own words", open.bind(null, app, tutorial)),
    way("Explorer", "Click through a group; no code", () => {
      app.shell.showScreen("Explorer");
    }),
    way("Labs", `${labs.length} sheets that check your answers`, goTo(labsHeading)),
    way("Gallery", "From necklaces to Rubik's cube", goTo(galleryHeading)),
  );
}

function labTile(app: App, lab: Handout, at: number): HTMLElement {
  const standing = element("span");
  const update = (): void => {
    const sheet = begun(app, lab);
    const tasks = tasksOf((sheet ?? blank(lab)).cells);
    const [done, all] = [tasks.filter(isDone).length, counted(tasks.length, "task")];
    standing.textContent = sheet === undefined ? all : `${done} of ${all} done`;
    made.classList.toggle("done", done > 0 && done === tasks.length);
  };
  const subject = lab.title.replace(/^Lab \d+: (.)/, (_, first: string) => first.toUpperCase());
  const number = element("b", {}, String(at + 1));
  const made = tile(
    "lab",
    open.bind(null, app, lab),
    number,
    element("strong", {}, subject),
    standing,
  );
  app.shell.screenShown.listen(update);
  app.binder.turned.listen(update);
  update();
  return made;
}

/** Its letters are as large as lets the first line, and then the rest, fit the card. */
function printout(text: string): HTMLElement {
  const columns = Math.max(text.search(/\n|$/), Math.sqrt(6 * text.length));
  return element("pre", { style: `--columns: ${columns}` }, text);
}

function card(app: App, { title, caption, code, svg, text }: Showpiece): HTMLElement {
  const view = svg === null ? printout(text) : image(svg, title);
  const run = button(element("code", {}, code), tryOut.bind(null, app, code), {
    title: "Run this",
  });
  return element(
    "article",
    { class: "card" },
    element("div", { class: "view" }, view),
    element("h3", {}, title),
    element("p", {}, caption),
    run,
  );
}

function screen(app: App, explore: Explore): HTMLElement {
  const labsHeading = element("h2", { tabindex: "-1" }, "Labs");
  const galleryHeading = element("h2", { tabindex: "-1" }, "Gallery");
  return element(
    "div",
    { class: "start" },
    hero(app, explore),
    ways(app, labsHeading, galleryHeading),
    labsHeading,
    element("div", { class: "labs" }, ...labs.map((lab, at) => labTile(app, lab, at))),
    galleryHeading,
    element("div", { class: "gallery" }, ...gallery.map((piece) => card(app, piece))),
  );
}

export function addStart(app: App, explore: Explore): void {
  app.shell.addScreen(START, screen.bind(null, app, explore));
}
