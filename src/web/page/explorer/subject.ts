/** The group being explored, as the Forth that makes it. */

export interface Subject {
  title: string;
  code: string;
  /** Whether the code needs the user's words. */
  isOwn: boolean;
  /** Names for its generators, if its elements are to be words in them. */
  letters?: string;
}

const LIBRARY_NUMBER = /^(?:group\s*)?(\d+)$/i;
const SMALL_GROUP =
  /^(?:SmallGroup)?\s*[([]?\s*(\d+)\s*[,#\s]\s*(\d+)\s*[)\]]?(?:\s*SmallGroup)?$/i;
const PRESENTATION = /^[<⟨]?([^<⟨|]+\|[^>⟩]*)[>⟩]?$/;
const CYCLES = /(?:\(\s*\d[\d\s,]*\))+/g;
/** The names that are words by themselves. */
const WORD = /^(?:(?:[SACDZQVM]|Dic|SD)\d+|(?:U|P?[GS]L)\(\d+(?:,\d+)?\))$/;

export function codeOf({ code, letters }: Subject): string {
  return letters === undefined ? code : `${code} Called" ${letters}"`;
}

export function lettersFor({ code }: Subject, generatorCount: number): string {
  // There is no e, which is read as the identity.
  return /^D\d+$/.test(code) && generatorCount === 2
    ? "r,s"
    : "a,b,c,d,f,g,h,k".slice(0, 2 * generatorCount - 1);
}

export function librarySubject(number: number | string): Subject {
  return { title: `Group ${number}`, code: `${number} Library-Group`, isOwn: false };
}

/** Only chooses the word that is to read the name. The core says what is wrong with one. */
export function subjectNamed(typed: string, ownGroups: string[]): Subject {
  const text = typed.replace(/["\s]+/g, " ").trim();
  const own = ownGroups.find((name) => name.toLowerCase() === text.toLowerCase());
  if (own !== undefined) return { title: own, code: own, isOwn: true };
  const made = (title: string, code: string): Subject => ({ title, code, isOwn: false });

  const [, number] = LIBRARY_NUMBER.exec(text) ?? [];
  if (number !== undefined) return librarySubject(number);
  // In round brackets alone, two numbers are a transposition.
  const [, order, id] = (text.startsWith("(") ? null : SMALL_GROUP.exec(text)) ?? [];
  if (order !== undefined && id !== undefined) {
    return made(`SmallGroup(${order},${id})`, `${order} ${id} SmallGroup`);
  }
  const [, relations] = PRESENTATION.exec(text) ?? [];
  if (relations !== undefined) return made(`⟨${relations}⟩`, `Group" ${relations.trim()}"`);
  const cycles = text.match(CYCLES)?.map((cycle) => cycle.replaceAll("( ", "("));
  if (cycles !== undefined && /^[<⟨]?#(?: ?, ?#)*[>⟩]?$/.test(text.replace(CYCLES, "#"))) {
    return made(`⟨${cycles.join(", ")}⟩`, `{ ${cycles.join(" ")} } Group`);
  }
  const name = text.replace(
    /(?<![a-wyzA-Z\\])(?:p?[gs]l|sd|dic|[sacdzqvmu])(?=[\d(_/])/g,
    (series) => (series === "dic" ? "Dic" : series.toUpperCase()),
  );
  return made(name, WORD.test(name) ? name : `Named" ${name}"`);
}
