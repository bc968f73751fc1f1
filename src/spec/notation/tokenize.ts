import { StepSyntaxError } from "../errors.js";

export interface Token {
  readonly kind: "number" | "size" | "word" | "string" | "symbol" | "end";
  /** With ASCII spellings changed to the book's, and a string without its quotes. */
  readonly text: string;
  readonly column: number;
}

const MOST_TOKENS = 2000;

const TOKEN = new RegExp(
  [
    /(?<space>\s+|#.*)/,
    /(?<size>\d+[x×]\d+)/,
    /(?<number>(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)/,
    // `sqrt2` is a root and a number, but `sqrt_two` is a name.
    /(?<symbol><-|<=|>=|!=|==|sqrt(?![A-Za-z_])|[-+*/=<>()[\],.:←√≠≤≥−×])/,
    /(?<word>[A-Za-z_]\w*|[π∞])/,
    /"(?<string>[^"]*)"/,
  ]
    .map((part) => part.source)
    .join("|"),
  "y",
);

const SPELLINGS = new Map(
  Object.entries({ "<-": "←", sqrt: "√", "==": "=", "≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "×": "*" }),
);

/** The tokens of a step or table cell, closed by an `end` token. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups = TOKEN.exec(source)?.groups;
    if (!groups) throw new StepSyntaxError(unreadable(source, at), at + 1);
    const kind = (["size", "number", "symbol", "word", "string"] as const).find((each) => groups[each] !== undefined);
    if (!kind) continue;
    if (tokens.length === MOST_TOKENS) throw new StepSyntaxError("it is too long; split it into several", at + 1);
    const text = groups[kind];
    tokens.push({ kind, text: kind === "symbol" ? (SPELLINGS.get(text) ?? text) : text, column: at + 1 });
  }
  return [...tokens, { kind: "end", text: "", column: source.length + 1 }];
}

function unreadable(source: string, at: number): string {
  const [character] = source.slice(at);
  if (character === '"') return "this string has no closing quote";
  if (character === "\ufffd") return "the file is not valid UTF-8; save it as UTF-8, or write <-, pi and sqrt";
  if (character === "?")
    return 'a "?" may be a ←, π or √ that was lost in saving; save as UTF-8, or write <-, pi and sqrt';
  return `"${character}" is not part of the notation`;
}
