// The text of a scene around a dropped model, which is centred on the origin and 2 across.
import { mergeBoxes, parentSpaceBoundsOf, type BoundingBox } from "raylight";
import type { LoadedModel } from "raylight/io";
import { LAMPS, skyItem } from "./sky-text.js";

const POSES_MEASURED = 8;

const BOOK_LIGHTS = `- add: light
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
`;

const SOFT_LIGHTS = `- add: environment
  color: [0.68, 0.68, 0.7]

- add: group
  name: ${LAMPS}
  children:
    - add: sphere
      transform: [[scale, 9, 9, 9], [translate, -14, 22, -18]]
      material: { color: [0, 0, 0], specular: 0, emission: [8.4, 8, 7.4] }
    - add: sphere
      transform: [[scale, 7, 7, 7], [translate, 28, 14, -4]]
      material: { color: [0, 0, 0], specular: 0, emission: [3, 3.2, 3.5] }
`;

/** `sky` names a panorama, which is then the only light. */
export function studio(file: string, model: LoadedModel, sky?: string): string {
  const isGltf = model.format === "glTF";
  const film = model.animations?.[0]?.duration ? model.animations[0] : undefined;
  const poses = film
    ? Array.from({ length: POSES_MEASURED }, (_, i) => film.at((film.duration * i) / POSES_MEASURED))
    : [model];
  const bounds = poses.map(({ shape }) => parentSpaceBoundsOf(shape)).reduce((all, each) => mergeBoxes(all, each));
  if (!(bounds.min.y <= bounds.max.y)) throw new Error(`${file} has no triangles to show.`);
  return [
    cameraItem(bounds),
    ...(film ? [`- add: animation\n  duration: ${Number(film.duration.toPrecision(4))}\n`] : []),
    sky ? skyItem(sky) : isGltf ? SOFT_LIGHTS : BOOK_LIGHTS,
    `- add: plane
  transform: [[translate, 0, ${(bounds.min.y - 0.002).toFixed(3)}, 0]]
  material: { color: [${isGltf ? "0.86, 0.86, 0.86" : "0.85, 0.87, 0.9"}], ambient: 0.2, diffuse: 0.7, specular: 0 }
`,
    isGltf ? gltfItem(file, film && (film.name || "0")) : meshItem(file),
  ].join("\n");
}

function cameraItem({ min, max }: BoundingBox): string {
  const radius = Math.hypot(Math.max(max.x, -min.x), Math.max(max.y, -min.y), Math.max(max.z, -min.z));
  const eye = [1.2, 1, -2.8].map((share) => (share * radius).toFixed(2));
  return `- add: camera
  width: 960
  height: 640
  field-of-view: 0.85
  from: [${eye.join(", ")}]
  to: [0, 0, 0]
`;
}

function gltfItem(file: string, animation: string | undefined): string {
  const played = animation === undefined ? "" : `  animation: ${JSON.stringify(animation)}\n`;
  return `- add: model\n  file: ${JSON.stringify(file)}\n  normalize: true\n${played}`;
}

function meshItem(file: string): string {
  return `# The group's material is for the faces that have none of their own.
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
