import { add, BLACK, dot, multiply, multiplyColors, negate, normalize, scaleColor } from "../../book/index.js";
import { subtract, WHITE } from "../../book/index.js";
import type { Light, Material } from "../../index.js";
import type { Plant } from "../steps/assemble.js";
import { lighting } from "../steps/lights.js";
import { PLAIN } from "../steps/parts.js";
import type { Comps, Terms, Tracer } from "../steps/tracer.js";
import { shownBy, withComps, type Variant } from "./variant.js";

/** What Phong's terms were worked out from. `inWhite` gives them as they would be under a white light. */
type Lit = { readonly t: Tracer; readonly comps: Comps; readonly light: Light; readonly inWhite: () => Terms };

/** Plants a change to Phong's terms. */
export function withTerms(change: (terms: Terms, lit: Lit) => Partial<Terms>): Plant {
  return (right) => ({
    phong(t, comps, light) {
      const terms = right.phong(t, comps, light);
      const inWhite = (): Terms => right.phong(t, comps, { ...light, intensity: WHITE });
      return { ...terms, ...change(terms, { t, comps, light, inWhite }) };
    },
  });
}

/** Plants a `lighting` that is given other computations. */
function litBy(change: (comps: Comps) => Partial<Comps>): Plant {
  return (right) => ({ phong: (t, comps, light) => right.phong(t, { ...comps, ...change(comps) }, light) });
}

function onlyLight(which: "first" | "last"): Variant {
  return {
    id: `only-${which}-light`,
    kind: "unreached",
    chapter: "pitfalls",
    needs: "lights",
    function: "shade_hit",
    summary: `Only the ${which} of the scene's lights shines.`,
    cure: "Several lights are an extra in chapter 7: add up what lighting gives for each.",
    plant: () => ({ surface: (t, comps) => lighting(t, comps, t.lights[which === "first" ? 0 : t.lights.length - 1]) }),
  };
}

/** Plants a change to every material. */
export function withMaterial(change: (material: Material) => Partial<Material>): Plant {
  return (right) => ({
    materialOf(part) {
      const material = right.materialOf(part);
      return { ...material, ...change(material) };
    },
  });
}

function ignored(key: "color" | "ambient" | "diffuse" | "specular" | "shininess", chapter: string): Variant {
  return {
    id: `${key}-ignored`,
    chapter,
    function: "material",
    summary: `Every material has the default ${key}.`,
    cure: `See that a material keeps the ${key} that it is given, also when it is copied, and that lighting reads it.`,
    plant: withMaterial(() => ({ [key]: PLAIN[key] })),
  };
}

function mistakenFor(key: "ambient" | "diffuse" | "specular", other: "diffuse" | "specular"): Variant {
  return {
    id: `${key}-by-${other}`,
    function: "lighting",
    summary: `The ${key} term is multiplied by material.${other}.`,
    cure: `Use material.${key}. See too that a material's arguments are in the order that its callers think.`,
    plant: withMaterial((material) => ({ [key]: material[other] })),
  };
}

const EFFECTIVE_CURE =
  "Ambient and diffuse both start from effective_color, the surface's colour times light.intensity.";

export const LIGHTING_MISTAKES = shownBy("6", undefined, [
  {
    id: "no-highlight",
    function: "lighting",
    summary: "The highlights are missing.",
    cure: "reflectv is reflect(-lightv, normalv), with the minus; eyev is -ray.direction; and the specular term is added to the other two.",
    plant: () => ({ highlight: () => 0 }),
  },
  {
    id: "highlight-reversed",
    hint: "light-not-negated",
    function: "lighting",
    summary:
      "The highlights are missing, or on the rims, because the light vector or the eye vector points the wrong way.",
    cure: "reflectv is reflect(-lightv, normalv), with the minus, and eyev is -ray.direction.",
    plant: (right) => ({ highlight: (t, lightv, comps) => right.highlight(t, negate(lightv), comps) }),
  },
  {
    id: "highlight-both-ways",
    function: "lighting",
    summary: "There are false highlights where the light is reflected away from the eye.",
    cure: "There is no specular term when reflect_dot_eye <= 0. Test that before raising it to the power.",
    plant: () => ({
      highlight: (t, lightv, { normalv, eyev, material }) =>
        dot(t.reflect(negate(lightv), normalv), eyev) ** material.shininess,
    }),
  },
  {
    id: "highlight-without-power",
    function: "lighting",
    summary: "The highlights spread over half of each shape: shininess has no effect.",
    cure: "Raise reflect_dot_eye to the power of material.shininess.",
    plant: (right) => ({
      highlight: (t, lightv, comps) =>
        right.highlight(t, lightv, { ...comps, material: { ...comps.material, shininess: 1 } }),
    }),
  },
  {
    id: "highlight-at-full",
    function: "lighting",
    summary: "The highlights are too bright: material.specular has no effect.",
    cure: "The specular term is light.intensity * material.specular * factor.",
    plant: litBy(({ material }) => ({ material: { ...material, specular: 1 } })),
  },
  {
    id: "highlight-tinted",
    function: "lighting",
    summary: "The highlights take the colour of the surface.",
    cure: "The specular term starts from light.intensity, and not from effective_color.",
    plant: withTerms(({ specular }, { t, comps }) => ({
      specular: multiplyColors(specular, t.surfaceColor(t, comps)),
    })),
  },
  {
    id: "highlight-white",
    function: "lighting",
    summary: "The highlights ignore the light's colour.",
    cure: "The specular term is light.intensity * material.specular * factor.",
    plant: withTerms((_, { inWhite }) => ({ specular: inWhite().specular })),
  },
  {
    id: "surface-ignores-light",
    function: "lighting",
    summary: "Surfaces ignore the light's colour.",
    cure: EFFECTIVE_CURE,
    plant: withTerms(({ specular }, { inWhite }) => ({ ...inWhite(), specular })),
  },
  {
    id: "light-always-white",
    function: "lighting",
    summary: "The light is taken to be white.",
    cure: `${EFFECTIVE_CURE} The specular term starts from light.intensity.`,
    plant: withTerms((_, { inWhite }) => inWhite()),
  },
  {
    id: "ambient-ignores-light",
    function: "lighting",
    summary: "The ambient term ignores the light's colour.",
    cure: EFFECTIVE_CURE,
    plant: withTerms((_, { inWhite }) => ({ ambient: inWhite().ambient })),
  },
  {
    id: "diffuse-ignores-light",
    function: "lighting",
    summary: "The diffuse term ignores the light's colour.",
    cure: EFFECTIVE_CURE,
    plant: withTerms((_, { inWhite }) => ({ diffuse: inWhite().diffuse })),
  },
  {
    id: "no-ambient",
    function: "lighting",
    summary: "The ambient term is missing.",
    cure: "Return ambient + diffuse + specular.",
    plant: withTerms(() => ({ ambient: BLACK })),
  },
  {
    id: "diffuse-at-full",
    function: "lighting",
    summary: "Surfaces are too bright: material.diffuse has no effect.",
    cure: "The diffuse term is effective_color * material.diffuse * light_dot_normal.",
    plant: litBy(({ material }) => ({ material: { ...material, diffuse: 1 } })),
  },
  ...(["color", "ambient", "specular", "shininess"] as const).map((key) => ignored(key, "6")),
  ignored("diffuse", "11"),
  mistakenFor("ambient", "diffuse"),
  mistakenFor("diffuse", "specular"),
  mistakenFor("specular", "diffuse"),
  {
    id: "no-diffuse",
    function: "lighting",
    summary: "The diffuse term is missing.",
    cure: "Return ambient + diffuse + specular. See that an inner block does not declare diffuse anew.",
    plant: withTerms(() => ({ diffuse: BLACK })),
  },
  {
    id: "diffuse-without-angle",
    function: "lighting",
    summary: "Lit surfaces are flat, because the angle of the light has no effect.",
    cure: "The diffuse term is effective_color * material.diffuse * light_dot_normal.",
    plant: withTerms(({ ambient, diffuse }, { comps: { material } }) =>
      diffuse.red + diffuse.green + diffuse.blue > 0
        ? { diffuse: scaleColor(ambient, material.diffuse / material.ambient) }
        : {},
    ),
  },
  {
    id: "negative-diffuse",
    function: "lighting",
    summary: "A light behind the surface takes light away, so the far sides of shapes are black.",
    cure: "When light_dot_normal < 0, the diffuse and specular terms are both black.",
    plant: () => ({ isBehind: () => false }),
  },
  {
    id: "far-side-black",
    hint: "black-shadow",
    function: "lighting",
    summary: "Where the light is behind the surface, the ambient term is lost too.",
    cure: "When light_dot_normal < 0, only the diffuse and specular terms are black.",
    plant: withTerms((_, { t, comps, light }) =>
      dot(t.toLight(light.position, comps.overPoint), comps.normalv) < 0 ? { ambient: BLACK } : {},
    ),
  },
  {
    id: "light-vector-not-normalized",
    function: "lighting",
    summary: "The light vector is not normalized, so lit surfaces are washed out.",
    cure: "lightv is normalize(light.position - point).",
    plant: () => ({ toLight: subtract }),
  },
  {
    id: "light-vector-reversed",
    function: "lighting",
    summary: "The light vector points away from the light, so the wrong sides are lit.",
    cure: "lightv is normalize(light.position - point), in that order.",
    plant: (right) => ({ toLight: (lightPoint, point) => negate(right.toLight(lightPoint, point)) }),
  },
  {
    id: "light-from-origin",
    function: "lighting",
    summary: "The light comes from the same direction everywhere, as if each point were at the origin.",
    cure: "lightv is normalize(light.position - point), with the point that was hit.",
    plant: () => ({ toLight: (lightPoint) => normalize({ ...lightPoint, w: 0 }) }),
  },
  {
    id: "reflect-once",
    hint: "reflect-not-doubled",
    function: "reflect",
    summary: "Reflected vectors lie along the surface, so highlights and mirrors are wrong.",
    cure: "reflect is in - normal * 2 * dot(in, normal), with the 2.",
    plant: () => ({ reflect: (incoming, normal) => subtract(incoming, multiply(normal, dot(incoming, normal))) }),
  },
  {
    id: "reflect-added",
    function: "reflect",
    summary: "Reflected vectors go on into the surface, so highlights and mirrors are wrong.",
    cure: "reflect is in - normal * 2 * dot(in, normal), with the minus.",
    plant: () => ({ reflect: (incoming, normal) => add(incoming, multiply(normal, 2 * dot(incoming, normal))) }),
  },
  {
    id: "eye-and-normal-swapped",
    function: "shade_hit",
    summary: "lighting gets the eye vector for the normal, and the normal for the eye vector.",
    cure: "Its arguments end with point, eyev, normalv.",
    plant: litBy(({ eyev, normalv }) => ({ eyev: normalv, normalv: eyev })),
  },
  {
    id: "first-material",
    chapter: "7",
    function: "shade_hit",
    summary: "Every shape is drawn with one material.",
    cure: "Light the hit with comps.object.material, and see that each shape has a material of its own, not a shared one.",
    plant: withComps((_, t) => ({ material: t.parts[0].material })),
  },
  {
    id: "shared-material",
    chapter: "7",
    function: "material",
    summary: "Every shape has the last shape's colour, as if they shared one material.",
    cure: "Make a new material for each shape. A default argument or a static default is made only once.",
    plant: () => ({ surfaceColor: (t) => t.parts[t.parts.length - 1].material.color }),
  },
  {
    id: "lights-averaged",
    chapter: "pitfalls",
    needs: "lights",
    function: "shade_hit",
    summary: "The lights are averaged, so the picture is too dark.",
    cure: "Add up what lighting gives for each light.",
    plant: (right) => ({ surface: (t, comps) => scaleColor(right.surface(t, comps), 1 / t.lights.length) }),
  },
  {
    id: "ambient-once",
    chapter: "pitfalls",
    needs: "lights",
    function: "shade_hit",
    summary: "Only the first light gives ambient light, so shadows are darker than the book's.",
    cure: "The book adds up all that lighting gives for each light, the ambient term included.",
    plant: withTerms((_, { t, light }) => (light === t.lights[0] ? {} : { ambient: BLACK })),
  },
  onlyLight("first"),
  onlyLight("last"),
]);
