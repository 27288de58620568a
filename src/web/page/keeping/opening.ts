/** Decides what the page opens on: a link, or the saved work. */

import type { App } from "../app";
import { shelfName, workInside } from "./copy";
import { Shelf } from "./database";
import { Desk } from "./desk";
import { openHome } from "./home";
import type { Reading } from "./home";
import { isLink, readLink } from "./link";
import { readSeeded, seedOf } from "./records";
import { openVisit } from "./visit";
import { causeOf } from "./work";
import type { Work } from "./work";

/** Puts the work into the page. Tells whether there is any, to be shown in the worksheet. */
export type Opening = (app: App) => boolean;

async function read(shelf: Shelf, seed: Work | null): Promise<Reading> {
  try {
    return { texts: await readSeeded(shelf, seed), failure: null };
  } catch (failure) {
    return { texts: seed === null ? new Map<string, string>() : seedOf(seed), failure };
  }
}

/** It needs no core, and so is done while that is being compiled. */
export async function prepareOpening(): Promise<Opening> {
  const shelf = new Shelf(shelfName());
  let seed: Work | null = null;
  let fault: string | undefined;
  try {
    seed = workInside();
  } catch (error) {
    fault = `The work inside this copy of the page cannot be read: ${causeOf(error)}.`;
  }
  const found = await (isLink(location.hash) ? readLink(location.hash) : read(shelf, seed));
  return (app) => {
    if (fault !== undefined) app.shell.notify("warning", fault);
    if ("texts" in found) return openHome(new Desk(app), shelf, found);
    openVisit(new Desk(app), shelf, seed, found);
    return true;
  };
}
