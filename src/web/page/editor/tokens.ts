/** Splits code for colouring. What a word is comes from the live dictionary. */

import { Vocabulary } from "../vocabulary";

export type Style = "comment" | "text" | "literal" | "structure" | "system" | "own" | "unknown";

export interface Token {
  from: number;
  to: number;
  style: Style;
}

const STRUCTURE =
  /^(:|;|\[:|;\]|\{|\}|\{:|:\}|t\{|->|\}t|if|else|then|\??do|\+?loop|begin|until|while|repeat|again|case|of|endof|endcase|constant|variable|value)$/i;
const DEFINER = /^(:|2?constant|2?variable|2?value|create|defer|kind:)$/i;
const NUMBER = /^[-−]?\d+\.?$/;

/** Where the text that a word reads ends, if it reads any. */
function textAfter(word: string, code: string, from: number): Token | null {
  const lineEnd = code.includes("\n", from) ? code.indexOf("\n", from) : code.length;
  const past = (closer: string, limit: number): number => {
    const at = code.indexOf(closer, from);
    return at < 0 || at >= limit ? limit : at + 1;
  };
  const start = from - word.length;
  if (word === "\\") return { from: start, to: lineEnd, style: "comment" };
  if (word === "(") return { from: start, to: past(")", code.length), style: "comment" };
  if (word === ".(") return { from: start, to: past(")", lineEnd), style: "text" };
  if (/^\([^)]+$/.test(word)) {
    const cycles = /^[^)\n]*\)(\([^)\n]*\))*/.exec(code.slice(from, lineEnd));
    return { from: start, to: from + (cycles?.[0].length ?? 0), style: "literal" };
  }
  return null;
}

function styleOf(word: string, vocabulary: Vocabulary): Style {
  const known = vocabulary.find(word);
  if (known?.topic === null) return "own";
  if (STRUCTURE.test(word)) return "structure";
  if (known !== undefined) return "system";
  return NUMBER.test(word) || /^\(.*\)$/.test(word) ? "literal" : "unknown";
}

export function tokens(code: string, vocabulary: Vocabulary): Token[] {
  const found: Token[] = [];
  const words = /\S+/g;
  let isName = false;
  for (let match = words.exec(code); match !== null; match = words.exec(code)) {
    const [word, to] = [match[0], words.lastIndex];
    const text = isName ? null : textAfter(word, code, to);
    found.push(
      text ?? { from: match.index, to, style: isName ? "own" : styleOf(word, vocabulary) },
    );
    const quoted = !isName && /.["“”]$/.test(word) && /^[^"“”\n]*["“”]?/.exec(code.slice(to));
    if (quoted && quoted[0] !== "")
      found.push({ from: to, to: to + quoted[0].length, style: "text" });
    words.lastIndex = found.at(-1)?.to ?? to;
    isName = !isName && DEFINER.test(word);
  }
  return found;
}

/** The names that code plainly defines, and those that it uses, in small letters. */
export function namesIn(code: string): { defined: Set<string>; used: Set<string> } {
  const names = { defined: new Set<string>(), used: new Set<string>() };
  for (const { from, to, style } of tokens(code, new Vocabulary())) {
    if (style === "comment" || style === "text") continue;
    names[style === "own" ? "defined" : "used"].add(code.slice(from, to).toLowerCase());
  }
  return names;
}
