import type { Paint } from "../../materials/pattern.js";
import { brightest } from "../../math/srgb.js";
import { environmentTable } from "../../path/environment-table.js";
import { mapOf } from "../../path/environment.js";
import { glossTable, sheenTable } from "../../path/physical/albedo-tables.js";
import type { Arena, Fields } from "../layout/arena.js";
import type { Placed } from "./flatten.js";

/** Writes those of the library's tables that a world's paths need, and gives the fields of the Scene that lead to them. */
export function writePathTables(arena: Arena, placements: readonly Placed[], environment: Paint): Fields<"Scene"> {
  const map = mapOf({ environment });
  const sky = map && environmentTable(map.texture);
  const hasGloss = placements.some(({ material }) => material.physical);
  const hasSheen = placements.some(({ material: { physical } }) => physical && brightest(physical.sheenColor) > 0);
  return {
    ...(sky && { skyChances: arena.addArray("Chance", sky.chances), skyColumns: sky.columns, skyRows: sky.rows }),
    ...(hasGloss && { glossTable: arena.addArray("LayerAlbedo", glossTable()) }),
    ...(hasSheen && { sheenTable: arena.addArray("LayerAlbedo", sheenTable()) }),
  };
}
