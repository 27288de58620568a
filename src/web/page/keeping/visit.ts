/** The page opened by a link: a fresh session, which touches the saved work only if it is kept. */

import { button, element } from "../common/dom";
import type { Shelf } from "./database";
import type { Desk } from "./desk";
import { addressWithoutLink } from "./link";
import type { Link } from "./link";
import { addFilesPanel, section } from "./panel";
import { additionOf, readSeeded } from "./records";
import { causeOf, hasWords } from "./work";
import type { Work } from "./work";

const APART = "This link runs in a fresh session, apart from your saved work. ";

/** In a teacher's copy, the link may use the words and files of the `seed`. */
export function openVisit(desk: Desk, shelf: Shelf, seed: Work | null, link: Link): void {
  const { app, holdings } = desk;
  const { words, sheets, files } = link.work;
  desk.placeFiles([...(seed?.files ?? []), ...files]);
  const dictionaries = [seed?.words ?? "", words].filter(hasWords);
  const steps = dictionaries.map((after) => ({ before: "", after, yields: false }));
  const placed = desk.placeWords(steps);
  app.binder.load(sheets);
  if (link.runsAtOnce) app.sheetView.runAll();
  const followed = placed.then(holdings.followWords.bind(holdings));

  let isKeeping = false;
  const keep = async (): Promise<void> => {
    if (isKeeping) return;
    isKeeping = true;
    try {
      app.sheetView.stop();
      await followed;
      await holdings.followWords();
      await readSeeded(shelf, seed);
      const isNew = ({ name, base64 }: Work["files"][0]): boolean =>
        !seed?.files.some((file) => file.name === name && file.base64 === base64);
      const work = { ...desk.work, files: desk.work.files.filter(isNew) };
      await shelf.change(additionOf(work, seed?.words));
      desk.reopen(addressWithoutLink());
    } catch (error) {
      isKeeping = false;
      const told = `This browser cannot store it: ${causeOf(error) || "its storage is full"}. `;
      app.shell.notify("warning", told, desk.backupButton());
    }
  };
  const leave = (): void => {
    location.assign(addressWithoutLink());
  };
  const choices = (): HTMLElement =>
    element(
      "span",
      { class: "actions" },
      button("Keep this in my work", keep),
      button("Open my saved work", leave, { class: "quiet" }),
    );
  if (link.fault !== undefined) app.shell.notify("warning", link.fault);
  app.shell.notify("news", APART, choices());
  app.shell.corner.prepend(element("span", { class: "saved-state" }, "Not kept"));
  addFilesPanel(desk, () => [
    section("This visit", element("p", { class: "remark" }, APART), choices()),
  ]);

  const typed = (): string =>
    app.binder.sheets.flatMap(({ cells }) => cells.map((cell) => cell.source)).join("");
  const asItCame = typed();
  desk.isAtRisk = () => typed() !== asItCame;
  window.addEventListener("hashchange", () => {
    location.reload();
  });
}
