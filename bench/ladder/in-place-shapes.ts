// The shapes of the third rung. It knows what the reference scene needs: spheres, planes, cylinders and checkers.
import { materialOf, type Color, type Material, type Paint, type Shape } from "raylight";
import {
  fromMatrix,
  mat4,
  multiplyMatrixTuple,
  normalize,
  ray4,
  transformRay,
  transpose,
  vec4,
  type Mat4,
  type Ray4,
  type Vec4,
} from "raylight/fast";

/** Every shape has the same fields, so that the code that reads them is compiled for one layout. */
export interface FlatShape {
  readonly kind: "sphere" | "plane" | "cylinder";
  readonly inverse: Mat4;
  readonly inverseTranspose: Mat4;
  readonly minimum: number;
  readonly maximum: number;
  readonly closed: boolean;
  readonly shadow: boolean;
  readonly material: Material;
  /** The two colours of its checkers, or its one colour twice. */
  readonly colors: readonly [Vec4, Vec4];
  readonly patternInverse: Mat4;
}

export function toVec4({ red, green, blue }: Color): Vec4 {
  return vec4(red, green, blue);
}

export function plainColor(paint: Paint): Vec4 {
  if ("kind" in paint) throw new Error(`This rung needs a plain colour in place of a ${paint.kind} pattern.`);
  return toVec4(paint);
}

export function flatShape(shape: Shape): FlatShape {
  const { kind, shadow } = shape;
  if (kind !== "sphere" && kind !== "plane" && kind !== "cylinder") throw new Error(`This rung has no ${kind}.`);
  const { pattern, ...material } = materialOf({ object: shape, parents: [] });
  if (pattern && pattern.kind !== "checkers") throw new Error(`This rung has no ${pattern.kind} pattern.`);
  const { minimum, maximum, closed } = kind === "cylinder" ? shape : { minimum: 0, maximum: 0, closed: false };
  const inverse = fromMatrix(shape.inverse, mat4());
  return {
    kind,
    inverse,
    inverseTranspose: transpose(inverse, mat4()),
    minimum,
    maximum,
    closed,
    shadow,
    material,
    colors: [plainColor(pattern?.a ?? material.color), plainColor(pattern?.b ?? material.color)],
    patternInverse: pattern ? fromMatrix(pattern.inverse, mat4()) : mat4(),
  };
}

/** Where a ray's line crosses one shape, in no order. One list is filled again and again. */
export const crossings = { count: 0, t: new Float64Array(4) };

const local = ray4();

export function findCrossings(shape: FlatShape, ray: Ray4): void {
  const { origin: o, direction: d } = transformRay(ray, shape.inverse, local);
  crossings.count = 0;
  if (shape.kind === "plane") {
    if (Math.abs(d[1]) > 1e-12) crossings.t[crossings.count++] = -o[1] / d[1];
    return;
  }

  // A cylinder's equation is a sphere's without y.
  const y = shape.kind === "sphere" ? 1 : 0;
  const a = d[0] * d[0] + y * d[1] * d[1] + d[2] * d[2];
  const halfB = o[0] * d[0] + y * o[1] * d[1] + o[2] * d[2];
  const discriminant = halfB * halfB - a * (o[0] * o[0] + y * o[1] * o[1] + o[2] * o[2] - 1);
  if (discriminant < 0) return;
  for (let sign = -1; sign <= 1; sign += 2) {
    const t = (sign * Math.sqrt(discriminant) - halfB) / a;
    const height = o[1] + t * d[1];
    if (y === 1 || (shape.minimum < height && height < shape.maximum)) crossings.t[crossings.count++] = t;
  }
  for (let cap = 0; shape.closed && cap < 2; cap++) {
    const t = ((cap === 0 ? shape.minimum : shape.maximum) - o[1]) / d[1];
    if ((o[0] + t * d[0]) ** 2 + (o[2] + t * d[2]) ** 2 <= 1) crossings.t[crossings.count++] = t;
  }
}

export function normalAt(shape: FlatShape, worldPoint: Vec4, out: Vec4): Vec4 {
  multiplyMatrixTuple(shape.inverse, worldPoint, out);
  if (shape.kind !== "sphere") {
    const toWall = Math.abs(Math.sqrt(out[0] * out[0] + out[2] * out[2]) - 1);
    const toCap = Math.min(Math.abs(out[1] - shape.minimum), Math.abs(out[1] - shape.maximum));
    // The caller turns the normal to face the eye, so both caps may point up.
    const isFlat = shape.kind === "plane" || (shape.closed && toCap < toWall);
    if (isFlat) out[0] = out[2] = 0;
    out[1] = isFlat ? 1 : 0;
  }
  out[3] = 0;
  multiplyMatrixTuple(shape.inverseTranspose, out, out)[3] = 0;
  return normalize(out, out);
}

const patternPoint = vec4();

export function surfaceColor(shape: FlatShape, worldPoint: Vec4): Vec4 {
  const p = multiplyMatrixTuple(shape.inverse, worldPoint, patternPoint);
  multiplyMatrixTuple(shape.patternInverse, p, p);
  return shape.colors[(Math.floor(p[0]) + Math.floor(p[1]) + Math.floor(p[2])) & 1];
}
