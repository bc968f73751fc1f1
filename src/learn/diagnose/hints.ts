import { mistakesBehind, type Hint } from "./hint.js";
import { MATH_HINTS } from "./math-hints.js";
import { RAY_HINTS } from "./ray-hints.js";
import type { Question } from "./reference.js";
import { SHADING_HINTS } from "./shading-hints.js";

export const HINTS: readonly Hint[] = [...MATH_HINTS, ...RAY_HINTS, ...SHADING_HINTS];

/** A hint as it is reported. */
export type Advice = Pick<Hint, "id" | "text">;

/** The known mistakes that would give this result. */
export function hintsFor(question: Question, actual: unknown): Advice[] {
  const texts = new Map(mistakesBehind(HINTS, question, actual).map(({ id, text }) => [id, text]));
  return Array.from(texts, ([id, text]) => ({ id, text }));
}
