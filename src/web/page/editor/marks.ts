/** What a run leaves in the code: faults underlined, and a tick or a cross after each check. */

import { StateEffect, StateField } from "@codemirror/state";
import type { Range, Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { DecorationSet } from "@codemirror/view";

import type { Place } from "../../engine/protocol";
import { element } from "../common/dom";

export type Mark =
  | { kind: "error" | "warning"; place: Place; message: string }
  | { kind: "test"; place: Place; passed: boolean };

export const setMarks = StateEffect.define<Mark[]>();

class Verdict extends WidgetType {
  constructor(private readonly passed: boolean) {
    super();
  }

  toDOM(): HTMLElement {
    const [name, sign] = this.passed ? ["passed", "✓"] : ["failed", "✗"];
    return element("span", { class: `verdict ${name}`, role: "img", "aria-label": name }, sign);
  }
}

function decoration(mark: Mark, code: Text): Range<Decoration>[] {
  const { line: number, column, length } = mark.place;
  if (number > code.lines) return [];
  const line = code.line(number);
  // The core counts code points, and the editor UTF-16 units.
  const offset = (count: number): number =>
    line.from + Array.from(line.text).slice(0, count).join("").length;
  const [from, to] = [offset(column - 1), offset(column - 1 + length)];
  if (mark.kind === "test") {
    return [Decoration.widget({ widget: new Verdict(mark.passed), side: -1 }).range(from)];
  }
  const attributes = { class: `fault ${mark.kind}`, title: mark.message };
  return from < to ? [Decoration.mark({ attributes }).range(from, to)] : [];
}

/** An edit removes them all, since they speak of the code as it was run. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const fresh = transaction.effects.findLast((effect) => effect.is(setMarks));
    if (!fresh?.is(setMarks)) return transaction.docChanged ? Decoration.none : old;
    return Decoration.set(
      fresh.value.flatMap((mark) => decoration(mark, transaction.newDoc)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
