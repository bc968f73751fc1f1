import * as library from "../../../index.js";
import { takes, type Vocabulary } from "../signature.js";

/** Chapter 17: path tracing. */
export const PATH: Vocabulary = {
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
