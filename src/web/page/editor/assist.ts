/** Completion, and a word's stack effect under the pointer. */

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import {
  closeCompletion,
  moveCompletionSelection,
  startCompletion,
} from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip, keymap } from "@codemirror/view";

import type { Word } from "../../engine/protocol";
import { element } from "../common/dom";
import type { Vocabulary } from "../vocabulary";
import { tokens } from "./tokens";
import type { Token } from "./tokens";

function codeAt(state: EditorState, at: number, vocabulary: Vocabulary): Token | undefined {
  return tokens(state.doc.toString(), vocabulary).find(
    ({ from, to, style }) => from <= at && at <= to && style !== "comment" && style !== "text",
  );
}

export function wordAt(state: EditorState, at: number, vocabulary: Vocabulary): Word | undefined {
  const token = codeAt(state, at, vocabulary);
  return token && vocabulary.find(state.sliceDoc(token.from, token.to));
}

function complete(context: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  // Offers come a moment after the typing. If the user has left by then, nothing would close them.
  if (context.view?.hasFocus === false) return null;
  const token = codeAt(context.state, context.pos, vocabulary);
  const from = token?.from ?? context.pos;
  const isWanted = token !== undefined && token.style !== "literal" && context.pos - from >= 2;
  if (!isWanted && !context.explicit) return null;
  const options = vocabulary.listed().map(({ name, effect, doc }) => ({
    label: name,
    detail: effect,
    info: doc,
  }));
  return { from, options, validFor: /^\S*$/ };
}

export function assistance(vocabulary: Vocabulary): Extension {
  return [
    autocompletion({
      override: [(context) => complete(context, vocabulary)],
      icons: false,
      defaultKeymap: false,
    }),
    // Enter never completes, since a short name such as S4 is the start of many words.
    Prec.highest(
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Ctrl-Space", run: startCompletion },
        { key: "Escape", run: closeCompletion },
        { key: "ArrowDown", run: moveCompletionSelection(true) },
        { key: "ArrowUp", run: moveCompletionSelection(false) },
      ]),
    ),
    hoverTooltip((view, at) => {
      const word = wordAt(view.state, at, vocabulary);
      if (word === undefined) return null;
      const heading = element("code", {}, `${word.name} ${word.effect}`);
      const dom = element("div", { class: "hint" }, heading, element("p", {}, word.doc));
      return { pos: at, above: true, create: () => ({ dom }) };
    }),
  ];
}
