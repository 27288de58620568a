/** Links that hold code or a worksheet in their fragment, which no server sees. */

import { fromBase64 } from "../../engine/program";
import { newCell, newSheet } from "../worksheet/sheet";
import type { Sheet } from "../worksheet/sheet";
import { causeOf, decodeWork, encode, NO_WORK, toBase64 } from "./work";
import type { Work } from "./work";

const [RUN, SHEET] = ["#run=", "#sheet="];
const TITLE = "From a link";
const MOST_BYTES = 20_000_000;

export interface Link {
  work: Work;
  runsAtOnce: boolean;
  /** What is wrong with it. */
  fault?: string;
}

export function isLink(fragment: string): boolean {
  return fragment.startsWith(RUN) || fragment.startsWith(SHEET);
}

export function addressWithoutLink(): string {
  return location.href.replace(/#.*/s, "");
}

export async function linkTo(sheet: Sheet, words: string): Promise<string> {
  const sheets = [{ ...sheet, cells: sheet.cells.map((cell) => ({ ...cell, shown: [] })) }];
  const plain = new Blob([encode({ words, sheets, files: [] } satisfies Work)]).stream();
  const packed = await new Response(
    plain.pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const digits = toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_");
  return addressWithoutLink() + SHEET + digits.replaceAll("=", "");
}

async function unpacked(digits: string): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream): void {
      size += piece.length;
      if (size > MOST_BYTES) stream.error();
      else stream.enqueue(piece);
    },
  });
  try {
    const packed = new Blob([
      fromBase64(digits.replaceAll("-", "+").replaceAll("_", "/")),
    ]).stream();
    const plain = packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    return await new Response(plain).text();
  } catch {
    throw new Error(size > MOST_BYTES ? "it holds too much" : "it is damaged, or was cut short");
  }
}

function withCode(code: string): Work {
  return { ...NO_WORK, sheets: [newSheet(TITLE, [newCell("code", code)])] };
}

export async function readLink(fragment: string): Promise<Link> {
  if (fragment.startsWith(SHEET)) {
    try {
      return { work: decodeWork(await unpacked(fragment.slice(SHEET.length))), runsAtOnce: false };
    } catch (error) {
      const fault = `This link's worksheet cannot be read: ${causeOf(error)}.`;
      return { work: withCode(""), runsAtOnce: false, fault };
    }
  }
  const code = fragment.slice(RUN.length);
  try {
    return { work: withCode(decodeURIComponent(code)), runsAtOnce: true };
  } catch {
    const fault =
      "This link's code is not properly percent-encoded, so it was not run. " +
      "The link may have been cut short; a % sign itself is written %25.";
    return { work: withCode(code), runsAtOnce: false, fault };
  }
}
