import { letsLightThrough } from "../../library/materials/parameters.js";
import { add, type Tuple } from "../../book/01-tuples.js";
import { isSamePlacement } from "../../library/shapes/placement.js";
import { isContainer } from "../../library/shapes/shape.js";
import type { Shape } from "../../library/shapes/types.js";
import { isSolidGlass, mediaAmong, solidOf, type Solid } from "../../library/world/solids.js";
import { splitSolidOf } from "../../library/shapes/split-solids.js";
import type { Arena, Fields } from "../layout/arena.js";
import type { Placed } from "./flatten.js";

/** A placement and the address of its record. */
interface Member extends Placed {
  readonly address: number;
}

/** Sorts a world's glass into the solids that it bounds. */
export class Solids {
  private readonly byKey = new Map<string, { readonly solid: Solid; readonly members: Member[] }>();
  private readonly numbers = new Map<Shape, number>();
  /** One surface of each solid, and every plane. */
  private readonly surfaces: Member[] = [];

  add(placed: Placed, address: number): void {
    const isGlass = letsLightThrough(placed.material) && !isContainer(placed.object) && isSolidGlass(placed);
    if (!isGlass && !splitSolidOf(placed)) return;
    const [solid, member] = [solidOf(placed), { ...placed, address }];
    const key = this.keyOf(solid);
    const isNew = !this.byKey.get(key)?.members.push(member);
    if (isNew) this.byKey.set(key, { solid, members: [member] });
    else if (placed.object.kind === "plane") this.surfaces.push(member);
  }

  /** Tells each placement of its solid, once all have been added. */
  write(arena: Arena): void {
    for (const { solid, members } of this.byKey.values()) {
      const first = members.find(isSolidGlass) ?? members[0];
      const isSplit = solid.index === undefined && splitSolidOf(first) !== undefined;
      this.surfaces.push(first);
      members.forEach(({ address }, i) => {
        const nextPart = isSplit ? members[(i + 1) % members.length].address : 0;
        arena.write("Placement", address, { solid: first.address, nextPart, winding: solid.winding });
      });
    }
  }

  /** The fields of a Frame whose rays start at these points. `origin` is that of the packed world. */
  frameFields(points: readonly Tuple[], origin?: Tuple): Fields<"Frame"> {
    const around = mediaAmong(this.surfaces, origin ? points.map((point) => add(point, origin)) : points);
    const media = around.flatMap(
      (medium) => this.surfaces.find((each) => isSamePlacement(each, medium))?.address ?? [],
    );
    return { media, mediumCount: media.length };
  }

  private keyOf({ owner, index }: Solid): string {
    const shapes = owner ? [...owner.parents, owner.object] : [];
    for (const shape of shapes) if (!this.numbers.has(shape)) this.numbers.set(shape, this.numbers.size);
    return `${index} ${shapes.map((shape) => this.numbers.get(shape)).join()}`;
  }
}
