/** The pictures that a cell has written to files, so that they can be shown too. */

import { fromBase64 } from "./program";
import type { Exhibit } from "./protocol";

const MOST_PICTURES = 4;
const MOST_CHARACTERS = 1_000_000;

/** `read` gives a file in base 64. It rejects if it is stopped. */
export async function drawnIn(
  files: string[],
  read: (name: string) => Promise<string | null>,
): Promise<Exhibit[]> {
  const exhibits: Exhibit[] = [];
  for (const title of files.filter((name) => /\.svg$/i.test(name)).slice(0, MOST_PICTURES)) {
    const contents = await read(title).catch(() => null);
    const svg = new TextDecoder().decode(fromBase64(contents ?? ""));
    if (svg.startsWith("<svg") && svg.length <= MOST_CHARACTERS) {
      exhibits.push({ title, svg, latex: null, text: null });
    }
  }
  return exhibits;
}
