/** Colours the code. */

import { StateEffect } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { Decoration, ViewPlugin } from "@codemirror/view";
import type { DecorationSet, EditorView, ViewUpdate } from "@codemirror/view";

import type { Vocabulary } from "../vocabulary";
import { tokens } from "./tokens";

/** Says that the vocabulary has changed. */
export const recolour = StateEffect.define();

export function colours(vocabulary: Vocabulary): Extension {
  const paint = (view: EditorView): DecorationSet =>
    Decoration.set(
      tokens(view.state.doc.toString(), vocabulary).map(({ from, to, style }) =>
        Decoration.mark({ class: `code-${style}` }).range(from, to),
      ),
    );
  return ViewPlugin.define(
    (view) => ({
      decorations: paint(view),
      update(update: ViewUpdate): void {
        const isStale = update.transactions.some((it) => it.effects.some((e) => e.is(recolour)));
        if (update.docChanged || isStale) this.decorations = paint(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
