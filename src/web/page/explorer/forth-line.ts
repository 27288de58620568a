/** A line of Forth, with the button that takes it to the worksheet. */

import { button, element } from "../common/dom";
import { withWholeCycles } from "./labels";

export type Drop = (code: string) => void;

export function forthLine(code: string, drop: Drop): HTMLElement {
  const name = { title: "Run this in the worksheet", "aria-label": `To worksheet: ${code}` };
  const dropper = button("To worksheet", drop.bind(null, code), name);
  return element(
    "p",
    { class: "forth-line" },
    element("code", {}, ...withWholeCycles(code)),
    dropper,
  );
}
