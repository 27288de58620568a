/** The editor of one cell. */

import { closeCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { KeyBinding } from "@codemirror/view";

import type { Word } from "../../engine/protocol";
import type { Vocabulary } from "../vocabulary";
import { assistance, wordAt } from "./assist";
import { colours, recolour } from "./colours";
import { marks, setMarks } from "./marks";
import type { Mark } from "./marks";

export interface EditorOptions {
  source: string;
  /** Its name, for a screen reader. */
  label: string;
  placeholder: string;
  /** Prose has none. */
  vocabulary: Vocabulary | null;
  /** They come before the usual ones. */
  keys: KeyBinding[];
  changed(source: string): void;
  /** The cursor has moved onto this word, or off any. */
  pointed(word: Word | undefined): void;
}

export class Editor {
  readonly view: EditorView;

  constructor(options: EditorOptions) {
    const { vocabulary } = options;
    this.view = new EditorView({
      doc: options.source,
      selection: { anchor: options.source.replaceAll("\r\n", "\n").length },
      extensions: [
        keymap.of([...options.keys, ...defaultKeymap, ...historyKeymap]),
        history(),
        placeholder(options.placeholder),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": options.label }),
        vocabulary === null ? [] : [colours(vocabulary), assistance(vocabulary), marks],
        EditorView.updateListener.of(({ state, docChanged, view }) => {
          if (docChanged) options.changed(state.doc.toString());
          if (view.hasFocus && vocabulary !== null) {
            options.pointed(wordAt(state, state.selection.main.head, vocabulary));
          }
        }),
      ],
    });
  }

  mark(found: Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(found) });
  }

  closeOffers(): void {
    closeCompletion(this.view);
  }

  recolour(): void {
    this.view.dispatch({ effects: recolour.of(null) });
  }
}
