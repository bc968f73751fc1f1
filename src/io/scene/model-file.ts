import { once } from "../../library/core/maps.js";
import type { Diagnostic } from "../../library/core/parse-error.js";
import { atOnce, inSlices } from "../../library/core/pause.js";
import { chain, scaling } from "../../book/04-transformations.js";
import { withOptions } from "../../library/shapes/shape.js";
import type { Group } from "../../library/shapes/types.js";
import type { FileContents, Resolver } from "../files/resolver.js";
import { chooseByName } from "../models/choose.js";
import type { MeshSettings } from "../models/model-file.js";
import { looped, type ModelAnimation } from "../models/model-pose.js";
import { openModel, upright } from "../models/open-model.js";

/** What was read from a file, and what was doubtful in it. */
export interface Loaded<Value> {
  readonly value: Value;
  readonly warnings: readonly Diagnostic[];
}

/** How one `model` item wants its model. */
export interface ModelSettings extends MeshSettings {
  readonly up?: "y" | "z";
  /** Whether the model shows its own materials. Their files are not read until one item wants them. */
  readonly materials: boolean;
  /** One of the model's animations, and the time in it. */
  readonly animation?: string;
  readonly time: number;
}

/** A model's file, read once however often a scene uses it. Items with the same settings share one shape. */
export interface SceneModel {
  /** Without materials, so that glass makes one solid of it. */
  bare(settings: ModelSettings): Group;
  shape(settings: ModelSettings): Promise<Loaded<Group>>;
}

export async function readSceneModel(
  path: string,
  contents: FileContents,
  resolve: Resolver,
  signal?: AbortSignal,
): Promise<Loaded<SceneModel>> {
  const { file } = await openModel(path, contents, resolve, signal);
  const lightCount = file.bareExtras?.({}).lights.length ?? 0;
  const message = `not used: its ${lightCount} lights, since a scene has its own; render the file by itself to see them`;
  const unlit = lightCount > 0 ? [{ file: path, message }] : [];
  const bareShapes = new Map<string, Group>();
  const bareAnimations = new Map<string, readonly ModelAnimation[]>();
  const paintings = new Map<string, ReturnType<typeof file.painted>>();
  const meshSettings = ({ smooth = false, creaseAngle, normalize = false }: MeshSettings): MeshSettings => ({
    smooth,
    creaseAngle,
    normalize,
  });
  const keyOf = (settings: MeshSettings): string => JSON.stringify(meshSettings(settings));

  function bare(settings: ModelSettings): Group {
    if (settings.animation === undefined)
      return once(bareShapes, keyOf(settings), () => atOnce(file.bare(meshSettings(settings))));
    return posed(
      once(bareAnimations, keyOf(settings), () => file.bareExtras?.(meshSettings(settings)).animations ?? []),
      settings,
    );
  }

  async function shape(settings: ModelSettings): Promise<Loaded<Group>> {
    const key = keyOf(settings);
    const painted = settings.materials
      ? await once(paintings, key, () => file.painted(meshSettings(settings)))
      : undefined;
    if (!painted?.shape && !bareShapes.has(key))
      bareShapes.set(key, await inSlices(file.bare(meshSettings(settings)), signal));
    const own =
      painted?.shape && (settings.animation ? posed(painted.extras?.animations ?? [], settings) : painted.shape);
    const turned = upright(own ?? bare(settings), settings.up);
    const value = file.isRightHanded
      ? withOptions(turned, { transform: chain(turned.transform, scaling(1, 1, -1)) })
      : turned;
    return { value, warnings: [...(painted?.warnings ?? []), ...unlit] };
  }

  return { value: { bare, shape }, warnings: file.warnings };
}

function posed(animations: readonly ModelAnimation[], { animation, time }: ModelSettings): Group {
  const played = chooseByName("animation", animations, animation);
  return played.at(looped(played, time)).shape;
}
