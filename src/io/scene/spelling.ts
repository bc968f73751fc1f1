const SYNONYMS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["colour", "color"],
  ["colours", "colors"],
  ["patterns", "colors"],
  ["castsshadow", "shadow"],
  ["position", "at"],
  ["filename", "file"],
  ["minimum", "min"],
  ["maximum", "max"],
]);

/** What is left of a word without its letter case and separators, which readers vary freely. */
export function squash(word: string): string {
  return word.toLowerCase().replace(/[-_\s]/g, "");
}

/** The one form that all spellings of a key share. */
export function keyOf(spelling: string): string {
  const squashed = squash(spelling);
  return SYNONYMS.get(squashed) ?? squashed;
}

/** Finds the known word that was meant, in any spelling, singular or plural, or under one of its other names. */
export function vocabulary<Word extends string>(
  words: readonly Word[],
  otherNames: Readonly<Record<string, Word>> = {},
): (spelling: string) => Word | undefined {
  const names = [...words.map((word) => [word, word] as const), ...Object.entries(otherNames)];
  const known = new Map(names.map(([name, word]) => [squash(name), word]));
  return (spelling) => known.get(squash(spelling)) ?? known.get(`${squash(spelling)}s`);
}

const LONGEST_SHOWN = 60;

/** Text from the file, in quotes and of a length fit for a message. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text}"`;
}

/** The known word that an unknown one is most likely a slip for, if any is close. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  const typed = squash(word.slice(0, LONGEST_SHOWN));
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const meant = squash(candidate.slice(0, LONGEST_SHOWN));
    const initials = candidate.includes("-") && typed === candidate.replace(/([^-])[^-]*-?/g, "$1");
    const shortened = Math.min(typed.length, meant.length) > 2 && (meant.startsWith(typed) || typed.startsWith(meant));
    const edits = Math.abs(typed.length - meant.length) < least ? editDistance(typed, meant) : Infinity;
    const distance = Math.min(edits, initials || shortened ? 1.5 : Infinity);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** The cure for an unknown word: the nearest known one, or else all of them. */
export function suggestion(word: string, known: readonly string[]): string {
  const meant = nearest(word, known);
  return meant === undefined ? `Known here: ${known.join(", ")}` : `Did you mean ${quote(meant)}?`;
}

/** Letters added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}
