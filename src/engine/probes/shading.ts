import type { Boundary } from "../../book/11-refraction.js";
import { compactCanvas, type Canvas } from "../../library/canvas/canvas.js";
import type { AreaLight, Light } from "../../library/lighting/light.js";
import type { Material } from "../../library/materials/material.js";
import { WHITE, type Color } from "../../book/02-colors.js";
import type { Random } from "../../library/math/random.js";
import type { Ray } from "../../book/05-rays.js";
import { add, dot, multiply, negate, reflect, type Tuple } from "../../book/01-tuples.js";
import { materialOf } from "../../library/shapes/placement.js";
import type { Intersection, Shape } from "../../library/shapes/types.js";
import type { Camera } from "../../library/world/camera.js";
import type { Computations } from "../../library/world/computations.js";
import { develop } from "../../library/render/develop.js";
import { renderSettings, type PictureOptions } from "../../library/render/render-options.js";
import { DEFAULT_DEPTH } from "../../library/world/shade.js";
import { isSurface } from "../../library/world/surface.js";
import type { World } from "../../library/world/world.js";
import { lightFields } from "../compile/lights.js";
import { takeTiles } from "../threads/tiles.js";
import { asTuple, Rig } from "./rig.js";

/** Writes a light, and has the kernel take the jitter of its cells from `draw`. */
function addLight(rig: Rig, light: Light, draw: (cell: number) => number): number {
  const { arena } = rig.packed;
  if (light.kind === "area" && light.jitter) {
    const script = Array.from({ length: light.samples }, (_, cell) => ({ u: draw(cell), v: draw(cell) }));
    rig.set({ scriptedJitter: arena.addAll("Uv", script) });
  }
  return arena.add("Light", lightFields(light, arena));
}

const centered: Random = () => 0.5;

export function pointOnLight(light: AreaLight, u: number, v: number, random = centered): Tuple {
  const rig = new Rig();
  const address = addLight(rig, light, (cell) => (cell === v * light.usteps + u ? random() : 0));
  rig.kernel.pointOnLight(address, u, v, 0, rig.address("lightPoint"));
  return asTuple(rig.work.lightPoint, 1);
}

export function lighting(
  material: Material,
  surface: Shape | Intersection,
  light: Light,
  point: Tuple,
  eyev: Tuple,
  normalv: Tuple,
  intensity: number | boolean = 1,
  random = centered,
): Color {
  const rig = "kind" in surface ? new Rig().setHit(surface) : new Rig().setHit(surface.object, surface);
  const reflected = reflect(negate(eyev), normalv);
  rig.set({
    surface: { overPoint: point, normal: normalv, reflected, material: rig.packed.materials.material(material) },
  });
  rig.kernel.probePaint();
  rig.kernel.probeLighting(
    addLight(rig, light, () => random()),
    typeof intensity === "boolean" ? Number(!intensity) : intensity,
  );
  return rig.sum;
}

export function isShadowed(world: World, lightPosition: Tuple, point: Tuple): boolean {
  const rig = new Rig(world).set({ lightPoint: lightPosition, objectPoint: point });
  return rig.kernel.probeShadow(rig.address("lightPoint"), rig.address("objectPoint")) !== 0;
}

export function intensityAt(light: Light, point: Tuple, world: World, random = centered): number {
  const rig = new Rig(world).set({ objectPoint: point });
  return rig.kernel.probeIntensity(
    addLight(rig, light, () => random()),
    rig.address("objectPoint"),
  );
}

export function prepareComputations(hit: Intersection, ray: Ray, all: readonly Intersection[] = [hit]): Computations {
  const rig = new Rig().setHit(hit.object, hit).set({ current: { ray } });
  const earlier = all.includes(hit) ? all.slice(0, all.indexOf(hit)) : all.filter(({ t }) => t < hit.t);
  rig.setCrossings(earlier.map((each) => ({ t: each.t, placement: rig.placementOf(each) })));
  rig.kernel.probeSurface();
  const { surface, shadowRay } = rig.work;
  return {
    ...hit,
    material: materialOf(hit),
    point: asTuple(surface.point, 1),
    overPoint: asTuple(surface.overPoint, 1),
    underPoint: asTuple(shadowRay.origin, 1),
    eyev: negate(ray.direction),
    normalv: asTuple(surface.normal, 0),
    reflectv: asTuple(surface.reflected, 0),
    inside: surface.inside === 1,
    n1: surface.n1,
    n2: surface.n2,
  };
}

function rigAt(comps: Computations, world: World): Rig {
  const { point, overPoint, eyev, normalv: normal, reflectv: reflected, n1, n2 } = comps;
  const rig = new Rig(world).setHit(comps.object, comps);
  const material = rig.packed.materials.material(comps.material);
  const ray = { origin: point, direction: negate(eyev) };
  rig.set({
    current: { ray, strength: WHITE, weight: 1 },
    surface: { point, overPoint, normal, trueNormal: normal, reflected, cosine: dot(eyev, normal), n1, n2, material },
  });
  rig.kernel.probePaint();
  if (!isSurface(comps)) return rig;
  // The kernel works out for itself what is not in the book.
  rig.set({ current: { ray: { ...ray, origin: add(point, multiply(eyev, comps.t)) } } }).kernel.probeSurface();
  return rig.set({ surface: { n1, n2 } });
}

export function schlick({ eyev, normalv, n1, n2 }: Boundary): number {
  const rig = new Rig().set({ surface: { cosine: dot(eyev, normalv), n1, n2 } });
  return rig.kernel.schlick(rig.address("surface"));
}

function colorFrom(rig: Rig, probe: `probe${"Shade" | "Reflection" | "Refraction" | "Color"}`, depth: number): Color {
  rig.kernel[probe](depth, 0);
  return rig.sum;
}

export function shadeHit(world: World, comps: Computations, remaining = DEFAULT_DEPTH): Color {
  return colorFrom(rigAt(comps, world), "probeShade", remaining);
}

export function reflectedColor(world: World, comps: Computations, remaining = DEFAULT_DEPTH): Color {
  return colorFrom(rigAt(comps, world), "probeReflection", remaining);
}

export function refractedColor(world: World, comps: Computations, remaining = DEFAULT_DEPTH): Color {
  return colorFrom(rigAt(comps, world), "probeRefraction", remaining);
}

export function colorAt(world: World, ray: Ray, remaining = DEFAULT_DEPTH): Color {
  return colorFrom(new Rig(world).set({ current: { ray } }), "probeColor", renderSettings({ depth: remaining }).depth);
}

export function render(camera: Camera, world: World, options: PictureOptions = {}): Canvas {
  const settings = renderSettings(options);
  const { packed } = new Rig(world);
  if (settings.integrator === "path") packed.addEmitters();
  const picture = compactCanvas(camera.hsize, camera.vsize);
  const pass = {
    firstSample: 0,
    sampleCount: settings.samples,
    pixels: picture.pixels as Float32Array,
    channels: 3,
    tileSize: 1024,
  };
  const frame = packed.frameBytes(packed.frameFor(camera, settings));
  packed.atStation((station) => takeTiles(station, frame, pass, new Int32Array(1)));
  return develop(picture, settings);
}
