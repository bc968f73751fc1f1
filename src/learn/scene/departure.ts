import * as rl from "../../index.js";
import { childrenOf, isContainer } from "../../shapes/shape.js";
import type { Value } from "../../spec/driver.js";
import { hintsFor, type Advice } from "../diagnose/hints.js";
import { Lifter } from "../diagnose/lift.js";
import { agree, expected, show } from "../diagnose/reference.js";
import { NotWrittenError, ProgramError, TracerError } from "../errors.js";
import { LearnerDriver } from "../learner/driver.js";
import type { Session } from "../learner/session.js";
import { describeFault, rethrow, SCENE_CHAPTER } from "./draw.js";
import { Lowerer } from "./lower.js";
import type { Stage } from "./simplify.js";

/** A call to which the learner's tracer gives another answer than ours. */
export interface Departure {
  /** The book's name for the function. */
  readonly function: string;
  /** Such as "camera ray, then reflected". */
  readonly ray: string;
  readonly arguments: readonly string[];
  readonly expected: string;
  readonly actual: string;
  readonly hints: readonly Advice[];
}

class Departed extends Error {
  constructor(readonly departure: Departure) {
    super();
  }
}

/**
 * Goes through a pixel's ray tree, giving each of the learner's functions the arguments that ours had. A function is
 * asked after those that it builds on, so the first to differ is the one at fault.
 */
export async function findDeparture(
  session: Session,
  stage: Stage,
  x: number,
  y: number,
  tree: rl.RayNode,
): Promise<Departure | undefined> {
  const inquiry = new Inquiry(new LearnerDriver(session, SCENE_CHAPTER), stage.world);
  try {
    const { hsize, vsize, fieldOfView, transform } = stage.camera;
    await inquiry.askAboutMatrix(transform);
    await inquiry.ask("camera", [hsize, vsize, fieldOfView]);
    await inquiry.ask("normalize", [rl.multiply(tree.ray.direction, 2)]);
    await inquiry.ask("ray_for_pixel", [stage.camera, x, y]);
    await inquiry.follow(tree, "camera ray");
    return undefined;
  } catch (error) {
    if (error instanceof Departed) return error.departure;
    return rethrow(session, error, "while building the scene");
  }
}

class Inquiry {
  private readonly lowerer: Lowerer;
  private readonly seen = new Set<rl.Matrix>();
  private path = "camera ray";

  constructor(
    private readonly driver: LearnerDriver,
    private readonly world: rl.World,
  ) {
    this.lowerer = new Lowerer(driver);
  }

  /** `theirs` are the arguments of the learner's function, where they are not those of `REFERENCE`. */
  async ask(name: string, args: readonly unknown[], theirs = args): Promise<Value | undefined> {
    const question = { name, args };
    const right = expected(question);
    const given = await Promise.all(theirs.map((each) => this.lowerer.lower(each)));
    const depart = (actual: string, hints: readonly Advice[] = []): Departed =>
      new Departed({
        function: name,
        ray: this.path,
        arguments: theirs.map((each) => show(each)),
        expected: show(right),
        actual,
        hints,
      });
    let result: Value;
    try {
      result = await this.driver.call(name, given);
    } catch (error) {
      // Only the outermost function is sure to exist.
      if (error instanceof NotWrittenError && name !== "color_at") return undefined;
      if (error instanceof TracerError || error instanceof ProgramError) throw depart(describeFault(error));
      throw error;
    }
    const actual = await new Lifter(this.driver, true).lift(result).catch(() => "a value of another kind");
    if (!agree(name, right, actual)) throw depart(show(actual), hintsFor(question, actual));
    return result;
  }

  async askAboutMatrix(m: rl.Matrix): Promise<void> {
    if (this.seen.has(m)) return;
    this.seen.add(m);
    await this.ask("multiply", [m, rl.point(1, 2, 3)]);
    await this.ask("transpose", [m]);
    await this.ask("determinant", [m]);
    await this.ask("inverse", [m]);
  }

  async follow({ ray, remaining, intersections, hit }: rl.RayNode, path: string): Promise<void> {
    const { world } = this;
    this.path = path;
    await this.lowerer.lower(world);
    await this.askAboutRay(ray);
    await this.ask("hit", [intersections]);
    const nearest = rl.hit(intersections);
    if (hit && nearest) {
      await this.askAboutSurface(nearest, ray, hit.comps);
      const theirs = await this.ask("prepare_computations", [nearest, ray, intersections]);
      for (const terms of hit.lights) await this.askAboutLight(nearest, hit.comps, terms);
      for (const kind of ["reflected", "refracted"] as const) {
        const child = hit[kind]?.node;
        if (child) await this.follow(child, `${path}, then ${kind}`);
      }
      this.path = path;
      if (theirs) await this.askAboutShading(hit, theirs, remaining);
    }
    await this.ask("color_at", [world, ray, remaining]);
  }

  private async askAboutRay(ray: rl.Ray): Promise<void> {
    for (const shape of this.world.objects) await this.askAboutShape(shape, ray);
    await this.ask("intersect_world", [this.world, ray]);
  }

  private async askAboutShape(shape: rl.Shape, ray: rl.Ray): Promise<void> {
    const local = rl.transformRay(ray, shape.inverse);
    await this.askAboutMatrix(shape.transform);
    await this.ask("transform", [ray, shape.inverse]);
    if (isContainer(shape)) {
      // Of a model's many triangles, those that the ray hits are enough.
      const all = childrenOf(shape);
      for (const child of all.length > 16 ? all.filter((each) => rl.intersect(each, local).length > 0) : all) {
        await this.askAboutShape(child, local);
      }
    }
    await this.ask("local_intersect", [shape, local]);
    await this.ask("intersect", [shape, ray]);
  }

  private async askAboutSurface(at: rl.Intersection, ray: rl.Ray, { point, normalv }: rl.Computations): Promise<void> {
    const { object, parents } = at;
    const local = rl.worldToObject(object, point, parents);
    await this.ask("position", [ray, at.t]);
    await this.ask("world_to_object", [at, point], [object, point]);
    await this.ask("local_normal_at", [at, local], [object, local, at]);
    const localNormal = rl.localNormalAt(object, local, at);
    await this.ask("normal_to_world", [at, localNormal], [object, localNormal]);
    await this.ask("normal_at", [at, point], [object, point, at]);
    await this.ask("reflect", [ray.direction, normalv]);
  }

  private async askAboutLight(
    at: rl.Intersection,
    comps: rl.Computations,
    { light, intensity }: rl.LightTerms,
  ): Promise<void> {
    const { world } = this;
    const { material, overPoint, eyev, normalv } = comps;
    if (material.pattern) {
      const local = rl.multiplyMatrixTuple(
        material.pattern.inverse,
        rl.worldToObject(at.object, overPoint, at.parents),
      );
      await this.ask("pattern_at", [material.pattern, local]);
      await this.ask("pattern_at_shape", [material.pattern, at, overPoint], [material.pattern, at.object, overPoint]);
    }
    const { path } = this;
    this.path = `${path}, then toward a light`;
    await this.askAboutRay({ origin: overPoint, direction: rl.normalize(rl.subtract(light.position, overPoint)) });
    const asked = [world, light.position, overPoint];
    await this.ask("is_shadowed", asked, world.lights.length > 1 || light.kind === "area" ? asked : [world, overPoint]);
    this.path = path;
    const share = light.kind === "point" ? intensity === 0 : intensity;
    const shared = [light, overPoint, eyev, normalv];
    await this.ask("lighting", [material, at, ...shared, intensity], [material, at.object, ...shared, share]);
  }

  private async askAboutShading(
    { comps, reflectance, reflected, refracted }: rl.RayHit,
    theirs: Value,
    remaining: number,
  ): Promise<void> {
    const args = [this.world, comps, remaining];
    this.lowerer.remember(comps, theirs);
    if (reflectance !== undefined) await this.ask("schlick", [comps]);
    if (reflected) await this.ask("reflected_color", args);
    if (refracted) await this.ask("refracted_color", args);
    await this.ask("shade_hit", args);
  }
}
