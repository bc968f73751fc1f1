import { RaylightError } from "../core/errors.js";
import { SpecError } from "../spec/errors.js";

/** The learner's code threw. */
export class TracerError extends RaylightError {
  override name = "TracerError";

  constructor(
    message: string,
    readonly file?: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** The learner's program hung, ended or broke the protocol. That is no answer, so `f(x) should fail` is not met by it. */
export class ProgramError extends SpecError {
  override name = "ProgramError";

  constructor(
    message: string,
    readonly fault: "hang" | "crash" | "protocol",
  ) {
    super(message);
  }
}

/** Something that the book asks for and the learner has yet to write. */
export interface Wanted {
  /** A function's signature, or a property as `material.reflective`. */
  readonly signature: string;
  readonly summary: string;
}

export class NotWrittenError extends SpecError {
  override name = "NotWrittenError";

  constructor(readonly wanted: Wanted) {
    super(`next to write: ${wanted.signature}. ${wanted.summary}`);
  }
}
