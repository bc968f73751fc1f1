/** The functions of kernel/index.ts. Records are passed by address, and booleans as 0 or 1. */
export interface Kernel {
  attach(scene: number, workspace: number): void;
  tagPlacements(items: number, addresses: number, from: number, to: number): void;
  boxTriangles(items: number, positions: number, indices: number, from: number, to: number): void;
  startHierarchy(items: number, count: number, itemsInLeaf: number, nodes: number): void;
  growHierarchy(itemBudget: number): number;
  writeFaces(items: number, positions: number, indices: number, from: number, to: number): void;
  renderTile(firstPixel: number, pixelCount: number, firstSample: number, sampleCount: number): void;
  setTime(time: number): void;
  areRaysFinite(count: number): number;
  castRays(count: number, tMin: number, tMax: number, withNormals: number, withUvs: number): void;
  castShadowRays(count: number, tMin: number, tMax: number): void;
  castRay(x: number, y: number, z: number, dx: number, dy: number, dz: number, tMin: number, tMax: number): number;
  castShadowRay: Kernel["castRay"];
  averageRow(start: number, count: number, from: number, step: number): void;
  smoothRow(start: number, count: number, from: number, to: number, step: number): void;
  separateRow(start: number, count: number, smooth: number): void;
  fitRow(start: number, count: number, to: number): void;
  restoreRow(start: number, count: number, fits: number): void;

  addPaint(paint: number, x: number, y: number, z: number, share: number, sum: number): void;
  addUvPattern(pattern: number, u: number, v: number, share: number, sum: number): void;
  cubeUv(face: number, x: number, y: number, z: number, out: number): void;
  faceFromPoint(x: number, y: number, z: number): number;
  fresnel(surface: number): number;
  intersectionAllowed(operation: number, leftHit: number, inLeft: number, inRight: number): number;
  keepSurface(operation: number, start: number): void;
  mapToUv(mapping: number, x: number, y: number, z: number, out: number): void;
  pointOnLight(light: number, u: number, v: number, seed: number, out: number): void;
  rayThroughLens(frame: number, px: number, py: number, u: number, v: number, out: number): void;
  schlick(surface: number): number;
  tracePath(seed: number, sample: number): void;
  probeColor(depth: number, seed: number): void;
  probeCosineDirection(normal: number, uv: number, out: number): void;
  probeCrossings(placement: number): void;
  probeFromSrgb(channel: number): number;
  probeIntensity(light: number, point: number): number;
  probeLighting(light: number, intensity: number): void;
  probeLocalNormal(): void;
  probeNormal(): void;
  probeNormalToWorld(): void;
  probePaint(): void;
  probePowerHeuristic(pdf: number, otherPdf: number): number;
  probeReflection(depth: number, seed: number): void;
  probeRefraction(depth: number, seed: number): void;
  probeShade(depth: number, seed: number): void;
  probeShadow(lightPoint: number, point: number): number;
  probeSurface(): void;
  probeWorldToObject(): void;
}

/** The kernel's one import, which kernel/call-out.ts declares. */
export type CallOut = (question: number, number: number, address: number) => number;

/** The module `(func (export "f") (param i32 i32 i32) (result i32) unreachable)`, a section to a row. */
const NO_CALL_OUT = [
  [0, 97, 115, 109, 1, 0, 0, 0],
  [1, 8, 1, 96, 3, 127, 127, 127, 1, 127],
  [3, 2, 1, 0],
  [7, 5, 1, 1, 102, 0, 0],
  [10, 5, 1, 3, 0, 0, 11],
];
let unused: CallOut | undefined;

/** For a JavaScript import, V8 would compile a wrapper at each start, though most worlds never call out. */
function noCallOut(): CallOut {
  return (unused ??= new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(NO_CALL_OUT.flat()))).exports
    .f as CallOut);
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory, callOut = noCallOut()): Kernel {
  return new WebAssembly.Instance(module, { env: { memory }, "call-out": { callOut } }).exports as unknown as Kernel;
}
