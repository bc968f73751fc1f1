import type * as THREE from "three";
import { PHYSICAL_ROWS } from "../../library/materials/physical.js";
import type { Losses, Named } from "./losses.js";
import { MAP_KEYS } from "./maps.js";

// Whatever differs from three's default gets a warning, unless it is named here. So does a property that three adds.

const words = (text: string): string[] => text.trim().split(/\s+/);

/** What we read, by the class that has it. Some of these get a warning where they are read. */
const HONOURED = {
  Object3D: words(`
    parent children position rotation quaternion scale pivot up layers visible castShadow receiveShadow
    geometry material morphTargetInfluences instanceMatrix instanceColor count bindMode bindMatrix bindMatrixInverse
    levels autoUpdate currentLevel color groundColor intensity target distance decay angle penumbra width height shadow
    background backgroundBlurriness backgroundIntensity backgroundRotation environment environmentIntensity
    environmentRotation fov zoom aspect left right top bottom near far view filmGauge filmOffset`),
  Material: [
    ...MAP_KEYS,
    ...PHYSICAL_ROWS.map(([name, { three = name }]) => three),
    ...words(`
      visible colorWrite side shadowSide vertexColors flatShading color emissive emissiveIntensity roughness specular shininess
      opacity transparent alphaTest alphaHash alphaToCoverage blending depthWrite
      polygonOffset polygonOffsetFactor polygonOffsetUnits normalScale normalMapType clearcoatNormalScale bumpScale
      sheen ior thickness attenuationColor attenuationDistance iridescenceThicknessMinimum iridescenceThicknessMaximum
      iridescenceThicknessRange`),
  ],
  Texture: words(`
    source image mapping channel wrapS wrapT magFilter format type offset repeat center rotation flipY colorSpace
    renderTarget`),
};

/** Bookkeeping, and the tuning of what a rasterizer approximates and rays find. */
const UNSEEN = new Set(
  words(`
    uuid name type userData version static animations morphTargetDictionary boundingBox boundingSphere frustumCulled
    customDepthMaterial customDistanceMaterial focus coordinateSystem reversedDepth precision dithering
    premultipliedAlpha forceSinglePass allowOverride minFilter generateMipmaps mipmaps mipmapsAutoUpdate
    unpackAlignment updateRanges onUpdate pmremVersion`),
);
const ALSO_UNSEEN = { Object3D: [], Material: ["fog"], Texture: ["anisotropy"] };

/** Flags, matrices that three works out, and what only qualifies another property that gets the warning. */
const DEPENDENT =
  /^(is[A-Z]|(projectionM|m)atrix|blend[A-Z]|stencil(?!Write$)|wireframe.|(env|light|ao)Map.|displacement(Scale|Bias)|clip[IS]|combine$|reflectivity$|refractionRatio$)/;

/** Methods and nodes through which a program changes what is drawn. */
const HOOKS = ["onBeforeCompile", "onBeforeRender", "colorNode", "positionNode", "fragmentNode"];

/** The classes whose defaults are compared with, each before those that it extends. */
const CLASSES = words(`
  MeshPhysicalMaterial MeshStandardMaterial MeshPhongMaterial MeshLambertMaterial MeshBasicMaterial ShadowMaterial
  Material Texture InstancedMesh SkinnedMesh Mesh LOD Scene PerspectiveCamera OrthographicCamera SpotLight PointLight
  DirectionalLight HemisphereLight RectAreaLight Light Object3D`);

type Default = readonly [key: string, value: unknown];

const defaultsByClass = /* @__PURE__ */ new WeakMap<object, readonly Default[]>();

/** Warns of each property that is not as three makes it, and that we do not read. */
export function noteUnhonoured(
  source: THREE.Object3D | THREE.Material | THREE.Texture | null | undefined,
  losses: Losses,
): void {
  if (!source) return;
  const prototype = Object.getPrototypeOf(source) as object;
  const defaults = defaultsByClass.get(prototype) ?? defaultsOf(source);
  defaultsByClass.set(prototype, defaults);
  for (const [key, usual] of defaults) {
    const value: unknown = Reflect.get(source, key);
    if (!isAlike(value, usual)) losses.add(source, `${key}${value === false ? ": false" : ""} is not honoured`);
  }
}

function defaultsOf(source: Named): Default[] {
  const has = (thing: object, name: string): boolean => Reflect.get(thing, `is${name}`) === true;
  const kind = CLASSES.find((name) => has(source, name)) ?? "";
  const family = has(source, "Material") ? "Material" : has(source, "Texture") ? "Texture" : "Object3D";
  const quiet = new Set([...HONOURED[family], ...UNSEEN, ...ALSO_UNSEEN[family]]);
  // From the base class on, so that three's own is reached before a program's, whose constructor may do anything.
  for (const Class of classesOf(source)) {
    const fresh = new Class();
    if (!has(fresh, kind)) continue;
    // Behind an accessor such as `alphaTest`, three keeps `_alphaTest`.
    return [...new Set([...Object.keys(fresh).map((key) => key.replace(/^_/, "")), ...HOOKS])]
      .filter((key) => !quiet.has(key) && !DEPENDENT.test(key))
      .map((key) => [key, Reflect.get(fresh, key)]);
  }
  return [];
}

function classesOf(thing: object): (new () => object)[] {
  const prototype = Object.getPrototypeOf(thing) as { constructor: new () => object } | null;
  return prototype ? [...classesOf(prototype), prototype.constructor] : [];
}

function isAlike(value: unknown, usual: unknown): boolean {
  const isNothing = (each: unknown): boolean =>
    each === null || each === undefined || (Array.isArray(each) && each.length === 0);
  if (value === usual || (isNothing(value) && isNothing(usual))) return true;
  return typeof usual === "object" && usual !== null && JSON.stringify(value) === JSON.stringify(usual);
}
