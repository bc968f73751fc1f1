// Cucumber picks a step's definition by a regular expression. This one only tells the notation from prose, and leaves
// the reading to the parser: in an expression two words never stand side by side, outside a few idioms.
const IDIOM = String.raw`(?:(?:the\s+)?\w+\s+(?:object\s+in|child\s+of)|the\s+file|"[^"]*"\s+from|sqrt|of)\s+`;
const ATOM = String.raw`\s*(?:${IDIOM})*(?:[\w.π∞]+(?![\w.π∞])|"[^"]*")`;
const MARK = String.raw`\s*(?:[-+*/()[\],:√−×]|(?:min|max)\s*=)`;
const EXPRESSION = `(?:${MARK})*${ATOM}(?:(?:${MARK})+${ATOM})*(?:${MARK})*`;

const HOLES = new Map(Object.entries({ _: EXPRESSION, N: String.raw`\s*\d+`, SIZE: String.raw`\s*\d+[x×]\d+` }));

/** Steps that can only be the notation's, so that a slip in one gets the parser's message. */
const UNMISTAKABLE = [".*←.*", String.raw`${EXPRESSION}\s*(?:!=|[=<>≠≤≥]).*`, String.raw`\w+\(.*`];

/** Matches the steps that have the look of one of these templates (see `matchStep`), and captures the whole step. */
export function stepPattern(templates: readonly string[]): RegExp {
  const partOf = (part: string): string => HOLES.get(part) ?? String.raw`\s*${part}(?![A-Za-z_])`;
  const worded = templates.filter((template) => template !== "_" && !/[←=<>]/.test(template));
  const phrases = worded.map((template) => template.split(" ").map(partOf).join(""));
  return new RegExp(String.raw`^((?:${[...UNMISTAKABLE, ...phrases].join("|")})\s*(?:#.*)?)$`);
}
