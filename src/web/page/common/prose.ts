/** Markdown with mathematics between dollar signs. HTML in it stays text, and it loads nothing. */

import markdownIt from "markdown-it";
import temml from "temml";

import { element } from "./dom";

const markdown = markdownIt({ html: false }).disable("image");
const MATHEMATICS = /^\$\$([^$]+)\$\$|^\$([^\s$](?:[^$]*[^\s$])?)\$(?!\d)/;

markdown.inline.ruler.after("escape", "mathematics", (state, isSilent) => {
  if (state.src[state.pos] !== "$") return false;
  const found = MATHEMATICS.exec(state.src.slice(state.pos, state.posMax));
  if (found === null) return false;
  if (!isSilent) {
    const token = state.push("code_inline", "code", 0);
    token.content = found[1] ?? found[2] ?? "";
    token.attrSet("data-math", found[1] === undefined ? "inline" : "display");
  }
  state.pos += found[0].length;
  return true;
});

/** What LaTeX cannot be read stays as it was typed. */
function typeset(formula: HTMLElement): void {
  const displayMode = formula.dataset.math === "display";
  const holder = element("span", { class: displayMode ? "formula display" : "formula" });
  try {
    temml.render(formula.textContent, holder, { displayMode, throwOnError: true, trust: false });
    formula.replaceWith(holder);
  } catch (error) {
    formula.title = error instanceof Error ? error.message : "";
  }
}

/** The page's own heading is the first level, so those of the prose start at the second. */
function lower(heading: Element): void {
  const level = Math.min(6, Number(heading.tagName.slice(1)) + 1);
  const lowered = document.createElement(`h${level}`);
  lowered.append(...heading.childNodes);
  heading.replaceWith(lowered);
}

export function renderProse(source: string): HTMLElement {
  const prose = element("div", { class: "prose" });
  prose.innerHTML = markdown.render(source);
  prose.querySelectorAll<HTMLElement>("[data-math]").forEach(typeset);
  prose.querySelectorAll("h1, h2, h3, h4, h5").forEach(lower);
  for (const link of prose.querySelectorAll("a")) {
    link.target = "_blank";
    link.rel = "noopener noreferrer";
  }
  for (const wide of prose.querySelectorAll<HTMLElement>("pre, table")) wide.tabIndex = 0;
  return prose;
}
