/** The base of every error that Raylight throws on purpose. Its message is fit to show to a user. */
export class RaylightError extends Error {
  override name = "RaylightError";
}

/** A function was given a value that it cannot work with. */
export class ArgumentError extends RaylightError {
  override name = "ArgumentError";
  /** The name of the parameter or option at fault. */
  declare readonly argument: string;

  constructor(argument: string, problem: string) {
    super(`${argument} ${problem}`);
    this.argument = argument;
  }
}

/** An input is past one of the stated `LIMITS`. */
export class LimitError extends ArgumentError {
  override name = "LimitError";
}
