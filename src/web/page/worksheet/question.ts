/** The line in which the user answers a word that asks. */

import type { Answer } from "../../engine/posts";
import { button, element } from "../common/dom";

export class Question {
  readonly dom: HTMLFormElement;
  private readonly input = element("input", {
    "aria-label": "Your answer",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  private give: ((answer: Answer) => void) | undefined;

  constructor() {
    const end = button("End input", () => this.give?.(null), { class: "quiet" });
    const enter = element("button", { class: "primary" }, "Enter");
    this.dom = element("form", { class: "question", hidden: true }, this.input, enter, end);
    // The menu says that Esc cancels, and from a whole line it takes this word for that.
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.give?.("cancel");
    });
    this.dom.addEventListener("submit", (event) => {
      event.preventDefault();
      this.give?.(this.input.value);
    });
  }

  /** The line stays until `close`, so that a phone's keyboard does too. */
  async ask(): Promise<Answer> {
    this.dom.hidden = false;
    this.input.focus();
    this.dom.scrollIntoView({ block: "nearest" });
    const answer = await new Promise<Answer>((resolve) => (this.give = resolve));
    this.give = undefined;
    this.input.value = "";
    return answer;
  }

  close(): void {
    this.give = undefined;
    this.dom.hidden = true;
  }
}
