/** A copy of the page with work inside. */

import { decodeWork, encode, randomId } from "./work";
import type { Work } from "./work";

const HOLDER = "#gw-work";

/** The page as it came, before anything was drawn. Its script must stay the same, or may not run. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** Each copy has a shelf of its own, wherever it is opened from. */
export function shelfName(): string {
  const id = pristine.querySelector(HOLDER)?.getAttribute("data-copy");
  return id ? `copy ${id}` : "page";
}

/** Null in the plain page. Throws if it cannot be read. */
export function workInside(): Work | null {
  const text = pristine.querySelector(HOLDER)?.textContent ?? "";
  return text === "" ? null : decodeWork(text);
}

export function pageWith(work: Work): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  const holder = page.querySelector(HOLDER);
  holder?.setAttribute("data-copy", randomId());
  // Without this sign, no text can end the element that holds it.
  holder?.replaceChildren(encode(work).replaceAll("<", "\\u003c"));
  return `<!doctype html>\n${page.outerHTML}\n`;
}
