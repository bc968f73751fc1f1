import { isPiece } from "../../path/glass.js";
import { isPlain } from "../../world/surface.js";
import type { Fields } from "../layout/arena.js";
import type { Placed } from "./flatten.js";

/** The fields of a Placement that depend on its shape and its material together. */
export function surfaceFields(placed: Placed): Fields<"Placement"> {
  const { material } = placed;
  return {
    isPlain: +isPlain(placed, material),
    isThin: +(material.physical?.thin ?? false),
    isPiece: +((material.physical?.transmission ?? material.transparency) > 0 && isPiece(placed)),
  };
}
