/** A check that has failed, which is no fault of the program's. */

import type { Report } from "../../engine/protocol";
import { element } from "../common/dom";

const MISS = /^test failed: expected (.*?), but found (.*)$/s;

export function isMiss(report: Report): boolean {
  return MISS.test(report.message);
}

function asFlags(values: string): string {
  const areFlags = values.split(" ").every((value) => value === "0" || value === "-1");
  return areFlags ? values.replaceAll("-1", "TRUE").replaceAll("0", "FALSE") : values;
}

function comparison(message: string, check: string): HTMLElement {
  const [, ...sides] = MISS.exec(message) ?? [];
  const wantsFlags = /->(\s+(TRUE|FALSE))+\s+\}T/i.test(check);
  const rows = (wantsFlags ? sides.map(asFlags) : sides).flatMap((values, at) => [
    element("dt", {}, at === 0 ? "Expected" : "Found"),
    element("dd", {}, element("code", {}, values)),
  ]);
  return element("dl", {}, ...rows);
}

/** A report's third line quotes only the start of a long check. The cell has the rest, unless edited. */
function checkOf({ place, text }: Report, source: string): string {
  const quoted = text.split("\n")[2] ?? "";
  if (place === null) return quoted;
  const [line = "", ...later] = source.split("\n").slice(place.line - 1);
  if (!line.includes(quoted.replace(/^\s*\d+│|…/g, "").trim())) return quoted;
  const onward = [
    Array.from(line)
      .slice(place.column - 1)
      .join(""),
    ...later,
  ].join("\n");
  return /^T\{.*?\s\}T/is.exec(onward)?.[0] ?? quoted;
}

export function missView(report: Report, source: string): HTMLElement {
  const { message, notes, place } = report;
  const check = checkOf(report, source);
  // The flag of a seal would tell a student nothing.
  const isSealed = /\sSealed\?\s/i.test(check);
  const heading = isSealed
    ? "That is not the answer yet."
    : `The check on line ${place?.line ?? 1} does not pass.`;
  return element(
    "div",
    { class: "report miss" },
    element("p", {}, element("strong", {}, heading)),
    isSealed ? "The check is sealed, so as not to give it away." : comparison(message, check),
    ...notes.map((note) => element("p", { class: "note" }, note)),
  );
}
