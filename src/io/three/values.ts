import type * as THREE from "three";
import { color, scaleColor, type Color } from "../../book/02-colors.js";
import { fromColumns } from "../../library/math/compose.js";
import type { Matrix } from "../../library/math/matrix.js";
import { mapChannels, toSrgb } from "../../library/math/srgb.js";

/** The classes that we tell apart, which three marks with flags such as `isMesh`. */
interface Classes {
  AmbientLight: THREE.AmbientLight;
  BatchedMesh: THREE.BatchedMesh;
  CubeTexture: THREE.CubeTexture;
  Color: THREE.Color;
  DirectionalLight: THREE.DirectionalLight;
  Group: THREE.Group;
  HemisphereLight: THREE.HemisphereLight;
  InstancedBufferGeometry: THREE.InstancedBufferGeometry;
  InstancedMesh: THREE.InstancedMesh;
  Light: THREE.Light;
  Line: THREE.Line;
  LOD: THREE.LOD;
  Mesh: THREE.Mesh;
  MeshBasicMaterial: THREE.MeshBasicMaterial;
  MeshLambertMaterial: THREE.MeshLambertMaterial;
  MeshPhongMaterial: THREE.MeshPhongMaterial;
  MeshPhysicalMaterial: THREE.MeshPhysicalMaterial;
  MeshStandardMaterial: THREE.MeshStandardMaterial;
  OrthographicCamera: THREE.OrthographicCamera;
  PerspectiveCamera: THREE.PerspectiveCamera;
  PointLight: THREE.PointLight;
  Points: THREE.Points;
  RectAreaLight: THREE.RectAreaLight;
  Scene: THREE.Scene;
  ShadowMaterial: THREE.ShadowMaterial;
  SkinnedMesh: THREE.SkinnedMesh;
  SpotLight: THREE.SpotLight;
  Sprite: THREE.Sprite;
  SunLight: THREE.Light & { readonly isSunLight: true };
  Texture: THREE.Texture;
  WebGLRenderer: THREE.WebGLRenderer;
}

export function is<Name extends keyof Classes>(value: unknown, name: Name): value is Classes[Name] {
  return (value as Record<string, unknown> | undefined)?.[`is${name}`] === true;
}

export function matrixOf({ elements }: THREE.Matrix4): Matrix {
  return fromColumns(elements);
}

/** three keeps colours as amounts of light. */
export function amountOf({ r, g, b }: THREE.Color, times = 1): Color {
  return scaleColor(color(r, g, b), times);
}

/** A material's colours are a screen's. */
export function shown(amount: Color): Color {
  return mapChannels(amount, (light) => (light < 1 ? toSrgb(Math.max(light, 0)) : light));
}

/** Keeps what is made from a thing for as long as the thing lives and its stamp stays the same. */
export function memo<Made>(): (owner: object, key: string, stamp: readonly unknown[], make: () => Made) => Made {
  const kept = new WeakMap<object, Map<string, { stamp: readonly unknown[]; made: Made }>>();
  return (owner, key, stamp, make) => {
    const entries = kept.get(owner) ?? new Map<string, { stamp: readonly unknown[]; made: Made }>();
    const last = entries.get(key);
    if (last?.stamp.length === stamp.length && last.stamp.every((each, i) => each === stamp[i])) return last.made;
    const made = make();
    kept.set(owner, entries.set(key, { stamp, made }));
    return made;
  };
}
