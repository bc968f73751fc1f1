// The camera sees into a single-sided dome or room from outside, but no light gets in.
import { cross, dot, point, subtract, type Tuple } from "../../book/01-tuples.js";
import { determinant } from "../../book/03-matrices.js";
import { centerOf, type BoundingBox } from "../../library/math/bounds.js";
import { forSampledFaces, visitCorners, type Part } from "./model-parts.js";

const SAMPLED_FACES = 64;

/** Whether most of a model is single-sided and faces its middle, as a sky dome does. It saves metering every model. */
export function mayBeInDome(parts: readonly Part[], bounds: BoundingBox): boolean {
  let inward = 0;
  forSampledFaces(parts, SAMPLED_FACES, (part, indices) => {
    if (!part.material?.singleSided) return;
    const corners: Tuple[] = [];
    visitCorners(part, (x, y, z) => corners.push(point(x, y, z)), indices);
    const [a, b, c] = corners;
    const toMiddle = dot(cross(subtract(b, a), subtract(c, a)), subtract(centerOf(bounds), a));
    // A mirror turns the corners the other way round.
    if (toMiddle * determinant(part.transform) > 0) inward++;
  });
  return inward > SAMPLED_FACES / 2;
}
