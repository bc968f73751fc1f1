import * as library from "../../../index.js";
import { checkWhole } from "../../../library/core/check.js";
import { SpecError } from "../../errors.js";
import { takes, type Tools, type Vocabulary } from "../signature.js";
import { Sequence, type BookLight } from "../value-types.js";
import { surface } from "./shapes.js";

type Tuple = library.Tuple;

const SEEN = ["light", "tuple", "tuple", "tuple"] as const;

function randomFor({ random }: Tools, light: BookLight): library.Random | undefined {
  return light.kind === "area" && light.jitter ? (light.jitterBy?.next ?? random) : undefined;
}

/** The last argument is `true` for a point in shadow in the book, but 1 for one in full light in the bonus chapter. */
function lighting(
  t: Tools,
  material: library.Material,
  shape: library.Shape,
  ...[light, p, eyev, normalv, last]: [BookLight, Tuple, Tuple, Tuple, number | boolean | undefined]
): library.Color {
  const intensity = typeof last === "number" ? last : Number(!last);
  return t.lighting(material, surface(t, shape), light, p, eyev, normalv, intensity, randomFor(t, light));
}

function onlyLight({ lights }: library.World): library.Light {
  if (lights.length === 1) return lights[0];
  throw new SpecError(`this world has ${lights.length} lights: write is_shadowed(w, light_position, p)`);
}

function bounces(remaining: number | undefined): number | undefined {
  return remaining === undefined ? undefined : checkWhole("remaining", remaining, 0, "depth");
}

const HIT_IN_WORLD = ["world", "computations", "number?"] as const;

/** Lights, worlds, shading and cameras. */
export const WORLD: Vocabulary = {
  point_light: takes(["tuple", "color"], (_, position, intensity) => library.pointLight(position, intensity)),
  area_light: takes(["tuple", "tuple", "number", "tuple", "number", "color"], (t, ...args) =>
    t.make.areaLight(...args),
  ),
  spot_light: takes(
    ["tuple", "tuple", "number", "color", "number?", "boolean?", "boolean?"],
    (_, position, direction, angle, intensity, softness, falloff, smoothFade) =>
      library.spotLight(position, direction, angle, intensity, { softness, falloff, smoothFade }),
  ),
  directional_light: takes(["tuple", "color"], (_, ...args) => library.directionalLight(...args)),
  bulb_light: takes(["tuple", "color", "number?", "boolean?"], (_, position, intensity, range, smoothFade) =>
    library.bulbLight(position, intensity, { range, smoothFade }),
  ),
  sequence: takes(["number..."], (_, ...numbers) => {
    if (numbers.length === 0) throw new SpecError("a sequence needs at least one number");
    return new Sequence(numbers);
  }),
  next: takes(["sequence"], (_, sequence) => sequence.next()),
  point_on_light: takes(["area_light", "number", "number"], (t, light, u, v) =>
    t.pointOnLight(light, u, v, randomFor(t, light)),
  ),
  intensity_at: takes(["light", "tuple", "world"], (t, light, p, w) => t.intensityAt(light, p, w, randomFor(t, light))),
  lighting: [
    // Until chapter 10 no shape is named. An untransformed one leaves a pattern where it is.
    takes(["material", ...SEEN, "boolean?"], (t, m, ...rest) => lighting(t, m, t.make.sphere(), ...rest)),
    takes(["material", ...SEEN, "number"], (t, m, ...rest) => lighting(t, m, t.make.sphere(), ...rest)),
    takes(["material", "shape", ...SEEN, "boolean?"], lighting),
    takes(["material", "shape", ...SEEN, "number"], lighting),
  ],

  world: takes([], (t) => t.make.world()),
  default_world: takes([], (t) => t.make.defaultWorld()),
  add_object: takes(["world", "shape"], (t, w, shape) => t.drafts.change(w, { objects: [...w.objects, shape] })),
  add_light: takes(["world", "light"], (t, w, light) => t.drafts.change(w, { lights: [...w.lights, light] })),
  intersect_world: takes(["world", "ray"], (t, w, r) => t.intersectWorld(w, r)),
  is_shadowed: [
    takes(["world", "tuple"], (t, w, p) => t.isShadowed(w, onlyLight(w).position, p)),
    takes(["world", "tuple", "tuple"], (t, w, lightPosition, p) => t.isShadowed(w, lightPosition, p)),
  ],
  prepare_computations: takes(["intersection", "ray", "intersections?"], (t, hit, r, xs) =>
    t.prepareComputations(hit, r, xs),
  ),
  schlick: takes(["computations"], (t, comps) => t.schlick(comps)),
  shade_hit: takes(HIT_IN_WORLD, (t, w, comps, remaining) => t.shadeHit(w, comps, bounces(remaining))),
  reflected_color: takes(HIT_IN_WORLD, (t, w, comps, remaining) => t.reflectedColor(w, comps, bounces(remaining))),
  refracted_color: takes(HIT_IN_WORLD, (t, w, comps, remaining) => t.refractedColor(w, comps, bounces(remaining))),
  color_at: takes(["world", "ray", "number?"], (t, w, r, remaining) => t.colorAt(w, r, bounces(remaining))),

  camera: takes(["number", "number", "number"], (t, ...args) => t.make.camera(...args)),
  orthographic_camera: takes(["number", "number", "number"], (_, ...args) => library.orthographicCamera(...args)),
  ray_for_pixel: takes(["camera", "number", "number"], (t, c, x, y) => t.rayForPixel(c, x, y)),
  render: takes(["camera", "world", "number?", "number?"], (t, c, w, samples, seed) =>
    t.render(c, w, { samples, seed }),
  ),
};
