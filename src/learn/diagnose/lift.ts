import * as rl from "../../index.js";
import { once } from "../../library/core/maps.js";
import type { Value } from "../../spec/driver.js";
import { camelCase } from "../syllabus/names.js";
import type { LearnerDriver } from "../learner/driver.js";
import { Thing } from "../learner/remote.js";

/** The value is not one that the library has a counterpart for. */
class UnliftableError extends Error {}

const TWO_COLOR_PATTERNS = new Map(
  Object.entries({
    stripe_pattern: rl.stripePattern,
    gradient_pattern: rl.gradientPattern,
    ring_pattern: rl.ringPattern,
    checkers_pattern: rl.checkersPattern,
  }),
);

/** Turns the learner's values into the library's, so that the library can be asked what a call should give. */
export class Lifter {
  private readonly lifted = new Map<string, Promise<unknown>>();

  /** With `shallow`, a shape is only its kind: enough for a result, where its group might hold a whole model. */
  constructor(
    private readonly driver: LearnerDriver,
    private readonly shallow = false,
  ) {}

  /** One of the learner's objects always becomes the same object of ours, since refraction goes by identity. */
  lift(value: Value | undefined): Promise<unknown> {
    if (Array.isArray(value)) return Promise.all(value.map((item: Value) => this.lift(item)));
    if (!(value instanceof Thing)) return Promise.resolve(value ?? undefined);
    return once(this.lifted, `${value.role} ${JSON.stringify(value.wire)}`, () => this.convert(value));
  }

  /** The groups around a shape, outermost first. */
  async parents(shape: Value | undefined): Promise<rl.Container[]> {
    const parents: rl.Container[] = [];
    let parent = await this.driver.get(shape ?? null, "parent");
    for (; parent && parents.length < rl.LIMITS.nesting; parent = await this.driver.get(parent, "parent")) {
      parents.unshift((await this.lift(parent)) as rl.Container);
    }
    return parents;
  }

  private async convert(thing: Thing): Promise<unknown> {
    const data = await this.driver.inspect(thing);
    if (data.kind === "tuple") return { x: data.x, y: data.y, z: data.z, w: data.w };
    if (data.kind === "color") return { red: data.red, green: data.green, blue: data.blue };
    if (data.kind === "matrix") return data.rows;
    if (data.kind === "list") return this.lift(data.items);
    if (data.kind === "shape")
      return this.shallow ? { kind: data.type ?? "shape" } : this.shape(thing, data.type ?? "sphere");
    switch (thing.role) {
      case "ray":
        return this.parts(thing, "origin direction");
      case "material":
        return rl.material(
          await this.parts(
            thing,
            "color pattern ambient diffuse specular shininess reflective transparency refractive_index",
          ),
        );
      case "light":
        if (await this.driver.get(thing, "corner")) break;
        return { kind: "point", ...(await this.parts<object>(thing, "position intensity")) };
      case "pattern":
        return this.pattern(thing);
      case "intersection":
        return this.placed(thing, "t object u v");
      case "computations": {
        const names = "t object point eyev normalv inside reflectv n1 n2 over_point under_point";
        const comps = await this.placed<rl.Computations>(thing, names);
        return { ...comps, material: rl.materialOf(comps) };
      }
      case "world": {
        const {
          objects,
          light,
          lights = light ? [light] : [],
        } = await this.parts<rl.World & { light?: rl.Light }>(thing, "objects light lights");
        return rl.world({ objects, lights });
      }
      case "camera": {
        const { hsize, vsize, fieldOfView, transform } = await this.parts<rl.Camera>(
          thing,
          "hsize vsize field_of_view transform",
        );
        return {
          ...rl.camera(hsize, vsize, fieldOfView, transform),
          ...(await this.parts<object>(thing, "pixel_size")),
        };
      }
      case "canvas":
        return this.canvas(thing);
    }
    throw new UnliftableError();
  }

  /** Those of these properties that hold something, under the library's names. */
  private async parts<T>(thing: Thing, names: string): Promise<T> {
    const parts: Record<string, unknown> = {};
    for (const name of names.split(" ")) {
      const part = await this.lift(await this.driver.get(thing, name));
      if (part !== undefined) parts[camelCase(name)] = part;
    }
    return parts as T;
  }

  private async placed<T extends rl.Placement>(thing: Thing, names: string): Promise<T> {
    return {
      ...(await this.parts<T>(thing, names)),
      parents: await this.parents(await this.driver.get(thing, "object")),
    };
  }

  private async shape(thing: Thing, type: string): Promise<rl.Shape> {
    const options = await this.parts<rl.ShapeOptions>(thing, "transform material");
    if (type === "sphere" || type === "plane" || type === "cube") return rl[type](options);
    if (type === "cylinder" || type === "cone") {
      return rl[type]({ ...options, ...(await this.parts<rl.Ends>(thing, "minimum maximum closed")) });
    }
    if (type === "group") return rl.group((await this.parts<rl.Group>(thing, "children")).children, options);
    if (type === "csg") {
      const { operation, left, right } = await this.parts<rl.Csg>(thing, "operation left right");
      return rl.csg(operation, left, right, options);
    }
    if (type === "test_shape") {
      return rl.customShape({ localIntersect: () => [], localNormalAt: ({ x, y, z }) => rl.vector(x, y, z) }, options);
    }
    const { p1, p2, p3, n1, n2, n3 } = await this.parts<rl.SmoothTriangle>(thing, "p1 p2 p3 n1 n2 n3");
    return type === "triangle" ? rl.triangle(p1, p2, p3, options) : rl.smoothTriangle(p1, p2, p3, n1, n2, n3, options);
  }

  private async pattern(thing: Thing): Promise<rl.Pattern> {
    const { a, b, transform } = await this.parts<rl.TwoPaintPattern>(thing, "a b transform");
    if (thing.type === "test_pattern") return rl.positionPattern({ transform });
    const make = TWO_COLOR_PATTERNS.get(thing.type ?? "");
    if (!make) throw new UnliftableError();
    return make(a, b, { transform });
  }

  private async canvas(thing: Thing): Promise<rl.Canvas> {
    const { width, height } = await this.parts<rl.Canvas>(thing, "width height");
    const canvas = rl.canvas(width, height);
    for (let i = 0; i < width * height; i++) {
      const [x, y] = [i % width, Math.floor(i / width)];
      rl.writePixel(canvas, x, y, (await this.lift(await this.driver.call("pixel_at", [thing, x, y]))) as rl.Color);
    }
    return canvas;
  }
}
