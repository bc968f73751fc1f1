import type { Context, Step } from "./context.js";
import { StepSyntaxError } from "./errors.js";
import { matchStep } from "./notation/match.js";
import { PHRASES } from "./phrases.js";

const TEMPLATES = Object.keys(PHRASES);
const ATTACHMENTS = { table: "table", docString: "doc string" };

/** Carries out one step. Rejects with a `SpecError` if it is unreadable or untrue, or with what the tracer threw. */
export async function runStep(context: Context, step: Step): Promise<void> {
  const { template, holes } = matchStep(step.text, TEMPLATES);
  const { takes, run } = PHRASES[template];
  const given = step.table?.length ? "table" : step.docString === undefined ? undefined : "docString";
  const end = step.text.length + 1;
  if (takes && given !== takes) throw new StepSyntaxError(`it needs a ${ATTACHMENTS[takes]} under it`, end);
  if (given && !takes) throw new StepSyntaxError(`it has no use for the ${ATTACHMENTS[given]} under it`, end);
  await run(context, holes, { text: step.text, table: step.table ?? [], docString: step.docString ?? "" });
}
