// A job is a process of its own. Its task is its one argument, and its answer is what it prints, both in JSON.
// Pictures and distances are left as files in the folder that it runs in.

export interface PictureSize {
  readonly width: number;
  readonly height: number;
}

/** A scene or a bare model, as `raylight render` would draw it. */
export interface Picture extends PictureSize {
  readonly file: string;
  readonly samples?: number;
  readonly integrator?: "path";
}

export interface SampledPixels {
  readonly pixels: readonly { readonly x: number; readonly y: number; readonly rgb: readonly number[] }[];
}

export type Rung = "book" | "cached" | "out-parameters" | "kernel" | "threads";

export type Backend = "reference" | "simd" | "opencl";

export interface MeshTimes {
  readonly buildSeconds: number;
  readonly castSeconds: number;
}

export type Triple = readonly [number, number, number];

/** Flat triangles that scatter evenly, or shine from both sides. Colours are linear. */
export interface MatteSurface {
  readonly positions: readonly number[];
  readonly indices: readonly number[];
  readonly albedo: Triple;
  readonly emission: Triple;
}

export interface MatteScene {
  readonly camera: { readonly from: Triple; readonly to: Triple; readonly fieldOfView: number };
  /** A colour, or the path of an equirectangular picture. */
  readonly sky: Triple | string;
  readonly surfaces: readonly MatteSurface[];
}

/** A square picture of the `MatteScene` that a file holds in JSON. */
export interface MatteTask {
  readonly file: string;
  readonly side: number;
  readonly samples: number;
  readonly seed: number;
  readonly threads: number;
}

export interface Jobs {
  expect: { task: Picture; answer: SampledPixels };
  render: {
    task: Picture & { threads?: number };
    answer: { seconds: number; traceSeconds: number; residentBefore: number };
  };
  place: { task: Picture & { count: number }; answer: object };
  allocate: {
    task: Picture & { backend: Backend };
    answer: { heapBytes: number; residentGrowth: number; rays?: number };
  };
  climb: { task: Picture & { rung: Rung; leastSeconds: number }; answer: { seconds: number; heapBytes: number } };
  "trace-paths": {
    task: Picture & { backend: Backend; leastSeconds: number };
    answer: { seconds: number };
  };
  "matte-raylight": { task: MatteTask; answer: { cpuSeconds: number } };
  converge: { task: Picture & { root: string; rows: readonly number[]; samples: number }; answer: object };
  animate: {
    task: PictureSize & { triangles: number; changing: number; frames: number; fps: number };
    /** JSON has no infinity, so a miss is null. */
    answer: {
      fullSeconds: number;
      againSeconds: number;
      earlyBytes: number;
      lateBytes: number;
      distances: (number | null)[];
    };
  };
  "load-stl": {
    task: { file: string; loader: "raylight" | "three" };
    answer: { seconds: number; corners: number; sum: number };
  };
  "find-device": { task: null; answer: { device: string } | { missing: string } };
  "cast-raylight": { task: { way: "batch" | "singly" | "threads" }; answer: MeshTimes };
  "cast-three": { task: { strategy: "SAH" | "CENTER" }; answer: MeshTimes };
}

export const PICTURE_FILE = "picture.png";

/** Red, green and blue in float32, row by row from the top. */
export const LINEAR_FILE = "linear.bin";

/** All hold little-endian float32, but for the indices, which are uint32. A miss has a distance of infinity. */
export const MESH_FILES = {
  positions: "positions.bin",
  indices: "indices.bin",
  rays: "rays.bin",
  distances: "distances.bin",
} as const;

export async function serve<Name extends keyof Jobs>(
  work: (task: Jobs[Name]["task"]) => Jobs[Name]["answer"] | Promise<Jobs[Name]["answer"]>,
): Promise<void> {
  console.log(JSON.stringify(await work(JSON.parse(process.argv[2]))));
}
