// `add: studio`: a scene that is one model, framed and lit as the command does a bare one.
import { isPattern, type Paint } from "../../library/materials/pattern.js";
import { transformed } from "../../library/math/matrix.js";
import { chain, scaling } from "../../book/04-transformations.js";
import { point } from "../../book/01-tuples.js";
import type { Context } from "./context.js";
import { attempt, readFields } from "./fields.js";
import { addedItems } from "./items.js";
import { isStudio, stageItemNamed } from "./kinds.js";
import { modelScene, type ModelSceneOptions } from "./model-scene.js";
import { readColor } from "./patterns.js";
import type { Scene } from "./scene.js";
import { STUDIO } from "./schema.js";
import { readEnvironment } from "./stage.js";
import type { Node } from "./tree.js";

export async function readStudio(
  context: Context,
  root: Node,
  given: ModelSceneOptions,
): Promise<Omit<Scene, "warnings"> | undefined> {
  const { report, assets } = context;
  const added = addedItems(context, root.items ?? []);
  const item = added.find(isStudio);
  if (!item) return undefined;
  let ownEnvironment: Paint | undefined;
  for (const other of added.filter((each) => each !== item)) {
    if (stageItemNamed(other.entries?.get("add")?.node.text ?? "") === "environment") {
      ownEnvironment = await readEnvironment(context, other);
    } else {
      report.error(
        other,
        'only an environment can go with a studio; to build a scene around a model, use "add: model"',
      );
    }
  }

  const fields = readFields(report, item, "studio", STUDIO, "add");
  const {
    file,
    smooth,
    "crease-angle": creaseAngle,
    normalize,
    up,
    "field-of-view": fieldOfView,
    orbit,
    ...rest
  } = fields;
  const color = fields.color && (await readColor(context, fields.color));
  const at = item.entries?.get("file")?.node ?? item;
  const model = file && (await assets?.wholeModel(report, at, file, { smooth, creaseAngle, normalize, up }));
  if (!model || report.errors.length > 0) return undefined;

  const [from, to] = [fields.from, fields.to].map((each) => each && point(each[0], each[1], each[2]));
  const view = { from, to, fieldOfView, orbit: orbit && { azimuth: orbit[0], elevation: orbit[1] } };
  const environment = rightHanded(given.environment ?? ownEnvironment);
  const animation = fields.animation ?? (!fields.turntable && model.animations?.[0]?.duration ? 0 : undefined);
  const scene = attempt(report, item, () =>
    modelScene(model, { ...rest, ...view, ...given, color, environment, animation }),
  );
  for (const { message } of scene?.warnings ?? []) report.warn(item, message);
  return scene;
}

/** A scene's panorama is mirrored for its left-handed world. A studio is in the model's own, right-handed, one. */
function rightHanded(environment: Paint | undefined): Paint | undefined {
  if (!environment || !isPattern(environment) || environment.kind !== "environment-map") return environment;
  return { ...environment, ...transformed(chain(environment.transform, scaling(1, 1, -1))) };
}
