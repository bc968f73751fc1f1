import type * as THREE from "three";
import { checkOptions } from "../../library/core/check.js";
import { ArgumentError, RaylightError } from "../../library/core/errors.js";
import { printable } from "../../library/core/parse-error.js";
import type { Light } from "../../library/lighting/light.js";
import { world } from "../../library/world/world.js";
import { backgroundOf, laidOver, showsEnvironment, throughGlass } from "./background.js";
import { cameraOf, withClipping } from "./camera.js";
import { glowOf, lampOf, panelOf, type Glow } from "./lights.js";
import { Losses } from "./losses.js";
import { Shapes } from "./shapes.js";
import { environmentOf } from "./sky.js";
import { withSolidsGrouped } from "./solids.js";
import type { ThreeCamera, ThreeObject, ThreeOptions, ThreeScene, ThreeSource } from "./types.js";
import { noteUnhonoured } from "./unhonoured.js";
import { is } from "./values.js";

/**
 * What three would draw of a scene through a camera, as a world and a camera. The picture has the camera's proportions
 * and is 800 on its longer side, unless `width` or `height` says otherwise.
 *
 * Like three's renderer, it brings the world matrices up to date, and reads a geometry or a texture again only after
 * `needsUpdate`. So it is cheap to call for each frame.
 */
export function fromThree<Object3D>(
  scene: ThreeObject<Object3D>,
  camera: ThreeCamera,
  options: ThreeOptions = {},
): ThreeScene<Object3D> {
  checkOptions(options, ["width", "height", "renderer"]);
  const { renderer, ...size } = options;
  if (renderer !== undefined && !is(renderer, "WebGLRenderer")) {
    throw new ArgumentError("renderer", "must be a three.js WebGLRenderer");
  }
  if (scene?.isObject3D !== true) throw new ArgumentError("scene", "must be a three.js Scene, or another Object3D");
  if (!is(camera, "PerspectiveCamera") && !is(camera, "OrthographicCamera")) {
    throw new ArgumentError("camera", "must be a three.js PerspectiveCamera or OrthographicCamera");
  }
  const root = scene as unknown as THREE.Object3D;
  if (root.matrixWorldAutoUpdate !== false) root.updateMatrixWorld();
  camera.updateWorldMatrix(true, false);

  const losses = new Losses();
  const view = cameraOf(camera, size, losses);
  const { shapes, lights, glows } = contentsOf(root, camera, losses);
  const skies = is(root, "Scene") ? [root.environment, root.background].filter((each) => is(each, "Texture")) : [];
  for (const each of [root, camera, ...skies]) noteUnhonoured(each, losses);
  const environment = environmentOf(root, glows, renderer, losses);
  const background = backgroundOf(root, renderer, losses);
  return {
    camera: withClipping(view, camera, shapes.all),
    world: world({ objects: withSolidsGrouped(shapes.all), lights, environment }),
    options: { integrator: "path", transparent: glows.length > 0 || !showsEnvironment(root), ...throughGlass(root) },
    warnings: losses.warnings,
    sourceOf: (hit) => shapes.sourceOf(hit) as ThreeSource<Object3D> | undefined,
    overBackground: (picture) => laidOver(picture, background, view),
  };
}

interface Contents {
  readonly shapes: Shapes;
  readonly lights: Light[];
  readonly glows: Glow[];
}

function contentsOf(root: THREE.Object3D, camera: THREE.Camera, losses: Losses): Contents {
  const contents: Contents = { shapes: new Shapes(camera, losses), lights: [], glows: [] };
  root.traverseVisible((object) => {
    if (!object.layers.test(camera.layers)) return;
    try {
      if (is(object, "LOD") && object.autoUpdate) object.update(camera);
      take(object, contents, losses);
      if (object !== root) noteUnhonoured(object, losses);
    } catch (error) {
      // Among thousands of objects, "roughness must be a number" would not be found.
      const place = `${object.type} ${object.name ? `"${object.name}"` : `with id ${object.id}`}`;
      if (error instanceof RaylightError) error.message = `${printable(place)}: ${error.message}`;
      throw error;
    }
  });
  return contents;
}

function take(object: THREE.Object3D, { shapes, lights, glows }: Contents, losses: Losses): void {
  if (is(object, "Mesh")) return shapes.addMesh(object);
  if (is(object, "Line") || is(object, "Points") || is(object, "Sprite")) {
    return losses.add(object, "left out: lines, points and sprites have no surface to trace");
  }
  if (!is(object, "Light") || object.intensity === 0) return;
  if (is(object, "RectAreaLight")) return shapes.add(panelOf(object), { object });
  if (is(object, "AmbientLight") || is(object, "HemisphereLight")) return void glows.push(glowOf(object));
  const lamp = lampOf(object, losses);
  if (lamp) lights.push(lamp);
}
