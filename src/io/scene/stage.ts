import { areaLight, pointLight, type Light } from "../../lighting/light.js";
import type { Paint } from "../../materials/pattern.js";
import { WHITE } from "../../math/color.js";
import { viewTransform } from "../../math/transform.js";
import { magnitude, point, subtract, vector, type Tuple } from "../../math/tuple.js";
import { camera, type Camera } from "../../world/camera.js";
import { orthographicCamera } from "../../world/orthographic.js";
import type { Context } from "./context.js";
import { attempt, readFields, type Fields } from "./fields.js";
import { readColor, readPattern } from "./patterns.js";
import { pictureSize } from "./picture-size.js";
import { AREA_LIGHT, CAMERA, ENVIRONMENT, ORTHOGRAPHIC_CAMERA, POINT_LIGHT } from "./schema.js";
import type { Node } from "./tree.js";

// What a scene adds beside its shapes: the camera, the lights and the environment.

const toPoint = ([x, y, z]: number[]): Tuple => point(x, y, z);
const toVector = ([x, y, z]: number[]): Tuple => vector(x, y, z);

export function readCamera({ report }: Context, node: Node): Camera | undefined {
  const fields: Fields<typeof CAMERA & typeof ORTHOGRAPHIC_CAMERA> = node.entries?.has("viewsize")
    ? readFields(report, node, "orthographic camera", ORTHOGRAPHIC_CAMERA, "add")
    : readFields(report, node, "camera", CAMERA, "add");
  const { from, to, up = [0, 1, 0], "field-of-view": fieldOfView, "view-size": viewSize, aperture } = fields;
  const size = attempt(report, node, () => pictureSize(fields));
  const view = from && to && attempt(report, node, () => viewTransform(toPoint(from), toPoint(to), toVector(up)));
  if (fieldOfView !== undefined && fieldOfView >= Math.PI) {
    const at = node.entries?.get("fieldofview")?.node ?? node;
    const cure = typeof at.value === "number" && at.value < 180 ? `. Angles are in radians; write ${at.text}deg` : "";
    return report.error(at, `field-of-view must be less than pi (180deg), not ${at.text}${cure}`);
  }
  const span = viewSize ?? fieldOfView;
  if (!size || !view || span === undefined) return undefined;
  const focalDistance = fields["focal-distance"] ?? magnitude(subtract(toPoint(to), toPoint(from)));
  const make = viewSize ? orthographicCamera : camera;
  return attempt(report, node, () => make(size.width, size.height, span, view, { aperture, focalDistance }));
}

/** A plain `light` is an area light if it has the keys of one. */
export async function readLight(context: Context, node: Node, name: string): Promise<Light | undefined> {
  const hasArea = ["corner", "uvec", "vvec"].some((key) => node.entries?.has(key));
  if (name === "point-light" || (name === "light" && !hasArea)) {
    const { at, intensity } = readFields(context.report, node, "light", POINT_LIGHT, "add");
    const color = intensity ? await readColor(context, intensity) : WHITE;
    return at && color && pointLight(toPoint(at), color);
  }
  const fields = readFields(context.report, node, "area light", AREA_LIGHT, "add");
  const { corner, uvec, vvec, usteps, vsteps, jitter, intensity } = fields;
  const color = intensity ? await readColor(context, intensity) : WHITE;
  if (!corner || !uvec || !vvec || !usteps || !vsteps || !color) return undefined;
  return areaLight(toPoint(corner), toVector(uvec), usteps, toVector(vvec), vsteps, color, { jitter });
}

export async function readEnvironment(context: Context, node: Node): Promise<Paint | undefined> {
  const { color, pattern } = readFields(context.report, node, "environment", ENVIRONMENT, "add");
  if (color && !pattern) return readColor(context, color);
  if (pattern && !color) return readPattern(context, pattern);
  return context.report.error(node, 'an environment takes either "color" or "pattern"');
}
