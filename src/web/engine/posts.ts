/** What the page and its worker post to each other. */

import type { Ending, Output } from "./protocol";
import type { Snapshot } from "./snapshot";

export type Answer = string | null;

export type ToWorker =
  | {
      kind: "start";
      module: WebAssembly.Module;
      snapshot: Snapshot | null;
      /** When the page opened, on the clock of `Date.now`. */
      epoch: number;
      suspends: boolean;
    }
  /** With answers, the request is run again, and is silent until they are used up. */
  | { kind: "request"; request: object; changes: boolean; answers: Answer[] }
  | { kind: "answer"; answer: Answer };

export type FromWorker =
  | { kind: "output"; output: Output }
  /** A worker that is not waiting must be replaced, and its request run again. */
  | { kind: "question"; isWaiting: boolean }
  | { kind: "ending"; ending: Ending; changes: Snapshot | null }
  | { kind: "breakdown"; message: string };
