import type { Diagnostic } from "../../core/parse-error.js";
import { objToGroup } from "../../obj/to-group.js";
import type { Group } from "../../shapes/types.js";
import type { Resolver } from "../files/resolver.js";
import { readMaterials } from "../models/read-materials.js";
import { readModel } from "../models/read-model.js";
import { withTexturesPlaced } from "../models/texture-placement.js";
import { once, type Loaded } from "./loaded.js";

/** How one `obj` item wants its model. */
export interface ModelLook {
  readonly smooth?: boolean;
  readonly normalize?: boolean;
  /** Whether the model shows its MTL materials. Their files are not read until one item wants them. */
  readonly materials: boolean;
}

/** An OBJ file, read once however many looks a scene gives it. Items with the same look share one shape. */
export interface ModelFile {
  /** One mesh with no material, so that glass makes one solid of it. */
  bare(look: ModelLook): Group;
  shape(look: ModelLook): Promise<Loaded<Group>>;
}

export async function readModelFile(path: string, resolve: Resolver, signal?: AbortSignal): Promise<Loaded<ModelFile>> {
  const { model, shape: plain } = await readModel(path, resolve, { mtl: false, signal });
  const keyOf = ({ smooth = false, normalize = false }: Partial<ModelLook>): string => `${smooth} ${normalize}`;
  const bareShapes = new Map([[keyOf({}), plain]]);
  const paintedShapes = new Map<string, Group>();
  const warnings: Diagnostic[] = [];
  let library: ReturnType<typeof readMaterials> | undefined;

  function bare({ smooth, normalize }: ModelLook): Group {
    return once(bareShapes, keyOf({ smooth, normalize }), () => objToGroup(model, { smooth, normalize }));
  }

  async function shape(look: ModelLook): Promise<Loaded<Group>> {
    if (!look.materials) return { value: bare(look), warnings: [] };
    const { materials, textures } = await (library ??= readMaterials(model, path, resolve, (w) => warnings.push(w)));
    if (materials.size === 0) return { value: bare(look), warnings };
    const { smooth, normalize } = look;
    const paint = (): Group => withTexturesPlaced(objToGroup(model, { smooth, normalize, materials }), textures);
    return { value: once(paintedShapes, keyOf(look), paint), warnings };
  }

  return { value: { bare, shape }, warnings: model.warnings };
}
