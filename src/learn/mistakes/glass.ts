import { add, BLACK, dot, multiply, multiplyColors, negate, schlick, subtract } from "../../book/index.js";
import type { Plant } from "../steps/assemble.js";
import { toss } from "../steps/tracer.js";
import { bounceFrom, bounceGives } from "./mirrors.js";
import { ahead, shownBy, withComps, type Variant } from "./variant.js";

const SCHLICK_CURE =
  "If the material is both reflective and transparent, and only then, return surface + reflected * schlick(comps) + refracted * (1 - schlick(comps)).";
const XS_CURE =
  "color_at must pass all of the ray's intersections, sorted and with the negative ones, to prepare_computations.";

/** Plants another estimate. `root` is the square root of r0, and `slant` is (1 - cos)⁵. */
function estimate(reflectance: (root: number, slant: number) => number): Plant {
  return () => ({
    schlick(comps) {
      const root = (comps.n1 - comps.n2) / (comps.n1 + comps.n2);
      return reflectance(root, Math.max(0, (schlick(comps) - root ** 2) / (1 - root ** 2)));
    },
  });
}

/** Plants another sin2_t, or another cos_t, in Snell's law. */
function bending(id: string, fault: string, cosine: (ratio: number, cosI: number) => number): Variant {
  return {
    id: `refraction-${id}`,
    function: "refracted_color",
    summary: `Glass bends rays by the wrong angle, because ${fault}.`,
    cure: "sin2_t is n_ratio² * (1 - cos_i²), cos_t is √(1 - sin2_t), and the direction is normalv * (n_ratio * cos_i - cos_t) - eyev * n_ratio.",
    plant: () => ({
      refractedDirection({ eyev, normalv, n1, n2 }) {
        const [ratio, cosI] = [n1 / n2, dot(eyev, normalv)];
        const cosT = cosine(ratio, cosI);
        return Number.isNaN(cosT) ? undefined : subtract(multiply(normalv, ratio * cosI - cosT), multiply(eyev, ratio));
      },
    }),
  };
}

export const GLASS_MISTAKES = shownBy("11", "transparency", [
  {
    id: "no-refraction",
    kind: "unreached",
    function: "refracted_color",
    summary: "Nothing is seen through transparent shapes.",
    cure: "Refraction comes in chapter 11. If you have written it, see that shade_hit adds refracted_color.",
    plant: () => ({ refractedColor: () => BLACK, weights: () => [1, 1] }),
  },
  {
    id: "refraction-black",
    function: "refracted_color",
    summary: "Glass reflects as it should, but lets nothing through.",
    cure: "Return black only if transparency is 0, remaining is 0, or sin2_t > 1.",
    plant: () => ({ refractedColor: () => BLACK }),
  },
  {
    id: "indices-swapped",
    hint: "n1-n2-swapped",
    function: "prepare_computations",
    summary: "n1 and n2 have changed places, so glass bends light as a bubble would.",
    cure: "n1 is the index before the hit's object is added to or removed from the containers, and n2 the index after. n_ratio is n1 / n2.",
    plant: withComps(({ n1, n2 }) => ({ n1: n2, n2: n1 })),
  },
  {
    id: "ratio-inverted",
    hint: "n1-n2-swapped",
    function: "refracted_color",
    summary: "n1 and n2 are swapped in the ratio, so glass bends light as a bubble would.",
    cure: "n_ratio is n1 / n2.",
    plant: bounceFrom("refractedColor", ({ n1, n2 }) => ({ n1: n2, n2: n1 })),
  },
  {
    id: "refraction-from-over",
    function: "refracted_color",
    summary: "Refracted rays start at over_point, and meet the same surface again at once.",
    cure: "Start them at comps.under_point, which is point - normalv * EPSILON.",
    plant: bounceFrom("refractedColor", ({ overPoint }) => ({ underPoint: overPoint })),
  },
  {
    id: "refraction-from-point",
    speckles: true,
    function: "refracted_color",
    summary: "Glass is speckled: refracted rays start on the surface, and rounding makes some meet it again.",
    cure: "Start them at comps.under_point, and not at comps.point.",
    plant: bounceFrom("refractedColor", ({ overPoint }, t) => (toss(t) ? { underPoint: overPoint } : {})),
  },
  {
    id: "under-before-flip",
    function: "prepare_computations",
    summary: "under_point is found before the normal is flipped, so rays cannot leave glass.",
    cure: "Work out under_point after negating normalv.",
    plant: withComps(({ inside, overPoint }) => (inside ? { underPoint: overPoint } : {})),
  },
  {
    id: "only-hit-passed",
    function: "color_at",
    summary: "Every surface is taken to be entered from a vacuum, so rays bend the wrong way on leaving glass.",
    cure: XS_CURE,
    plant: (right) => ({ indices: (t, hit) => right.indices(t, hit, [hit]) }),
  },
  {
    id: "negative-hits-dropped",
    function: "intersect_world",
    summary: "Intersections behind the ray are dropped or put last, so a ray in glass does not know that it is.",
    cure: XS_CURE,
    plant: (right) => ({ indices: (t, hit, xs) => right.indices(t, hit, ahead(xs)) }),
  },
  {
    id: "indices-unset",
    function: "prepare_computations",
    summary: "n1 and n2 are never set, so glass comes out as NaN, which is written as black.",
    cure: XS_CURE,
    plant: () => ({ schlick: () => NaN, refractedColor: () => BLACK }),
  },
  {
    id: "no-bending",
    function: "prepare_computations",
    summary: "Glass bends nothing: n1 and n2 are equal.",
    cure: `${XS_CURE} See too that it can tell the hit among them.`,
    plant: () => ({ indices: () => [1, 1] }),
  },
  {
    id: "outermost-container",
    function: "prepare_computations",
    summary: "Within nested glass, the outermost shape's index is used.",
    cure: "n1 and n2 come from the last of the containers, and not the first.",
    plant: () => ({ medium: (containers) => containers[0] }),
  },
  {
    id: "containers-never-left",
    function: "prepare_computations",
    summary: "A ray that enters a shape is never taken to leave it.",
    cure: "If the intersection's object is among the containers, remove it. See that comparing shapes works, if they are copied.",
    plant: () => ({ isSameObject: () => false }),
  },
  {
    id: "shapes-all-equal",
    function: "prepare_computations",
    summary: "Two shapes of one kind are taken for the same, so nested glass has the wrong indices.",
    cure: "Compare the containers with the intersection's object by identity.",
    plant: () => ({ isSameObject: (a, b) => a.part.shape.kind === b.part.shape.kind }),
  },
  {
    id: "refraction-at-full",
    function: "refracted_color",
    summary: "Every transparent surface is perfectly clear.",
    cure: "Multiply the refracted colour by material.transparency.",
    plant: bounceFrom("refractedColor", ({ material }) => ({ material: { ...material, transparency: 1 } })),
  },
  {
    id: "refraction-by-reflective",
    function: "refracted_color",
    summary: "The refracted colour is multiplied by material.reflective.",
    cure: "Multiply it by material.transparency.",
    plant: bounceFrom("refractedColor", ({ material }) => ({
      material: { ...material, transparency: material.reflective },
    })),
  },
  {
    id: "refraction-tinted",
    function: "refracted_color",
    summary: "What is seen through glass takes its colour.",
    cure: "Multiply the refracted colour by material.transparency alone.",
    plant: bounceGives("refractedColor", (color, comps, t) => multiplyColors(color, t.surfaceColor(t, comps))),
  },
  {
    id: "refraction-sign",
    function: "refracted_color",
    summary: "Refracted rays go the wrong way: the eye vector's part is added.",
    cure: "The direction is normalv * (n_ratio * cos_i - cos_t) - eyev * n_ratio.",
    plant: (right) => ({
      refractedDirection(comps) {
        const direction = right.refractedDirection(comps);
        return direction && add(direction, multiply(comps.eyev, (2 * comps.n1) / comps.n2));
      },
    }),
  },
  {
    id: "refraction-straight",
    function: "refracted_color",
    summary: "Refracted rays go straight on.",
    cure: "The direction is normalv * (n_ratio * cos_i - cos_t) - eyev * n_ratio.",
    plant: (right) => ({ refractedDirection: (comps) => right.refractedDirection(comps) && negate(comps.eyev) }),
  },
  bending("ratio-not-squared", "n_ratio is not squared", (ratio, cos) => Math.sqrt(1 - ratio * (1 - cos ** 2))),
  bending("cosine-not-squared", "cos_i is not squared", (ratio, cos) => Math.sqrt(1 - ratio ** 2 * (1 - cos))),
  bending("without-root", "cos_t is left squared", (ratio, cos) => Math.sqrt(1 - ratio ** 2 * (1 - cos ** 2)) ** 2),
  bending("sine-squared-twice", "sin2_t is squared again", (ratio, cos) =>
    Math.sqrt(1 - (ratio ** 2 * (1 - cos ** 2)) ** 2),
  ),
  bending("cosine-added", "cos_t is added", (ratio, cos) => -Math.sqrt(1 - ratio ** 2 * (1 - cos ** 2))),
  {
    id: "no-schlick",
    hint: "no-schlick",
    function: "shade_hit",
    summary: "Schlick's reflectance is not used, so glass both reflects and transmits in full, and is too bright.",
    cure: SCHLICK_CURE,
    plant: () => ({ weights: () => [1, 1] }),
  },
  {
    id: "schlick-swapped",
    function: "shade_hit",
    summary: "The weights of reflection and refraction have changed places, so glass looks like a mirror.",
    cure: SCHLICK_CURE,
    plant: (right) => ({ schlick: (comps) => 1 - right.schlick(comps) }),
  },
  {
    id: "schlick-everywhere",
    needs: "bounces",
    function: "shade_hit",
    summary:
      "Schlick's reflectance is used on surfaces that are not both reflective and transparent, so mirrors are dim.",
    cure: SCHLICK_CURE,
    plant: () => ({ weights: (t, comps) => [t.schlick(comps), 1 - t.schlick(comps)] }),
  },
  {
    id: "refraction-only-with-schlick",
    function: "shade_hit",
    summary: "Glass that does not reflect lets nothing through.",
    cure: `${SCHLICK_CURE} Otherwise return surface + reflected + refracted.`,
    plant: (right) => ({ weights: (t, comps) => (comps.material.reflective > 0 ? right.weights(t, comps) : [1, 0]) }),
  },
  {
    id: "schlick-near-cosine",
    function: "schlick",
    summary: "Too little is reflected where rays leave glass at a slant.",
    cure: "When n1 > n2, use cos_t in place of the cosine.",
    plant: () => ({
      schlick: (comps) =>
        schlick(comps) === 1 || comps.n1 <= comps.n2
          ? schlick(comps)
          : schlick({ ...comps, n1: comps.n2, n2: comps.n1 }),
    }),
  },
  {
    id: "schlick-not-squared",
    function: "schlick",
    summary: "Glass reflects the wrong amount head-on, because r0 is not squared.",
    cure: "r0 is ((n1 - n2) / (n1 + n2))².",
    plant: estimate((root, slant) => root + (1 - root) * slant),
  },
  {
    id: "schlick-square-power",
    function: "schlick",
    summary: "Glass reflects too much at a slant, because the power is 2.",
    cure: "The reflectance is r0 + (1 - r0) * (1 - cos)⁵.",
    plant: estimate((root, slant) => root ** 2 + (1 - root ** 2) * slant ** 0.4),
  },
]);
