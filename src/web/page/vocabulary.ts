/** The session's words as they were after the last cell. They serve while the session is busy. */

import type { Word } from "../engine/protocol";

function byName(words: Word[]): Map<string, Word> {
  return new Map(words.map((word) => [word.name.toLowerCase(), word]));
}

export class Vocabulary {
  private system = new Map<string, Word>();
  private own = new Map<string, Word>();

  learnSystem(words: Word[]): void {
    this.system = byName(words.filter((word) => word.topic !== null));
  }

  learnOwn(words: Word[]): void {
    this.own = byName(words);
  }

  find(name: string): Word | undefined {
    return this.own.get(name.toLowerCase()) ?? this.system.get(name.toLowerCase());
  }

  /** The words to offer: the system's in the manual's order, and then the user's. */
  listed(): Word[] {
    const system = [...this.system].filter(([key]) => !this.own.has(key)).map(([, word]) => word);
    return [...system, ...this.own.values()].filter((word) => word.isListed);
  }
}
