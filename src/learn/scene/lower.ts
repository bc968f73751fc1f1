import * as rl from "../../index.js";
import { once } from "../../library/core/maps.js";
import { DEFAULT_MATERIAL } from "../../library/materials/material.js";
import { FunctionName, type Value } from "../../spec/driver.js";
import { camelCase } from "../syllabus/names.js";
import { isColor, isMatrix, isTuple } from "../diagnose/reference.js";
import type { LearnerDriver } from "../learner/driver.js";
import { patternMaker, snakeKind, uvPatternsOf } from "./simplify.js";

const MATERIAL_PROPERTIES = [
  "color",
  "ambient",
  "diffuse",
  "specular",
  "shininess",
  "reflective",
  "transparency",
  "refractive_index",
];
/** The size of group above which a learner's `subdivide` is put to use. */
const LARGE_GROUP = 16;

/** Builds the library's values again with the learner's own functions. Shapes must have been through `simplify`. */
export class Lowerer {
  private readonly made = new Map<object, Promise<Value>>();

  constructor(private readonly driver: LearnerDriver) {}

  /** One of our objects always becomes the same object of the learner's. */
  lower(value: unknown): Promise<Value> {
    if (!(value instanceof Object) || value instanceof FunctionName) return Promise.resolve((value ?? null) as Value);
    // A learner's function may change these in place, so each use gets its own.
    if (isTuple(value)) return this.make(value.w === 0 ? "vector" : "point", value.x, value.y, value.z);
    if (isColor(value)) return this.make("color", value.red, value.green, value.blue);
    if (isMatrix(value)) return this.driver.call("matrix", [value]);
    if ("direction" in value) return this.make("ray", (value as rl.Ray).origin, value.direction);
    return once(this.made, value, () => this.build(value));
  }

  /** Calls one of the learner's functions with our values. */
  async make(name: string, ...args: readonly unknown[]): Promise<Value> {
    return this.driver.call(name, await Promise.all(args.map((each) => this.lower(each))));
  }

  /** Says what already stands for one of our values. */
  remember(ours: object, theirs: Value): void {
    this.made.set(ours, Promise.resolve(theirs));
  }

  private async build(value: object): Promise<Value> {
    if (Array.isArray(value)) return this.make("intersections", ...value);
    if ("parents" in value) {
      const { t, object, u, v } = value as rl.Intersection;
      const hasUv = u !== undefined && this.driver.session.find("intersection_with_uv");
      return hasUv ? this.make("intersection_with_uv", t, object, u, v) : this.make("intersection", t, object);
    }
    if ("shadow" in value) return this.shape(value as rl.Shape);
    if ("ambient" in value) return this.material(value as rl.Material);
    if ("intensity" in value) return this.light(value as rl.Light);
    if ("objects" in value) return this.world(value as rl.World);
    if ("hsize" in value) {
      const { hsize, vsize, fieldOfView, transform } = value as rl.Camera;
      return this.with(await this.make("camera", hsize, vsize, fieldOfView), { transform });
    }
    if ("pixels" in value) return this.canvas(value as rl.Canvas);
    return "transform" in value ? this.pattern(value as rl.Pattern) : this.uvPattern(value as rl.UvPattern);
  }

  private async with(target: Value, properties: Readonly<Record<string, unknown>>): Promise<Value> {
    for (const [name, value] of Object.entries(properties)) {
      if (value === undefined || value === rl.IDENTITY) continue;
      target = (await this.driver.set(target, name, await this.lower(value))) ?? target;
    }
    return target;
  }

  private async changed(name: string, target: Value, ...args: readonly unknown[]): Promise<Value> {
    return (
      (await this.driver.mutate(name, [target, ...(await Promise.all(args.map((each) => this.lower(each))))])) ?? target
    );
  }

  private async world({ objects, lights }: rl.World): Promise<Value> {
    let world = await this.make("world");
    for (const object of objects) world = await this.changed("add_object", world, object);
    for (const light of lights) world = await this.changed("add_light", world, light);
    return world;
  }

  private light(light: rl.Light): Promise<Value> {
    if (light.kind !== "area") return this.make("point_light", light.position, light.intensity);
    const { corner, uvec, usteps, vvec, vsteps, intensity } = light;
    return this.make(
      "area_light",
      corner,
      rl.multiply(uvec, usteps),
      usteps,
      rl.multiply(vvec, vsteps),
      vsteps,
      intensity,
    );
  }

  private async shape(shape: rl.Shape): Promise<Value> {
    const { kind, transform, material } = shape;
    const corners = "p1" in shape ? [shape.p1, shape.p2, shape.p3] : [];
    const normals = "n1" in shape ? [shape.n1, shape.n2, shape.n3] : [];
    const operands = kind === "csg" ? [shape.operation, shape.left, shape.right] : [];
    let made = await this.make(snakeKind(shape), ...corners, ...normals, ...operands);
    const ends = "closed" in shape ? { minimum: shape.minimum, maximum: shape.maximum, closed: shape.closed } : {};
    const shadow = !shape.shadow && (await this.driver.get(made, "shadow")) !== undefined ? false : undefined;
    made = await this.with(made, { transform, material, shadow, ...ends });
    if (kind !== "group") return made;
    for (const child of shape.children) made = await this.changed("add_child", made, child);
    const divides = shape.children.length > LARGE_GROUP && this.driver.session.find("subdivide", "partition_children");
    return divides ? this.changed("subdivide", made, LARGE_GROUP / 4) : made;
  }

  private async material(material: rl.Material): Promise<Value> {
    const made = await this.make("material");
    const properties: Record<string, unknown> = { pattern: material.pattern };
    for (const name of MATERIAL_PROPERTIES) {
      const key = camelCase(name) as keyof rl.Material;
      const isDefault = material[key] === DEFAULT_MATERIAL[key];
      if (!isDefault && (await this.driver.get(made, name)) !== undefined) properties[name] = material[key];
    }
    return this.with(made, properties);
  }

  private async pattern(pattern: rl.Pattern): Promise<Value> {
    const colors = "a" in pattern ? [pattern.a, pattern.b] : [];
    const mapping = pattern.kind === "texture-map" ? [new FunctionName(`${pattern.mapping}_map`)] : [];
    const made = await this.make(
      patternMaker(pattern) ?? pattern.kind,
      ...colors,
      ...uvPatternsOf(pattern),
      ...mapping,
    );
    return this.with(made, { transform: pattern.transform });
  }

  private uvPattern(pattern: rl.UvPattern): Promise<Value> {
    if (pattern.kind === "uv-checkers")
      return this.make("uv_checkers", pattern.width, pattern.height, pattern.a, pattern.b);
    if (pattern.kind === "uv-image") return this.make("uv_image", pattern.canvas);
    if (pattern.kind === "uv-texture") throw new rl.RaylightError("the book has no function for a filtered texture");
    return this.make("uv_align_check", pattern.main, pattern.ul, pattern.ur, pattern.bl, pattern.br);
  }

  private canvas(canvas: rl.Canvas): Promise<Value> {
    return this.make("canvas_from_ppm", rl.canvasToPpm(canvas));
  }
}
