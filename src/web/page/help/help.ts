/** The side panel in which the live dictionary is searched and browsed. */

import type { Word } from "../../engine/protocol";
import type { App } from "../app";
import { button, counted, element } from "../common/dom";
import { entry } from "./entry";
import { search } from "./search";

const HELP = "Help";
const OWN = "Your words";
const MOST_SHOWN = 40;

const SHORTCUTS = [
  ["Shift+Enter", "Run the cell, and move on"],
  ["Ctrl+Enter", "Run the cell, and stay"],
  ["Ctrl+.", "Stop"],
  ["↑ ↓", "At a cell's edge, go to the next"],
  ["Ctrl+Space", "Offer words"],
  ["Tab", "Take the offered word, or leave the cell"],
  ["Ctrl+Z", "Undo typing"],
  ["F1", "Help on the word at the cursor"],
  ["Esc", "Close this panel"],
] as const;

function shortcuts(): HTMLElement {
  const rows = SHORTCUTS.flatMap(([keys, purpose]) => [
    element("dt", {}, element("kbd", {}, keys)),
    element("dd", {}, purpose),
  ]);
  const forMac = element("p", { class: "remark" }, "On a Mac, ⌘ serves to run, stop and undo.");
  const heading = element("summary", {}, "Keyboard shortcuts");
  return element("details", {}, heading, element("dl", {}, ...rows), forMac);
}

class Help {
  readonly dom: HTMLElement;
  private readonly query = element("input", {
    type: "search",
    placeholder: "A word or an idea, such as coset",
    "aria-label": "Search the words",
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
    "data-first": true,
  });
  private readonly count = element("p", { class: "remark", role: "status" });
  private readonly body = element("div");
  private topic: string | null = null;
  /** What is on show. While it stays the same, so do open entries and the focus. */
  private drawn = "";

  constructor(private readonly app: App) {
    this.dom = element("div", { class: "help" }, this.query, this.count, this.body);
    this.query.addEventListener("input", () => {
      this.topic = null;
      this.draw();
    });
    app.workspace.refreshed.listen(this.draw.bind(this));
    this.draw();
  }

  lookUp(name: string): void {
    [this.query.value, this.topic] = [name, null];
    this.draw();
    this.body.querySelector("summary")?.focus();
  }

  private browse(topic: string | null): void {
    this.topic = topic;
    this.draw();
    this.body.querySelector("button")?.focus();
  }

  private draw(): void {
    const words = this.app.workspace.vocabulary.listed();
    const query = this.query.value.trim();
    if (query !== "") this.drawFound(query, search(query, words));
    else if (this.topic !== null) this.drawTopic(this.topic, words);
    else this.drawTopics(words);
  }

  private show(what: unknown[], make: () => HTMLElement[]): void {
    const description = JSON.stringify(what);
    if (description !== this.drawn) this.body.replaceChildren(...make());
    this.drawn = description;
  }

  private entries(words: Word[]): HTMLDetailsElement[] {
    return words.map((word) => entry(this.app, word, this.lookUp.bind(this)));
  }

  private drawFound(query: string, found: Word[]): void {
    const best = found.slice(0, MOST_SHOWN);
    const cut = found.length > best.length ? `The best ${best.length} of ` : "";
    this.count.textContent =
      found.length === 0
        ? "No word fits. Try another term, or clear the search to see the topics."
        : cut + counted(found.length, "word");
    this.show([query, best], () => {
      const entries = this.entries(best);
      entries[0]?.toggleAttribute("open", true);
      return entries;
    });
  }

  private drawTopic(topic: string, all: Word[]): void {
    const words = all.filter((word) => (word.topic ?? OWN) === topic);
    this.count.textContent = "";
    this.show([topic, words], () => [
      button("← All topics", this.browse.bind(this, null), { class: "quiet" }),
      element("h3", {}, topic),
      ...this.entries(words),
    ]);
  }

  private drawTopics(words: Word[]): void {
    const topics = [...new Set(words.map((word) => word.topic ?? OWN))];
    topics.sort((one, other) => Number(other === OWN) - Number(one === OWN));
    this.count.textContent =
      "The group comes first, and then the question: S4 Center. " +
      "An effect such as ( G -- n ) says what a word takes, and what it leaves.";
    this.show(topics, () => [
      shortcuts(),
      element("h3", {}, "Topics"),
      element(
        "div",
        { class: "topics" },
        ...topics.map((it) => button(it, this.browse.bind(this, it))),
      ),
    ]);
  }
}

export function addHelp(app: App): void {
  let help: Help | undefined;
  let pointed: Word | undefined;
  app.shell.addPanel(HELP, () => (help = new Help(app)).dom);
  app.sheetView.cursorMoved.listen((word) => (pointed = word));
  document.addEventListener("keydown", (event) => {
    if (event.key !== "F1") return;
    event.preventDefault();
    const word = app.sheetView.dom.contains(document.activeElement) ? pointed : undefined;
    app.shell.showPanel(HELP);
    if (word !== undefined) help?.lookUp(word.name);
  });
}
