import * as rl from "../../index.js";
import { memoized } from "../../library/core/maps.js";
import { EXTRA_KEYS, hasExtras } from "../../library/materials/extras.js";
import { equivalentLight } from "../../library/lighting/equivalent-light.js";
import { isPattern, type Paint } from "../../library/materials/pattern.js";
import { paintAt } from "../../library/materials/pattern-at.js";
import { chapterName } from "../syllabus/chapters.js";
import { formsOf } from "../syllabus/functions.js";
import { trianglesOf } from "../steps/parts.js";
import type { Abilities } from "./abilities.js";

export interface Stage {
  readonly camera: rl.Camera;
  readonly world: rl.World;
}

export interface LearnerStage extends Stage {
  /** Worlds whose pictures add up to the whole. Light adds, so a tracer with room for one lamp takes them in turn. */
  readonly passes: readonly rl.World[];
  /** What had to change. */
  readonly notes: readonly string[];
}

/**
 * The scene as far as a learner's tracer can draw it. As in the book, every shape of the result stands in one place,
 * and has a material of its own.
 */
export function simplify(stage: Stage, can: Abilities): LearnerStage {
  const simplifier = new Simplifier(can);
  const [camera, world] = [rl.stillAt(stage.camera, 0), rl.stillAt(stage.world, 0)];
  if (camera !== stage.camera || world.objects.some((shape, i) => shape !== stage.world.objects[i])) {
    simplifier.note("motion blur is not in the book", "everything stands where it starts");
  }
  const objects = world.objects.flatMap((shape) => simplifier.shape(shape, rl.material(), true));
  const lights = simplifier.lights(world.lights);
  if (camera.aperture > 0) simplifier.note("depth of field is not in the book", "everything is sharp");
  if (JSON.stringify(world.environment) !== JSON.stringify(rl.BLACK))
    simplifier.note("an environment is not in the book", "the background is black");
  const whole = rl.world({ objects, lights });
  const passes = can("lights") ? [whole] : lights.map((light) => ({ ...whole, lights: [light] }));
  return { camera: { ...camera, aperture: 0 }, world: whole, passes, notes: [...simplifier.notes] };
}

/** The book's function that makes a pattern, if it has one. */
export function patternMaker(pattern: rl.Pattern): string | undefined {
  if ("a" in pattern)
    return pattern.kind === "blended" || [pattern.a, pattern.b].some(isPattern) ? undefined : `${pattern.kind}_pattern`;
  if (pattern.kind === "texture-map") return pattern.mapping === "mesh" ? undefined : "texture_map";
  return pattern.kind === "cube-map" ? "cube_map" : undefined;
}

export function uvPatternsOf(pattern: rl.Pattern): rl.UvPattern[] {
  if (pattern.kind === "texture-map") return [pattern.uvPattern];
  if (pattern.kind !== "cube-map") return [];
  return (["left", "front", "right", "back", "up", "down"] as const).map((face) => pattern.faces[face]);
}

export const snakeKind = ({ kind }: { readonly kind: string }): string => kind.replaceAll("-", "_");

class Simplifier {
  readonly notes = new Set<string>();
  private readonly material = memoized((original: rl.Material) => this.simpleMaterial(original));

  constructor(private readonly can: Abilities) {}

  note(cause: string, effect: string): void {
    this.notes.add(`${cause}, so ${effect}`);
  }

  /** Whether the tracer lacks one of the book's functions, which is then noted. */
  private lacks(name: string, effect: string): boolean {
    if (this.can(name)) return false;
    this.note(`your tracer has no ${name} yet (${chapterName(formsOf(name)[0].chapter)})`, effect);
    return true;
  }

  lights(lights: readonly rl.Light[]): rl.Light[] {
    // A book's world has a light, if only a dark one.
    if (lights.length === 0) return [rl.pointLight(rl.point(0, 0, 0), rl.BLACK)];
    return lights.map((light) => {
      if (light.kind !== "point" && light.kind !== "area") {
        this.note(`a ${light.kind} light is not in the book`, "it is a point light, as bright as it is at the origin");
        return equivalentLight(light, rl.point(0, 0, 0));
      }
      if (light.kind === "point" || this.lacks("area_light", "an area light is a point at its centre")) {
        return rl.pointLight(light.position, light.intensity);
      }
      if (light.jitter) this.note("jitter is left to your tracer's default", "soft shadows may show bands");
      return { ...light, jitter: false };
    });
  }

  shape(shape: rl.Shape, inherited: rl.Material, parentsCastShadows: boolean): rl.Shape[] {
    const material = shape.material ?? inherited;
    const casts = parentsCastShadows && shape.shadow;
    const { transform } = shape;
    const inner = (child: rl.Shape): rl.Shape[] => this.shape(child, material, casts);
    if (shape.kind === "mesh") {
      if (this.lacks("triangle", "triangles are left out")) return [];
      return this.grouped(trianglesOf(shape).flatMap(inner), transform);
    }
    if (shape.kind === "group") return this.grouped(shape.children.flatMap(inner), transform);
    if (shape.kind === "csg") {
      if (this.lacks("csg", "CSG shapes are left out")) return [];
      const [left, right] = [inner(shape.left), inner(shape.right)];
      return left.length === 1 && right.length === 1 ? [rl.csg(shape.operation, left[0], right[0], { transform })] : [];
    }
    if (shape.kind === "smooth-triangle" && this.lacks("smooth_triangle", "smooth triangles are flat")) {
      return inner(rl.triangle(shape.p1, shape.p2, shape.p3, { transform }));
    }
    if (formsOf(snakeKind(shape)).length === 0) {
      this.note(`a ${shape.kind} shape is not in the book`, "it is left out");
      return [];
    }
    if (this.lacks(snakeKind(shape), `${shape.kind}s are left out`)) return [];
    return [rl.withOptions(shape, { material: this.material(material), shadow: this.shadow(casts) })];
  }

  /** Before chapter 14, a group's transform is handed down to its children. */
  private grouped(children: rl.Shape[], transform: rl.Matrix): rl.Shape[] {
    if (this.can("group")) return [rl.group(children, { transform })];
    return children.map((child) =>
      rl.withOptions(child, { transform: rl.multiplyMatrices(transform, child.transform) }),
    );
  }

  private shadow(casts: boolean): boolean {
    if (this.lacks("is_shadowed", "there are no shadows")) return false;
    if (casts || this.can("shadow")) return casts;
    this.note('your shapes have no "shadow" property', "those with shadow: false cast shadows too");
    return true;
  }

  private simpleMaterial(original: rl.Material): rl.Material {
    const { pattern, emission, reflective, transparency, ...rest } = original;
    if (emission.red + emission.green + emission.blue > 0) this.note("emission is not in the book", "nothing glows");
    if (hasExtras(original)) {
      this.note(
        "maps, bumps, gaps, tints and physical materials are not in the book",
        "the Phong terms alone are used",
      );
    }
    return rl.material({
      ...rest,
      ...Object.fromEntries(EXTRA_KEYS.map((key) => [key, undefined])),
      reflective: reflective > 0 && this.lacks("reflected_color", "nothing reflects") ? 0 : reflective,
      transparency: transparency > 0 && this.lacks("refracted_color", "glass is opaque") ? 0 : transparency,
      ...(pattern && (this.canDraw(pattern) ? { pattern } : { color: plainColor(pattern) })),
    });
  }

  private canDraw(pattern: rl.Pattern): boolean {
    const isFiltered = uvPatternsOf(pattern).some(({ kind }) => kind === "uv-texture");
    const maker = isFiltered ? undefined : patternMaker(pattern);
    const effect = "such a pattern is one plain colour";
    if (!maker) this.note("nested, blended, perturbed and mesh-mapped patterns have no function in the book", effect);
    const mapping = pattern.kind === "texture-map" ? [`${pattern.mapping}_map`] : [];
    return (
      !!maker &&
      ![
        maker,
        ...mapping,
        ...uvPatternsOf(pattern).flatMap((each) => [
          snakeKind(each),
          ...(each.kind === "uv-image" ? ["canvas_from_ppm"] : []),
        ]),
      ].some((name) => this.lacks(name, effect))
    );
  }
}

function plainColor(paint: Paint): rl.Color {
  return paintAt(paint, rl.point(0.1, 0.1, 0.1));
}
