import { emittersOf } from "../../path/emitters.js";
import type { Placement } from "../../shapes/types.js";
import type { Arena, Fields } from "../layout/arena.js";
import { sizeOf } from "../layout/layout.js";

/** Writes what paths can aim at, in the library's order, and gives the fields of the Scene that lead to it. */
export function writeEmitters(
  arena: Arena,
  placements: readonly Placement[],
  addressOf: (number: number) => number,
): Fields<"Scene"> {
  // Counting first costs a second sweep, but never holds the triangles of a large mesh as objects.
  let emitterCount = 0;
  for (const placement of placements) {
    for (const each = emittersOf(placement); !each.next().done;) emitterCount++;
  }

  const emitters = arena.allocate("Emitter", emitterCount);
  let address = emitters;
  let powerSoFar = 0;
  placements.forEach((placement, number) => {
    for (const { frame, face, power } of emittersOf(placement)) {
      const [a, b, c] = frame;
      powerSoFar += power;
      arena.write("Emitter", address, { a, b, c, powerSoFar, placement: addressOf(number), face });
      address += sizeOf("Emitter");
    }
  });
  return { emitters, emitterCount, emittedPower: powerSoFar };
}
