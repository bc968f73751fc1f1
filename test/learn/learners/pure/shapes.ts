// Chapters 5 and 6, with classes for constructors, some methods, and one default material that all spheres share.
import { identityMatrix, inverse, multiplyMatrixTuple, transpose, type Matrix } from "./matrices";
import { add, dot, hadamardProduct, multiply, negate, normalize, point, reflect, subtract, type Tuple } from "./tuples";

export class Ray {
  constructor(
    readonly origin: Tuple,
    readonly direction: Tuple,
  ) {}
  position(t: number) {
    return add(this.origin, multiply(this.direction, t));
  }
  transform(m: Matrix) {
    return new Ray(multiplyMatrixTuple(m, this.origin), multiplyMatrixTuple(m, this.direction));
  }
}

const DEFAULT = { color: [1, 1, 1], ambient: 0.1, diffuse: 0.9, specular: 0.9, shininess: 200 };
type Sphere = ReturnType<typeof sphere>;
type Hit = ReturnType<typeof intersection>;

export const material = () => DEFAULT;
export const sphere = () => ({ transform: identityMatrix(), material: DEFAULT });
export const setTransform = (s: Sphere, transform: Matrix) => ({ ...s, transform });
export const intersection = (t: number, object: Sphere) => Object.freeze({ t, object });
export const hit = (xs: Hit[]) => xs.filter(({ t }) => t >= 0).sort((a, b) => a.t - b.t)[0] ?? null;
export const pointLight = (position: Tuple, intensity: Tuple) => ({ position, intensity });

export function intersect(s: Sphere, ray: Ray): Hit[] {
  const { origin, direction } = ray.transform(inverse(s.transform));
  const toRay = subtract(origin, point(0, 0, 0));
  const [a, b, c] = [dot(direction, direction), dot(direction, toRay), dot(toRay, toRay) - 1];
  return b * b < a * c ? [] : [-1, 1].map((sign) => intersection((sign * Math.sqrt(b * b - a * c) - b) / a, s));
}

export function normalAt(s: Sphere, p: Tuple): Tuple {
  const undo = inverse(s.transform);
  return normalize(multiplyMatrixTuple(transpose(undo), multiplyMatrixTuple(undo, p).with(3, 0)).with(3, 0));
}

export function lighting(m: typeof DEFAULT, light: ReturnType<typeof pointLight>, p: Tuple, eye: Tuple, normal: Tuple) {
  const lightv = normalize(subtract(light.position, p));
  const facing = Math.max(dot(lightv, normal), 0);
  const shine = facing > 0 ? Math.max(dot(reflect(negate(lightv), normal), eye), 0) ** m.shininess : 0;
  const matte = multiply(hadamardProduct(m.color, light.intensity), m.ambient + m.diffuse * facing);
  return add(matte, multiply(light.intensity, m.specular * shine));
}
