import { deriveSeed, stratifiedSample } from "../random";
import { Uv } from "../records.generated";
import { work } from "../state";

/** The pair of numbers that the path in hand has for one purpose at its present vertex. */
// @inline
export function draw(purpose: u32, out: Uv): Uv {
  stratifiedSample(deriveSeed(work.path.vertexSeed, purpose), work.path.sample, out);
  return out;
}
