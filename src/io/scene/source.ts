/** A scene's text as the YAML parser is given it, and the way back to the places that its author sees. */
export interface Source {
  readonly text: string;
  placeOf(offset: number): { line: number; column: number };
}

/**
 * The ways to read a file's text, likeliest first. There is one, unless tabs indent it: YAML forbids those, and the
 * file does not say how wide its author's editor drew them.
 */
export function* readings(original: string): Generator<Source> {
  // Text copied from a web page is often indented with no-break spaces.
  const text = original
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\u00a0/g, " ");
  const widths = !/^[ -]*\t/m.test(text) ? [2] : /^\t* {2}/m.test(text) ? [4, 8, 2] : [2, 4, 8];
  for (const width of widths) yield source(text, expandTabs(text, width));
}

function expandTabs(text: string, width: number): string {
  if (!text.includes("\t")) return text;
  return text.replace(/^[ \t]*(?:-[ \t]+)?/gm, (indent) =>
    indent.split("\t").reduce((done, next) => done + " ".repeat(width - (done.length % width)) + next),
  );
}

function source(typed: string, text: string): Source {
  let starts: { typed: number[]; expanded: number[] } | undefined;
  return {
    text,
    placeOf(offset) {
      starts ??= { typed: lineStarts(typed), expanded: lineStarts(text) };
      const { expanded } = starts;
      const line = lastAtOrBefore(offset, expanded.length - 1, (i) => expanded[i]);
      // Only the indent was changed, so a place keeps its distance from the end of its line.
      const typedOffset = starts.typed[line + 1] - (expanded[line + 1] - offset);
      return { line: line + 1, column: Math.max(1, typedOffset - starts.typed[line] + 1) };
    },
  };
}

/** Where each line starts, and where one more would. */
function lineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  starts.push(text.length + 1);
  return starts;
}

/** Of `count` rising offsets, the index of the last that is at or before `offset`, or else 0. */
export function lastAtOrBefore(offset: number, count: number, offsetAt: (index: number) => number): number {
  let [first, last] = [0, count - 1];
  while (first < last) {
    const middle = Math.ceil((first + last) / 2);
    if (offsetAt(middle) <= offset) first = middle;
    else last = middle - 1;
  }
  return first;
}
