/** Reaches the work done in other copies of the page, such as the one that a teacher has replaced. */

import { button, element } from "../common/dom";
import { Shelf } from "./database";
import type { Desk } from "./desk";
import type { Keeper } from "./keeper";
import { addressWithoutLink } from "./link";
import { section } from "./panel";
import { additionOf, sortOut } from "./records";
import type { Stored } from "./records";
import { endsOf, joinSteps } from "./restore";
import { causeOf, NO_WORK } from "./work";

async function bring({ steps, sheets, files }: Stored, shelf: Shelf): Promise<void> {
  const { text, overruled } = joinSteps([...steps.values()]);
  const dictionaries = text === null ? endsOf([...steps.values()]) : [text, ...overruled];
  const parts = [
    ...dictionaries.map((words) => ({ ...NO_WORK, words })),
    { words: "", sheets: [...sheets.values()], files: [...files.values()] },
  ];
  await shelf.change(new Map(parts.flatMap((part) => [...additionOf(part)])));
}

export function otherShelves(desk: Desk, own: Shelf, keeper: Keeper): HTMLElement {
  const list = element("ul", { class: "things" });
  const whole = section("Your work in other copies of this page", list);
  const add = (stored: Stored): void => {
    const titles = [...stored.sheets.values()].map((sheet) => sheet.title).join(", ");
    const copy = async (): Promise<void> => {
      try {
        await keeper.settle();
        if (keeper.failure !== null) throw new Error("your work here is not saved");
        await bring(stored, own);
        desk.reopen(addressWithoutLink());
      } catch (error) {
        desk.app.shell.notify("warning", `It cannot be copied here: ${causeOf(error)}.`);
      }
    };
    const copier = button("Copy here", copy, { "aria-label": `Copy here: ${titles}` });
    list.append(element("li", {}, element("span", {}, titles), copier));
    whole.hidden = false;
  };
  const fill = async (): Promise<void> => {
    for (const shelf of await Shelf.all()) {
      const stored = shelf.name === own.name ? null : sortOut(await shelf.read());
      if (stored !== null && stored.sheets.size > 0) add(stored);
    }
  };
  whole.hidden = true;
  // The page has already said so if the browser refuses.
  fill().catch(() => undefined);
  return whole;
}
