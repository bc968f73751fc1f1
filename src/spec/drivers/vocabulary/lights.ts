import * as library from "../../../index.js";
import { takes, type Vocabulary } from "../signature.js";

/** The lights beyond the book's. */
export const LIGHTS: Vocabulary = {
  spot_light: takes(
    ["tuple", "tuple", "number", "color", "number?", "boolean?"],
    (_, position, direction, angle, intensity, softness, falloff) =>
      library.spotLight(position, direction, angle, intensity, { softness, falloff }),
  ),
  directional_light: takes(["tuple", "color"], (_, ...args) => library.directionalLight(...args)),
  bulb_light: takes(["tuple", "color", "number?"], (_, position, intensity, range) =>
    library.bulbLight(position, intensity, { range }),
  ),
};
