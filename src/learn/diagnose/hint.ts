import { agree, expected, type Formula, type Question } from "./reference.js";

/** A known mistake, told by the value that it gives. */
export interface Hint {
  readonly id: string;
  readonly text: string;
  /** For each function that can show the mistake, what it then returns. */
  readonly gives: Readonly<Record<string, Formula>>;
}

/** Returned by a mistake's formula for arguments that it says nothing about. */
export const NOT_APPLICABLE = Symbol("not applicable");

/** The mistakes that give this very result where the right one differs. A right result therefore has none. */
export function mistakesBehind(hints: readonly Hint[], question: Question, actual: unknown): Hint[] {
  const { name, args } = question;
  if (agree(name, expected(question), actual)) return [];
  return hints.filter(({ gives }) => {
    try {
      return Object.hasOwn(gives, name) && agree(name, gives[name](...(args as never[])), actual);
    } catch {
      // The mistake would have given no result at all for these arguments.
      return false;
    }
  });
}
