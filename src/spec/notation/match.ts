import { once } from "../../library/core/maps.js";
import { StepSyntaxError } from "../errors.js";
import type { Expression } from "./expression.js";
import { Parser } from "./parser.js";
import { tokenize } from "./tokenize.js";

/**
 * Finds the first template that a step fits, and the expressions in its holes. A template is tokens with spaces between
 * them. `_` is any expression, `N` a bare number, and `SIZE` a matrix's size such as 4x4, which gives two numbers.
 */
export function matchStep(text: string, templates: readonly string[]): { template: string; holes: Expression[] } {
  const parser = new Parser(tokenize(text));
  const misses: Miss[] = [];
  // Most templates start with an expression, which is worth reading only once.
  const read = new Map<number, { outcome: Expression | StepSyntaxError; end: number }>();

  function expression(): Expression | StepSyntaxError {
    const known = once(read, parser.position, () => ({ outcome: attempt(parser), end: parser.position }));
    parser.position = known.end;
    return known.outcome;
  }

  function fit(template: string): Expression[] | Miss {
    const holes: Expression[] = [];
    parser.position = 0;
    for (const part of template.split(" ")) {
      const { kind } = parser.peek();
      if (part === "_") {
        const outcome = expression();
        if (outcome instanceof StepSyntaxError) return { position: parser.position, wanted: outcome };
        holes.push(outcome);
      } else if ((part === "N" && kind === "number") || (part === "SIZE" && kind === "size")) {
        const numbers = parser.take(kind, part).split(/[x×]/);
        holes.push(...numbers.map((digits) => ({ kind: "literal" as const, value: Number(digits) })));
      } else if (part === "N" || part === "SIZE" || !parser.accept(part)) {
        return { position: parser.position, wanted: HOLE_NAMES.get(part) ?? `"${part}"` };
      }
    }
    return parser.peek().kind === "end" ? holes : { position: parser.position, wanted: "the end of the step" };
  }

  for (const template of templates) {
    const outcome = fit(template);
    if (Array.isArray(outcome)) return { template, holes: outcome };
    misses.push(outcome);
  }
  throw nearestMiss(parser, misses);
}

interface Miss {
  readonly position: number;
  readonly wanted: string | StepSyntaxError;
}

const HOLE_NAMES = new Map(Object.entries({ N: "a number", SIZE: "a size such as 4x4" }));

function attempt(parser: Parser): Expression | StepSyntaxError {
  try {
    return parser.expression();
  } catch (error) {
    if (error instanceof StepSyntaxError) return error;
    throw error;
  }
}

/** The templates that got furthest say what was probably meant. */
function nearestMiss(parser: Parser, misses: readonly Miss[]): StepSyntaxError {
  parser.position = Math.max(...misses.map((miss) => miss.position));
  const wanted = [...new Set(misses.filter((miss) => miss.position === parser.position).map((miss) => miss.wanted))];
  return wanted.find((each) => each instanceof StepSyntaxError) ?? parser.unexpected(wanted.join(" or "));
}
