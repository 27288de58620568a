/** The page opened without a link: it brings back the saved work, and saves what follows. */

import { button, download, element } from "../common/dom";
import type { Shelf, Texts } from "./database";
import type { Desk } from "./desk";
import { Keeper } from "./keeper";
import { addressWithoutLink, isLink } from "./link";
import { otherShelves } from "./other-shelves";
import { addFilesPanel, section } from "./panel";
import { sortOut } from "./records";
import type { Stored } from "./records";
import { causeOf } from "./work";

export interface Reading {
  texts: Texts;
  /** Why the shelf could not be read, or null. */
  failure: unknown;
}

function storageFault(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull
    ? "This browser's storage is full, so your latest work is not saved. "
    : "This browser refuses this page its storage, so your work is not saved. ";
}

/** Shows in the header whether all is saved, and in a notice why not. */
function showState(desk: Desk, keeper: Keeper, readingFailure: unknown): void {
  const { shell } = desk.app;
  const state = element("span", { class: "saved-state" });
  shell.corner.prepend(state);
  let notice: HTMLElement | undefined;
  const show = (failure: unknown): void => {
    state.textContent = failure !== null ? "Not saved" : keeper.isSaved ? "Saved" : "Saving";
    state.classList.toggle("failed", failure !== null);
    if (failure !== null) {
      notice ??= shell.notify("warning", storageFault(failure), desk.backupButton());
    } else if (keeper.isSaved) {
      notice?.remove();
      notice = undefined;
    }
  };
  keeper.changed.listen(() => {
    show(keeper.failure ?? readingFailure);
  });
  if (readingFailure !== null) show(readingFailure);
}

function tellOf({ app }: Desk, { unreadable, renamed, sheets, files }: Stored): void {
  if (unreadable[0] !== undefined) {
    const all = unreadable.map(({ text }) => text).join("\n");
    app.shell.notify(
      "warning",
      `Some saved work cannot be read: ${unreadable[0].cause}. It is left as it is. `,
      button("Download it", download.bind(null, "unread-work.txt", all)),
    );
  }
  const names = [...renamed].map(
    (key) => `“${sheets.get(key)?.title ?? files.get(key)?.name ?? ""}”`,
  );
  if (names.length > 0) {
    app.shell.notify(
      "news",
      `There were two versions, and both are kept: see ${names.join(", ")}.`,
    );
  }
}

function afresh(desk: Desk, shelf: Shelf, keeper: Keeper): HTMLElement {
  const start = async (): Promise<void> => {
    if (!confirm("Delete all your words, worksheets and files here? This cannot be undone."))
      return;
    try {
      await keeper.settle();
      await shelf.clear();
      desk.reopen(addressWithoutLink());
    } catch (error) {
      desk.app.shell.notify("warning", `Nothing was deleted: ${causeOf(error)}.`);
    }
  };
  return section(
    "All your work",
    element(
      "p",
      { class: "remark" },
      "It is saved in this browser only. A download keeps it safe.",
    ),
    element("div", { class: "actions" }, desk.backupButton(), button("Start afresh…", start)),
  );
}

/** Tells whether there is work to come back to. */
export function openHome(desk: Desk, shelf: Shelf, { texts, failure }: Reading): boolean {
  const { app, holdings } = desk;
  const stored = sortOut(texts);
  const steps = [...stored.steps.values()];
  const sheets = [...stored.sheets.values()];
  const openId = stored.openId ?? sheets[0]?.id;
  // The order of the records changes with each save.
  sheets.sort((one, other) => one.title.localeCompare(other.title, "en", { numeric: true }));
  if (sheets.length > 0) app.binder.load(sheets, openId);
  desk.placeFiles(stored.files.values());

  const keeper = new Keeper(shelf, app.binder, holdings, stored);
  void desk.placeWords(steps).then(async (hasLoaded) => {
    await holdings.followWords();
    const isWhole = hasLoaded && steps.length <= 1;
    keeper.followWords(steps[0]?.after ?? "", isWhole ? [] : [...stored.steps.keys()]);
  });
  // A cell's outputs are noted just after it ends.
  app.workspace.ran.listen(() => setTimeout(keeper.flush.bind(keeper)));
  showState(desk, keeper, failure);
  tellOf(desk, stored);
  addFilesPanel(desk, () => [afresh(desk, shelf, keeper), otherShelves(desk, shelf, keeper)]);

  desk.isAtRisk = () => {
    keeper.flush();
    return !keeper.isSaved;
  };
  window.addEventListener("hashchange", () => {
    if (!isLink(location.hash)) return;
    void keeper.settle().then(location.reload.bind(location));
  });
  return sheets.length + steps.length + stored.files.size > 0;
}
