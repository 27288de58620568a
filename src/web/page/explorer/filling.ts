/** Puts an answer in its place on the screen, or else the reason why there is none. */

import { Refusal } from "../../engine/engine";
import { button, element } from "../common/dom";
import { Interrupted, Unwanted } from "./inquirer";

export type Contents = (Node | string)[];

export function remark(...contents: Contents): HTMLElement {
  return element("p", { class: "remark" }, ...contents);
}

/** What stands in `place` stays until the work is done. */
export async function fill(place: HTMLElement, work: () => Promise<Contents>): Promise<void> {
  place.ariaBusy = "true";
  try {
    place.replaceChildren(...(await work()));
  } catch (error) {
    if (error instanceof Unwanted) return;
    if (error instanceof Interrupted) {
      const again = button("Try again", () => fill(place, work));
      place.replaceChildren(remark(`${error.message} `, again));
    } else if (error instanceof Refusal) {
      const { message, notes } = error.report;
      const sentence = `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
      // The first word may be a name, whose case matters.
      const text = /^[a-z]{2,} /.test(message) ? sentence : message;
      place.replaceChildren(
        element("p", { class: "refusal" }, text),
        ...notes.map((note) => remark(note)),
      );
    } else throw error;
  }
  place.ariaBusy = null;
}
