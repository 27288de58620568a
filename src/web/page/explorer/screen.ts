/** The explorer's screen: the choice of a group, the way to it, and the Forth for the last click. */

import type { GroupPortrait } from "../../engine/exploring";
import { button, element } from "../common/dom";
import type { Context } from "./context";
import { fill, remark } from "./filling";
import { forthLine } from "./forth-line";
import type { Drop } from "./forth-line";
import { GroupView } from "./group-view";
import type { Inquirer } from "./inquirer";
import { described } from "./labels";
import { Library } from "./library";
import { codeOf, lettersFor, librarySubject, subjectNamed } from "./subject";
import type { Subject } from "./subject";

const SUGGESTIONS = ["S3", "Q8", "A4", "S4", "D6", "U(20)", "Z2xZ4", "GL(2,3)"];
const FORMS =
  "Try a name (S4, D6, U(20), C2 × D4, GL(2,3)), a library number (71), SmallGroup(16,3), " +
  "permutations ((1 2 3), (1 2)), relations (a,b | a^4, b^2, abab) or a constant from the worksheet.";
/** The most generators that letters are offered for. */
const MOST_LETTERS = 8;

/** A group, with the generators of the subgroup that was chosen in it. */
interface Step {
  subject: Subject;
  places: number[];
}

/** The square's symmetries over their centre, in which every part of the screen has something. */
const FIRST: Step = {
  subject: { title: "D4", code: "D4", isOwn: false, letters: "r,s" },
  places: [2],
};

export class ExplorerScreen implements Context {
  readonly dom: HTMLElement;
  private readonly name = element("input", {
    "aria-label": "A group's name",
    placeholder: "S4, C2 × D4, 71, …",
    autocapitalize: "off",
    spellcheck: "false",
  });
  private readonly suggestions = element("div", { class: "suggestions" });
  private readonly complaint = element("div", { class: "complaint", role: "alert" });
  private readonly heading = element("div", { class: "title" });
  private readonly stage = element("div");
  private readonly lastLine = element("div", { class: "last-line" });
  private readonly library = new Library(this, (number) => {
    this.open([], { subject: librarySubject(number), places: [] });
  });
  /** The groups that the one in view was made from. */
  private trail: Step[] = [];
  private view: GroupView | undefined;
  private openings = 0;

  constructor(
    readonly inquirer: Inquirer,
    readonly drop: Drop,
  ) {
    const stopper = button("■ Stop", inquirer.stop.bind(inquirer), { class: "stop", hidden: true });
    inquirer.busyChanged.listen((isBusy) => (stopper.hidden = !isBusy));
    const label = element("strong", {}, "In Forth");
    const foot = element("div", { class: "foot" }, label, this.lastLine, stopper);
    const parts = [this.toolbar(), this.complaint, this.library.dom, this.heading, this.stage];
    this.dom = element(
      "div",
      { class: "explorer" },
      element("div", { class: "body" }, ...parts),
      foot,
    );
  }

  echo(code: string): void {
    this.lastLine.replaceChildren(forthLine(code, this.drop));
  }

  descend(subject: Subject): void {
    const { view, trail } = this;
    if (view === undefined) return;
    this.open([...trail, { subject: view.subject, places: view.places }], { subject, places: [] });
  }

  explore(name: string): void {
    this.name.value = name;
    if (name.trim() === "") {
      this.complaint.replaceChildren(remark(FORMS));
      return;
    }
    this.open([], { subject: subjectNamed(name, this.inquirer.ownGroups), places: [] }, true);
  }

  /** Catches up with the worksheet, whose direction or groups may have changed. */
  async refresh(wanted?: string): Promise<void> {
    const { inquirer } = this;
    const before = inquirer.conventions.join();
    await inquirer.followWorksheet();
    const suggest = (name: string): HTMLElement =>
      button(name, this.explore.bind(this, name), { class: "quiet" });
    this.suggestions.replaceChildren(...[...inquirer.ownGroups, ...SUGGESTIONS].map(suggest));
    const { view, trail } = this;
    if (wanted !== undefined) this.explore(wanted);
    else if (this.openings === 0) this.open([], FIRST);
    else if (view !== undefined && (view.subject.isOwn || before !== inquirer.conventions.join())) {
      this.open(trail, { subject: view.subject, places: view.places });
    }
  }

  private toolbar(): HTMLElement {
    const submit = element("button", { class: "primary" }, "Explore");
    const form = element("form", {}, this.name, submit);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.explore(this.name.value);
    });
    const browse = (): void => {
      const isOpen = !this.library.dom.toggleAttribute("hidden");
      browser.ariaExpanded = String(isOpen);
      if (isOpen) this.library.browse(Number(this.view?.portrait.type.order ?? 1));
    };
    const browser = button("Library", browse, { "aria-expanded": "false" });
    const menu = button("Text menu", this.drop.bind(null, "Menu"), {
      title: "Runs Menu in the worksheet",
    });
    return element("div", { class: "chooser" }, form, browser, this.suggestions, menu);
  }

  /** If the group is refused, the one in view stays. */
  private open(trail: Step[], { subject, places }: Step, wasTyped = false): void {
    const opening = ++this.openings;
    const isWanted = (): boolean => opening === this.openings;
    const asking = { code: codeOf(subject), isOwn: subject.isOwn, isWanted };
    const show = async (): Promise<[]> => {
      const portrait = await this.inquirer.ask("group", asking);
      // Places mean nothing in a group whose elements have changed under the same name.
      const names = ({ elements }: GroupPortrait): string => JSON.stringify(elements ?? null);
      const hasChanged =
        this.view?.subject === subject && names(this.view.portrait) !== names(portrait);
      const hadFocus = [this.stage, this.heading].some((it) => it.contains(document.activeElement));
      this.echo(`${asking.code} .Name`);
      this.trail = trail;
      this.view?.close();
      this.view = new GroupView(this, subject, portrait, hasChanged ? [] : places);
      this.stage.replaceChildren(this.view.dom);
      this.entitle(this.view);
      if (hadFocus) this.heading.querySelector("h2")?.focus();
      return [];
    };
    this.inquirer.makeWay();
    void fill(this.complaint, show).then(() => {
      const isRefused = isWanted() && this.complaint.querySelector(".refusal") !== null;
      if (wasTyped && isRefused) this.complaint.append(remark(FORMS));
    });
  }

  private entitle({ subject, portrait }: GroupView): void {
    const back = (step: Step, depth: number): (Node | string)[] => {
      const go = this.open.bind(this, this.trail.slice(0, depth), step, false);
      return [
        button(step.subject.title, go, { "aria-label": `Back to ${step.subject.title}` }),
        "›",
      ];
    };
    const { type, library } = portrait;
    const isNamedSo = type.name?.plain === subject.title;
    const kind = isNamedSo ? [`, of order ${type.order}`] : described(type);
    const title = element(
      "h2",
      { tabindex: "-1" },
      element("i", {}, "G"),
      ` = ${subject.title}`,
      ...kind,
    );
    const hasPermutations = portrait.generators.some(({ plain }) => /\(\d+ \d/.test(plain));
    const direction = this.inquirer.conventions[0] ? "right to left" : "left to right";
    const facts = [
      library && `group ${library.number} · SmallGroup(${type.order},${library.id})`,
      hasPermutations ? `permutations multiply ${direction}` : undefined,
    ];
    const line = remark(facts.filter((fact) => fact !== undefined).join(" · "));
    this.heading.replaceChildren(...this.trail.flatMap(back), title, line);
    const count = portrait.generators.length;
    if (portrait.elements !== undefined && count > 0 && count <= MOST_LETTERS) {
      this.heading.append(this.letteringOption(subject, lettersFor(subject, count)));
    }
  }

  private letteringOption(subject: Subject, offered: string): HTMLElement {
    const box = element("input", { type: "checkbox", checked: subject.letters !== undefined });
    box.addEventListener("change", () => {
      const letters = box.checked ? offered : undefined;
      this.open(this.trail, { subject: { ...subject, letters }, places: [] });
    });
    const key = element("span", { class: "remark" });
    if (subject.letters !== undefined) {
      const code = `${codeOf(subject)} Generators [: DUP . ." = " Unwrap . CR ;] Each`;
      const asking = { code, isOwn: subject.isOwn, isWanted: () => this.view?.subject === subject };
      void fill(key, async () => [(await this.inquirer.printed(asking)).replace(/ *\n/g, ", ")]);
    }
    const label = element("label", {}, box, `Words in ${subject.letters ?? offered}`);
    return element("div", { class: "lettering" }, key, label);
  }
}
