import * as library from "../../../index.js";
import { PERTURBATIONS } from "../../../library/materials/perturbation.js";
import { takes, type Vocabulary } from "../signature.js";

const MAPS = ["color", "opacity", "normal", "bump"] as const;

/** Textures, maps, bumps, absorption and path tracing, none of which is in the book. */
export const EXTRAS: Vocabulary = {
  texture: takes(["canvas"], (_, canvas) => library.texture(canvas)),
  absorption: takes(["color", "number"], (_, color, distance) => ({ color, distance })),
  ...Object.fromEntries(
    PERTURBATIONS.map((kind) => [
      kind,
      takes(["number", "matrix?"], (_, amount, transform) => library.perturbation(kind, { amount, transform })),
    ]),
  ),
  ...Object.fromEntries(
    MAPS.map((name) => [
      `${name}_map`,
      takes(["canvas", "number?"], (_, canvas, strength) => ({
        [name]: { texture: library.texture(canvas), strength },
      })),
    ]),
  ),
  ...Object.fromEntries(
    (["cycled", "spread"] as const).flatMap((order) =>
      (["stripe", "ring", "gradient"] as const).map((form) => [
        `${order}_${form}_pattern`,
        takes(["paint..."], (_, ...paints) => library.bandedPattern(form, paints, { order })),
      ]),
    ),
  ),

  physical_material: takes([], () => library.physicalMaterial()),
  environment_map: takes(["canvas", "number?", "number?"], (_, picture, strength, rotation) =>
    library.environmentMap(library.texture(picture, { filter: "nearest", colorSpace: "linear" }), {
      strength,
      rotation,
    }),
  ),
  cosine_direction: takes(["tuple", "number", "number"], (t, normal, u, v) => t.cosineDirection(normal, [u, v])),
  power_heuristic: takes(["number", "number"], (t, pdf, other) => t.powerHeuristic(pdf, other)),
  fresnel: takes(["computations"], (t, comps) => t.fresnel(comps)),
  to_srgb: takes(["number"], (t, linear) => t.toSrgb(linear)),
  from_srgb: takes(["number"], (t, channel) => t.fromSrgb(channel)),
  path_color_at: takes(["world", "ray", "number", "number?", "boolean?"], (t, w, r, samples, depth, lightSampling) =>
    t.pathColorAt(w, r, { samples, depth, lightSampling }),
  ),
  render_paths: takes(["camera", "world", "number", "number?"], (t, c, w, samples, exposure) =>
    t.render(c, w, { integrator: "path", samples, exposure }),
  ),
};
