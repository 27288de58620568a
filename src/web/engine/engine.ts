/** A session in a worker, as the page uses it. Requests are answered one at a time, in order. */

import type { Answer, FromWorker, ToWorker } from "./posts";
import { CHANGING } from "./protocol";
import type { Operation, Operations, Output, Ran, Report } from "./protocol";
import { applyChanges } from "./snapshot";
import type { Snapshot } from "./snapshot";

/** What every engine of a page is made from. */
export interface Program {
  module: WebAssembly.Module;
  workerUrl: string;
  /** Whether this browser's WebAssembly can wait for an answer. */
  suspends: boolean;
}

export interface Listener {
  output?(output: Output): void;
  /** The line that the user types, or null for the end of input. Without it, input has ended. */
  ask?(): Promise<Answer>;
}

/** A request that was refused, stopped, or too much for the browser. It changed nothing. */
export class Refusal extends Error {
  constructor(readonly report: Report) {
    super(report.message);
  }
}

interface Job {
  request: { op: Operation };
  listener: Listener;
  answers: Answer[];
  resolve(value: unknown): void;
  reject(refusal: Refusal): void;
}

export class Engine {
  private worker: Worker;
  private snapshot: Snapshot | null = null;
  /** The first one is running. */
  private readonly jobs: Job[] = [];

  constructor(private readonly program: Program) {
    this.worker = this.startWorker();
  }

  /** Rejects with a `Refusal`. */
  request<Op extends Operation>(
    op: Op,
    parameters: Operations[Op][0],
    listener: Listener = {},
  ): Promise<Operations[Op][1]> {
    return new Promise((resolve: (value: Operations[Op][1]) => void, reject) => {
      const request = { ...parameters, op };
      this.jobs.push({ request, listener, answers: [], resolve, reject });
      if (this.jobs.length === 1) this.beginJob();
    });
  }

  /** Runs a cell. Being stopped is an error like any other. */
  async run(name: string, code: string, listener: Listener = {}): Promise<Ran> {
    try {
      return await this.request("run", { name, code }, listener);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { error: error.report, changedFiles: [] };
    }
  }

  /** Gives up the running request, and goes back to the state before it. Others still wait. */
  stop(): void {
    if (this.jobs.length > 0) this.abandon("stopped");
  }

  /** Ends the worker for good. What was asked is never answered. */
  close(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
  }

  private startWorker(): Worker {
    const { module, workerUrl, suspends } = this.program;
    const worker = new Worker(workerUrl);
    worker.onmessage = (event: MessageEvent<FromWorker>): void => {
      this.receive(event.data);
    };
    const [snapshot, epoch] = [this.snapshot, performance.timeOrigin];
    worker.postMessage({ kind: "start", module, snapshot, epoch, suspends } satisfies ToWorker);
    return worker;
  }

  private replaceWorker(): void {
    this.close();
    this.worker = this.startWorker();
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private beginJob(): void {
    if (this.jobs[0] === undefined) return;
    const { request, answers } = this.jobs[0];
    this.post({ kind: "request", request, changes: CHANGING.has(request.op), answers });
  }

  private abandon(message: string): void {
    const notes = ["your words and the stack are as they were before"];
    const text = [`error: ${message}`, ...notes].join("\n = ");
    this.jobs.shift()?.reject(new Refusal({ isWarning: false, message, notes, place: null, text }));
    this.replaceWorker();
    this.beginJob();
  }

  private receive(message: FromWorker): void {
    const job = this.jobs[0];
    if (job === undefined) return;
    switch (message.kind) {
      case "output":
        job.listener.output?.(message.output);
        break;
      case "question":
        void this.answer(job, message.isWaiting);
        break;
      case "breakdown":
        this.abandon(message.message);
        break;
      case "ending":
        if (message.changes !== null) {
          applyChanges((this.snapshot ??= { pageCount: 0, pages: new Map() }), message.changes);
        }
        this.jobs.shift();
        this.beginJob();
        if (message.ending.kind === "reply") job.resolve(message.ending.value);
        else job.reject(new Refusal(message.ending.report));
    }
  }

  private async answer(job: Job, isWaiting: boolean): Promise<void> {
    if (!isWaiting) this.replaceWorker();
    const answer = (await job.listener.ask?.()) ?? null;
    if (this.jobs[0] !== job) return;
    if (isWaiting) {
      this.post({ kind: "answer", answer });
    } else {
      job.answers.push(answer);
      this.beginJob();
    }
  }
}
