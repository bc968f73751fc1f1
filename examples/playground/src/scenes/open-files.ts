import { parentSpaceBoundsOf, type BoundingBox } from "raylight";
import { readModel } from "raylight/io";
import type { DroppedFiles } from "./dropped-files.js";

const SCENE = /\.ya?ml$/i;
const MODEL = /\.(obj|stl|ply)$/i;
const MATERIAL_OR_TEXTURE = /\.(mtl|png|jpe?g|ppm|tga|bmp|webp)$/i;

/** Takes in files, and gives the new scene that they call for. There is none if they only serve the open scene. */
export async function openFiles(
  given: File[],
  files: DroppedFiles,
  openScene: string,
): Promise<{ name: string; scene: string } | undefined> {
  const usable = given.filter(({ name }) => [SCENE, MODEL, MATERIAL_OR_TEXTURE].some((kind) => kind.test(name)));
  if (usable.length === 0 && given.length > 0) {
    throw new Error(
      `Cannot open ${given[0].name}. Give an OBJ, STL or PLY model with its materials and textures, or a YAML scene.`,
    );
  }
  await Promise.all(usable.map((file) => files.add(file)));
  const scene = usable.find(({ name }) => SCENE.test(name));
  if (scene) return { name: scene.name, scene: await scene.text() };
  const model = usable.find(({ name }) => MODEL.test(name));
  if (!model || names(openScene, model.name)) return undefined;
  const { shape } = await readModel(model.name, files.resolve, { normalize: true, mtl: false });
  return { name: model.name, scene: studio(model.name, parentSpaceBoundsOf(shape)) };
}

function names(scene: string, file: string): boolean {
  return new RegExp(`[\\s"'/]${file.replace(/[^\w]/g, "\\$&")}`, "i").test(scene);
}

/** A scene around a model that is centred on the origin. */
function studio(file: string, { min, max }: BoundingBox): string {
  const radius = Math.hypot(max.x, max.y, max.z);
  const eye = [1.2, 1, -2.8].map((share) => (share * radius).toFixed(2));
  return `- add: camera
  width: 960
  height: 640
  field-of-view: 0.85
  from: [${eye.join(", ")}]
  to: [0, 0, 0]

- add: light
  corner: [-18, 30, -20]
  uvec: [6, 0, -3]
  vvec: [2, 3, 4]
  usteps: 2
  vsteps: 2
  jitter: true
  intensity: [0.8, 0.78, 0.74]

- add: light
  at: [6, 3, -8]
  intensity: [0.25, 0.27, 0.3]

- add: environment
  color: [0.5, 0.53, 0.58]

- add: plane
  transform: [[translate, 0, ${(min.y - 0.002).toFixed(3)}, 0]]
  material: { color: [0.85, 0.87, 0.9], ambient: 0.2, diffuse: 0.7, specular: 0 }

# The group's material is for the faces that have none of their own.
- add: group
  material: { color: [0.9, 0.6, 0.4], specular: 0.2, shininess: 30 }
  children:
    - add: model
      file: ${JSON.stringify(file)}
      normalize: true
      smooth: false
      # Models from CAD and for 3D printing often have z up.
      up: y
      # Models are right-handed, and scenes are left-handed.
      transform: [[scale, 1, 1, -1]]
`;
}
