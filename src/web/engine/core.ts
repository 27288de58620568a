/** One instance of the core in WebAssembly. After a `Breakdown` it must not be used again. */

import type { Ending, Output } from "./protocol";
import { Mirror } from "./snapshot";

export interface Surroundings {
  output(output: Output): void;
  /** The next line that the user types, or null at the end of input. */
  answer(): string | null | Promise<string | null>;
  milliseconds(): number;
}

/** The core gave out in the middle of a request. */
export class Breakdown extends Error {}

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  serve: () => unknown;
}

/** JavaScript Promise Integration, with which WebAssembly can wait for an answer. */
interface Suspension {
  Suspending: new (call: () => Promise<boolean>) => WebAssembly.ImportValue;
  promising(call: () => unknown): () => Promise<unknown>;
}

const suspension = WebAssembly as unknown as Suspension;

/** Imports that a dependency declares for wasm-bindgen, and that gw never calls. */
function unusedImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] = (): never => {
      throw new Breakdown(`internal error: the page lacks ${name}`);
    };
  }
  return imports;
}

export class Core {
  readonly mirror: Mirror;
  private readonly exports: Exports;
  private readonly enter: () => unknown;
  private ending: Ending | undefined;
  private panic = "";

  /** Unless it `suspends`, an answer must be given at once. */
  constructor(module: WebAssembly.Module, surroundings: Surroundings, suspends: boolean) {
    const take = (answer: string | null): boolean => {
      if (answer !== null) this.write(answer);
      return answer !== null;
    };
    const worker: WebAssembly.ModuleImports = {
      send: (address: number, length: number): void => {
        const message = JSON.parse(this.read(address, length)) as Ending | Output;
        if (message.kind === "reply" || message.kind === "refusal") this.ending = message;
        else surroundings.output(message);
      },
      fail: (address: number, length: number): void => {
        this.panic = this.read(address, length);
      },
      ask: suspends
        ? new suspension.Suspending(async () => take(await surroundings.answer()))
        : (): boolean => take(surroundings.answer() as string | null),
      now: (): number => surroundings.milliseconds(),
    };
    const instance = new WebAssembly.Instance(module, { ...unusedImports(module), worker });
    this.exports = instance.exports as unknown as Exports;
    this.enter = suspends ? suspension.promising(this.exports.serve) : this.exports.serve;
    this.mirror = new Mirror(this.exports.memory);
  }

  async serve(request: object): Promise<Ending> {
    try {
      this.write(JSON.stringify(request));
      await this.enter();
    } catch (error) {
      throw this.explain(error);
    }
    if (this.ending === undefined) throw new Breakdown("internal error: the core gave no reply");
    return this.ending;
  }

  private explain(error: unknown): unknown {
    const isTrap = error instanceof WebAssembly.RuntimeError;
    // Firefox has its own name for a full stack. Rust's own stack lies first in memory.
    const isStackFull =
      error instanceof RangeError ||
      (error instanceof Error && error.name === "InternalError") ||
      (isTrap && error.message.includes("bounds"));
    if (isStackFull) return new Breakdown("calls nest too deeply for the browser's stack");
    if (!isTrap) return error;
    if (this.panic === "" || this.panic.includes("capacity overflow")) {
      return new Breakdown("the browser has no more memory for this");
    }
    return new Breakdown(`internal error: this is a bug in gw; please report it (${this.panic})`);
  }

  private read(address: number, length: number): string {
    return new TextDecoder().decode(new Uint8Array(this.exports.memory.buffer, address, length));
  }

  private write(text: string): void {
    const bytes = new TextEncoder().encode(text);
    const address = this.exports.buffer(bytes.length);
    new Uint8Array(this.exports.memory.buffer, address).set(bytes);
  }
}
