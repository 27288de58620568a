/** Unpacks the core and the worker's script, which `bundle.ts` has put into the page. */

import type { Program } from "./engine";

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

export async function loadProgram(): Promise<Program> {
  const packed = new Blob([fromBase64(embedded("gw-core"))]).stream();
  const unpacked = packed.pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  const script = new Blob([embedded("gw-worker")], { type: "text/javascript" });
  return { module, workerUrl: URL.createObjectURL(script), suspends: "Suspending" in WebAssembly };
}
