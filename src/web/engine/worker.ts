/** The worker's script: runs one core, so that the page never waits for it. */

import { Core } from "./core";
import type { Answer, FromWorker, ToWorker } from "./posts";

/** Unwinds a core that cannot wait for an answer. */
class Unanswered extends Error {}

let core: Core | undefined;
let replayed: Answer[] = [];
let giveAnswer: ((answer: Answer) => void) | undefined;

function post(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

function start({ module, snapshot, epoch, suspends }: ToWorker & { kind: "start" }): void {
  const offset = Date.now() - epoch - performance.now();
  const answer = (): Answer | Promise<Answer> => {
    const earlier = replayed.shift();
    if (earlier !== undefined) return earlier;
    post({ kind: "question", isWaiting: suspends });
    if (!suspends) throw new Unanswered();
    return new Promise((resolve) => (giveAnswer = resolve));
  };
  core = new Core(
    module,
    {
      output: (output): void => {
        if (replayed.length === 0) post({ kind: "output", output });
      },
      answer,
      milliseconds: (): number => Math.max(0, offset + performance.now()),
    },
    suspends,
  );
  if (snapshot !== null) core.mirror.restore(snapshot);
}

async function handle(message: ToWorker): Promise<void> {
  if (message.kind === "start") start(message);
  else if (message.kind === "answer") giveAnswer?.(message.answer);
  else if (core !== undefined) {
    replayed = message.answers;
    const ending = await core.serve(message.request);
    const changes = message.changes ? core.mirror.changes() : null;
    const pages = [...(changes?.pages.values() ?? [])].filter((page) => page !== null);
    post({ kind: "ending", ending, changes }, pages);
  }
}

self.onmessage = (event: MessageEvent<ToWorker>): void => {
  handle(event.data).catch((error: unknown) => {
    if (error instanceof Unanswered) return;
    post({ kind: "breakdown", message: error instanceof Error ? error.message : String(error) });
  });
};
