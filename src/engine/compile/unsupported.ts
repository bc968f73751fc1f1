import { RaylightError } from "../../core/errors.js";

/** The world holds a user's function, which no kernel can run. The engine then uses the library. */
export class UnsupportedError extends RaylightError {
  /** @internal */
  static override readonly sharedAs: string = "raylight.UnsupportedError";
  override name = "UnsupportedError";

  constructor(what: "shape" | "pattern") {
    super(`The world has a custom ${what}, so it is traced by the library on one thread, not by the compiled kernel.`);
  }
}
