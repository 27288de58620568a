/** The frame of the page: one screen at a time, a side panel, and notices. */

import { button, element, signButton } from "./common/dom";
import { Signal } from "./common/signal";

interface Part {
  opener: HTMLElement;
  make(): HTMLElement;
  dom?: HTMLElement;
}

export class Shell {
  /** For small things at the end of the header. */
  readonly corner = element("div", { class: "corner" });
  readonly screenShown = new Signal<string>();
  private readonly tabs = element("nav", { "aria-label": "Screens" });
  private readonly panelOpeners = element("div", { class: "openers" });
  private readonly notices = element("div", { class: "notices", role: "status" });
  private readonly main = element("main");
  private readonly aside = element("aside", { hidden: true, tabindex: "-1" });
  private readonly screens = new Map<string, Part>();
  private readonly panels = new Map<string, Part>();
  private openPanel: string | null = null;
  /** Where the focus was when the panel was opened. */
  private origin: Element | null = null;

  constructor() {
    const name = element("h1", {}, "group", element("span", {}, "words"));
    const bar = element("div", { class: "bar" }, name, this.tabs, this.corner, this.panelOpeners);
    const below = element("div", { class: "below" }, this.main, this.aside);
    document.body.append(element("header", {}, bar, this.notices), below);
    this.aside.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.showPanel(null);
    });
  }

  /** It is made when it is first shown. */
  addScreen(name: string, make: () => HTMLElement): void {
    const opener = this.tabs.appendChild(button(name, this.showScreen.bind(this, name)));
    this.screens.set(name, { opener, make });
  }

  addPanel(name: string, make: () => HTMLElement): void {
    const toggle = (): void => {
      this.showPanel(this.openPanel === name ? null : name);
    };
    const opener = button(name, toggle, { class: "quiet", "aria-expanded": "false" });
    this.panels.set(name, { opener: this.panelOpeners.appendChild(opener), make });
  }

  showScreen(wanted: string): void {
    for (const [name, screen] of this.screens) {
      if (name === wanted) screen.dom ??= this.main.appendChild(screen.make());
      screen.opener.ariaCurrent = name === wanted ? "page" : null;
      screen.dom?.toggleAttribute("hidden", name !== wanted);
    }
    // On a phone the panel covers the screen.
    if (getComputedStyle(this.aside).position === "absolute") this.showPanel(null);
    this.screenShown.send(wanted);
  }

  showPanel(wanted: string | null): void {
    const closing = this.panels.get(this.openPanel ?? "");
    const panel = this.panels.get(wanted ?? "");
    if (closing !== undefined) closing.opener.ariaExpanded = "false";
    if (!this.aside.contains(document.activeElement)) this.origin = document.activeElement;
    else if (panel === undefined) {
      closing?.opener.focus();
      if (this.origin instanceof HTMLElement) this.origin.focus();
    }
    this.openPanel = wanted;
    this.aside.hidden = panel === undefined;
    if (panel === undefined) return;
    panel.opener.ariaExpanded = "true";
    const close = signButton("✕", "Close", this.showPanel.bind(this, null));
    const heading = element("div", { class: "heading" }, element("h2", {}, wanted), close);
    this.aside.ariaLabel = wanted;
    this.aside.replaceChildren(heading, (panel.dom ??= panel.make()));
    (this.aside.querySelector<HTMLElement>("[data-first]") ?? this.aside).focus();
  }

  /** Shows a line under the header until it is dismissed, or the result is removed. */
  notify(tone: "news" | "warning", ...contents: (Node | string)[]): HTMLElement {
    const notice = element("div", { class: `notice ${tone}` }, element("p", {}, ...contents));
    notice.append(signButton("✕", "Dismiss", notice.remove.bind(notice)));
    return this.notices.appendChild(notice);
  }
}
