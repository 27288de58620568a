/** Finds words by their names and descriptions, the likeliest first. */

import type { Word } from "../../engine/protocol";

const FILLERS = /^(a|an|the|of|to|in|is|it|by|for|do|i|how|what|find)$/;

/** What textbooks call the things whose words are named otherwise. */
const PHRASES: Record<string, string[]> = {
  Size: ["order", "order of a group", "cardinality"],
  EleOrder: ["order", "order of an element"],
  "G*": ["multiply", "compose", "product of elements", "multiply permutations"],
  Quotient: ["factor group"],
  Subgroup: ["generated subgroup"],
  "Show-Table": ["Cayley table", "multiplication table"],
  "Show-Lattice": ["Hasse diagram"],
  Length: ["count", "how many"],
  'Named"': ["group by name"],
  ".": ["print"],
};

/** One spelling for British and American, and for the forms of a noun or a verb. */
function stem(term: string): string {
  return term
    .replace("centre", "center")
    .replace(/(col|neighb)our/, "$1or")
    .replace(/(?<=...)is(?=e|ing|ation)/, "iz")
    .replace(/(?<=...)ie[sd]$/, "y")
    .replace(/(?<=..[^s])s$/, "")
    .replace(/(?<=....)ed?$/, "");
}

function parts(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map(stem);
}

function termsOf(query: string): string[] {
  const telling = parts(query).filter((term) => !FILLERS.test(term));
  return telling.length > 0 ? telling : parts(query);
}

function phraseKey(phrase: string): string {
  return termsOf(phrase).sort().join(" ");
}

type Index = Record<"name" | "doc" | "topic" | "phrases", string[]>;
const indices = new WeakMap<Word, Index>();

function indexOf(word: Word): Index {
  const phrases = Object.entries(PHRASES).find(([name]) => name === word.name)?.[1] ?? [];
  const index = indices.get(word) ?? {
    name: parts(word.name.replace(/(?<=[a-zG])(?=[A-Z][a-z])/g, " ")),
    doc: parts(word.doc),
    topic: parts(word.topic ?? ""),
    phrases: phrases.map(phraseKey),
  };
  indices.set(word, index);
  return index;
}

/** Whether one letter is added, lost or changed, or two are swapped. */
function isSlip(typed: string, meant: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  const [one, other] = [typed.slice(at), meant.slice(at)];
  const swapped = one.charAt(1) + one.charAt(0) + one.slice(2);
  const rest = other.slice(1);
  return one.slice(1) === other || one === rest || one.slice(1) === rest || swapped === other;
}

function termScore(term: string, { name, doc, topic }: Index): number {
  const begins = (part: string): boolean => part.startsWith(term);
  const place = doc.findIndex(begins);
  // A description names its subject early.
  const inDoc = place < 0 ? 0 : (doc[place] === term ? 10 : 5) + 40 / (2 + place);
  if (name.includes(term)) return 30 + 30 / name.length + inDoc / 4;
  if (name.some(begins)) return 20 + 10 / name.length + inDoc / 4;
  if (term.length > 2 && name.join("").includes(term)) return 12 + inDoc / 2;
  if (inDoc > 0) return inDoc;
  if (topic.some(begins)) return 3;
  return term.length > 4 && name.some((part) => isSlip(term, part)) ? 2 / name.length : 0;
}

function ranked(words: Word[], score: (word: Word) => number): Word[] {
  return words
    .map((word) => ({ word, score: score(word) }))
    .filter((found) => found.score > 0)
    .sort((one, other) => other.score - one.score)
    .map((found) => found.word);
}

/** Among equals, the manual's order holds, which puts algebra before Forth. */
export function search(query: string, words: Word[]): Word[] {
  const [typed, terms, key] = [query.toLowerCase(), termsOf(query), phraseKey(query)];
  const joined = parts(query).join("");
  const score = (needsAll: boolean, word: Word): number => {
    const [name, index] = [word.name.toLowerCase(), indexOf(word)];
    if (word.name === query) return 4000;
    if (index.phrases.includes(key)) return 3000;
    if (name === typed) return 2000;
    if (terms.length === 0) return name.includes(typed) ? 1 / name.length : 0;
    if (index.name.join("") === joined) return 1000 - name.length;
    const scores = terms.map((term) => termScore(term, index));
    return needsAll && scores.includes(0) ? 0 : scores.reduce((sum, one) => sum + one);
  };
  const found = ranked(words, score.bind(null, true));
  return found.length > 0 ? found : ranked(words, score.bind(null, false));
}
