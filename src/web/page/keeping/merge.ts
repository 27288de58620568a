/** Joins two dictionaries that have grown from one, both as `Save-Dict` writes them. */

const DEFINERS = /^(:|kind:|[2f]?(constant|value|variable)|create|buffer:|defer|synonym|label)$/;
const HOLDERS = /^([2f]?(value|variable)|create|buffer:|defer)$/;
/** What these mean depends on their place in the file. */
const POSITIONAL = /^(marker|set-current|set-order|definitions|data#n0|.+#[1-9]\d*)$/;
const STRING_OR_COMMENT = /(?<=^|\s)(\\\|?(?=\s|$).*|\.?\(\s[^)]*\)?|(\S*")\s[^"\n]*"?)/gm;
const MOST_PASSES = 8;

/** A definition with its comments, or a line that sets something. */
interface Entry {
  text: string;
  name: string | undefined;
  /** The entries that its names stand for. */
  uses: Entry[];
  /** The same for entries that do the same. What a variable holds is no part of it. */
  meaning: number;
  isPositional: boolean;
}

export interface Merged {
  text: string;
  /** The names that both have changed, each in its own way. */
  clashes: string[];
}

function tokensOf(text: string): string[] {
  return text.replace(STRING_OR_COMMENT, " ").toLowerCase().match(/\S+/g) ?? [];
}

function pieces(dictionary: string): string[] {
  const found: string[] = [];
  let comments = "";
  let closer: string | undefined;
  for (const line of dictionary.replace(/^[^]*?^Dictionary-Format .*/m, "").split("\n")) {
    const tokens = tokensOf(line);
    if (closer !== undefined || /^\s+\S/.test(line)) found.push(`${found.pop() ?? ""}\n${line}`);
    else if (line.startsWith("\\")) comments += `${line}\n`;
    else if (line !== "") {
      found.push(comments + line);
      comments = "";
      if (tokens[0] === "kind:") closer = "kind;";
      else if (tokens[0] === ":" || tokens[0] === ":noname") closer = ";";
      else if (tokens[0] === "[:") closer = ";]";
    }
    if (closer !== undefined && tokens.includes(closer)) closer = undefined;
  }
  return found;
}

function entriesOf(dictionary: string, meanings: Map<string, number>): Entry[] {
  const latest = new Map<string, Entry>();
  const holders: string[] = [];
  return pieces(dictionary).map((text) => {
    const tokens = tokensOf(text);
    const isNameless = tokens[0] === ":noname" || tokens[0] === "[:";
    const at = isNameless ? tokens.lastIndexOf("label") : tokens.findIndex((t) => DEFINERS.test(t));
    const [definer = "", name] = at < 0 ? [] : tokens.slice(at);
    const used = new Set(tokens.filter((_, index) => at < 0 || index !== at + 1));
    const uses = [...used].flatMap((token) => latest.get(token) ?? []);
    let key = [text, ...uses.map((it) => it.meaning)].join("\0");
    if (HOLDERS.test(definer)) {
      const holder = `${definer} ${name ?? ""}`;
      holders.push(holder);
      key = `\0${holder} ${holders.filter((it) => it === holder).length}`;
    }
    const meaning = meanings.get(key) ?? meanings.size;
    meanings.set(key, meaning);
    const entry = {
      text,
      name,
      uses,
      meaning,
      isPositional: tokens.some((t) => POSITIONAL.test(t)),
    };
    if (name !== undefined) latest.set(name, entry);
    return entry;
  });
}

function visible(entries: Entry[]): Map<string, Entry> {
  return new Map(
    entries.flatMap((entry) => (entry.name === undefined ? [] : [[entry.name, entry]])),
  );
}

function isSame(one: Entry | undefined, other: Entry | undefined): boolean {
  return one?.meaning === other?.meaning && one?.text === other?.text;
}

function clashesOf(base: Entry[], earlier: Entry[], later: Entry[]): string[] {
  const [was, theirs] = [visible(base), visible(earlier)];
  const isClash = ([name, ours]: [string, Entry]): boolean =>
    theirs.has(name) &&
    !name.includes("#n") &&
    !isSame(ours, theirs.get(name)) &&
    [ours, theirs.get(name)].every((entry) => !isSame(entry, was.get(name)));
  return [...visible(later)].filter(isClash).map(([name]) => name);
}

function read(...dictionaries: string[]): Entry[][] {
  const meanings = new Map<string, number>();
  return dictionaries.map((dictionary) => entriesOf(dictionary, meanings));
}

/** The names that two dictionaries define differently. */
export function differences(one: string, other: string): string[] {
  const [ones = [], others = []] = read(one, other);
  return clashesOf([], ones, others);
}

/** A setting such as the direction or the base, which must come after all that it would disturb. */
function isHabit(entry: Entry): boolean {
  return entry.name === undefined && entry.uses.length === 0;
}

function isMovable(entries: Entry[]): boolean {
  const lastNamed = entries.findLastIndex((entry) => entry.name !== undefined);
  return entries.every((it, at) => !it.isPositional && (it.name !== undefined || at > lastNamed));
}

/** A dictionary that is being put together, in which each entry keeps its meaning. */
class Draft {
  private readonly names: Map<string, Entry>;

  constructor(readonly entries: Entry[]) {
    this.names = visible(entries);
  }

  shows(entry: Entry): boolean {
    return this.names.get(entry.name ?? "")?.meaning === entry.meaning;
  }

  /** Adds an entry, after the versions of other words that it was written with. */
  add(entry: Entry): boolean {
    if (this.shows(entry)) return true;
    if (!this.show(entry.uses)) return false;
    this.entries.push(entry);
    if (entry.name !== undefined) this.names.set(entry.name, entry);
    return true;
  }

  /** Gives each of these its name. Adding one may hide another. */
  show(wanted: Entry[]): boolean {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (wanted.every((entry) => this.shows(entry))) return true;
      if (!wanted.every((entry) => this.add(entry))) return false;
    }
    return false;
  }

  /** Changes what a variable holds, in place, so that the words that use it still share it. */
  assign(holder: Entry): boolean {
    const at = this.entries.findIndex((entry) => entry.meaning === holder.meaning);
    if (at < 0) return this.add(holder);
    const above = new Draft(this.entries.slice(0, at));
    this.entries[at] = holder;
    return holder.uses.every((entry) => above.shows(entry));
  }
}

/** `earlier` without what `later` has forgotten, unless something still needs it. */
function withoutForgotten(base: Entry[], earlier: Entry[], later: Entry[]): Entry[] {
  const forgotten = new Set(base.map((entry) => entry.meaning));
  for (const entry of later) forgotten.delete(entry.meaning);
  const kept = earlier.toReversed().filter((entry) => {
    if (forgotten.has(entry.meaning)) return false;
    for (const used of entry.uses) forgotten.delete(used.meaning);
    return true;
  });
  return kept.reverse();
}

/** Where both have changed a name, `later` has it. Null if they cannot be joined word by word. */
export function merge(baseText: string, earlierText: string, laterText: string): Merged | null {
  if (earlierText === baseText || earlierText === laterText)
    return { text: laterText, clashes: [] };
  const [base = [], earlier = [], later = []] = read(baseText, earlierText, laterText);
  if (earlier.length === 0 && base.length === 0) return { text: laterText, clashes: [] };
  if (!isMovable(earlier) || !isMovable(later)) return null;

  const kept = withoutForgotten(base, earlier, later);
  const draft = new Draft(kept.filter((entry) => !isHabit(entry)));
  const changed = later.filter((entry) => !base.some((old) => isSame(old, entry)));
  const wanted = visible(kept);
  const was = visible(base);
  for (const [name, entry] of visible(later)) {
    if (!wanted.has(name) ? changed.includes(entry) : !isSame(entry, was.get(name))) {
      wanted.set(name, entry);
    }
  }
  const isPlaced = changed.every((entry) => isHabit(entry) || draft.assign(entry));
  const words = [...wanted].filter(([name]) => !name.includes("#n")).map(([, entry]) => entry);
  if (!isPlaced || !draft.show(words)) return null;

  const habits = [...new Set([...kept, ...changed].filter(isHabit).map((entry) => entry.text))];
  const setsBase = (text: string): number => Number(/^HEX$| BASE !$/.test(text));
  habits.sort((one, other) => setsBase(one) - setsBase(other));
  const lines = ["Dictionary-Format 1", ...draft.entries.map((entry) => entry.text), ...habits];
  return { text: `${lines.join("\n")}\n`, clashes: clashesOf(base, earlier, later) };
}
