/**
 * Copies of the core's memory between requests.
 *
 * A page opened from disk has no shared memory, so a busy worker cannot be signalled. It is ended,
 * and a new one goes on from the last copy. The worker sends only the pages that have changed.
 */

const PAGE_BYTES = 1 << 16;
const PAGE_WORDS = PAGE_BYTES / 4;
/** The digest of a page of zeros. */
const BLANK = "0,0";

export interface Snapshot {
  pageCount: number;
  /** By page number. Among changes, null stands for a page that has become all zeros. */
  pages: Map<number, ArrayBuffer | null>;
}

export function applyChanges(snapshot: Snapshot, changes: Snapshot): void {
  snapshot.pageCount = changes.pageCount;
  for (const [number, page] of changes.pages) {
    if (page === null) snapshot.pages.delete(number);
    else snapshot.pages.set(number, page);
  }
}

/** Two chains, each of which is changed by a change to any one word. */
function digest(words: Int32Array): string {
  let first = 0;
  let second = 0;
  for (let at = 0; at < PAGE_WORDS; at++) {
    const word = words[at] ?? 0;
    first = Math.imul(first ^ word, 0xcc9e2d51);
    first ^= first >>> 15;
    second = Math.imul((second + word) | 0, 0x85ebca6b);
    second ^= second >>> 13;
  }
  return `${String(first)},${String(second)}`;
}

/** Knows which pages of one memory its reader has. */
export class Mirror {
  private readonly digests: string[] = [];

  constructor(private readonly memory: WebAssembly.Memory) {}

  private get pageCount(): number {
    return this.memory.buffer.byteLength / PAGE_BYTES;
  }

  private page(number: number): Int32Array<ArrayBuffer> {
    return new Int32Array(this.memory.buffer, number * PAGE_BYTES, PAGE_WORDS);
  }

  /** Gives a new instance's memory the contents of the snapshot. */
  restore(snapshot: Snapshot): void {
    for (let number = 0; number < this.pageCount; number++) {
      if (!snapshot.pages.has(number) && digest(this.page(number)) !== BLANK) {
        this.page(number).fill(0);
      }
    }
    this.memory.grow(snapshot.pageCount - this.pageCount);
    for (const [number, page] of snapshot.pages) {
      if (page === null) continue;
      this.page(number).set(new Int32Array(page));
      this.digests[number] = digest(this.page(number));
    }
  }

  changes(): Snapshot {
    const pages: Snapshot["pages"] = new Map();
    for (let number = 0; number < this.pageCount; number++) {
      const now = digest(this.page(number));
      if (now === (this.digests[number] ?? BLANK)) continue;
      this.digests[number] = now;
      pages.set(number, now === BLANK ? null : this.page(number).slice().buffer);
    }
    return { pageCount: this.pageCount, pages };
  }
}
