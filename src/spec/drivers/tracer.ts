import type * as kernel from "../../engine/probe.js";
import type * as fast from "../../fast/index.js";
import { canvasFromPpm } from "../../io/images/decode-ppm.js";
import * as general from "../../index.js";
import { objArea, objNormal, objTriangles, objVertex } from "../../io/obj/model.js";
import { parseObj } from "../../io/obj/parse-obj.js";
import { objToGroup } from "../../io/obj/to-group.js";
import * as paths from "../../path-tracing.js";
import { renderInLibrary } from "../../library/render/integrators.js";
import type { Awaitable } from "../driver.js";

const readers = { canvasFromPpm, parseObj, objArea, objToGroup, objTriangles, objVertex, objNormal };
const library = { ...general, ...paths, ...readers, render: renderInLibrary };

type Library = typeof library;

/** The functions that neither `raylight/fast` nor the kernel has, since no ray needs them. docs/specs.md lists them. */
export const LEFT_TO_LIBRARY = [
  ...(["writePixel", "pixelAt", "canvasToPpm", "canvasFromPpm"] as const),
  ...(["parseObj", "objTriangles", "objToGroup", "objArea"] as const),
  ...(["submatrix", "minor", "cofactor", "viewTransform", "intersections", "hit"] as const),
  ...(["boundsOf", "parentSpaceBoundsOf", "addPointToBox", "mergeBoxes", "boxContainsPoint"] as const),
  ...(["boxContainsBox", "transformBox", "intersectsBox", "splitBounds"] as const),
  ...(["partitionChildren", "makeSubgroup", "subdivide", "toSrgb"] as const),
];

type LeftToLibrary = (typeof LEFT_TO_LIBRARY)[number];

/** The name of a library function that computes something. Constructors, which only check and store, are not here. */
type TracerFunction =
  | Extract<keyof Library, keyof typeof fast | keyof typeof kernel>
  | ("addColors" | "subtractColors" | "scaleColor")
  | LeftToLibrary;

type MayWait<F extends (...args: never[]) => unknown> = (...args: Parameters<F>) => Awaitable<ReturnType<F>>;

/** What a driver computes with: the library's functions, or twins of them. A device may take its time over a colour. */
export type Tracer = Omit<Pick<Library, TracerFunction>, "colorAt" | "pathColorAt" | "render"> & {
  readonly colorAt: MayWait<Library["colorAt"]>;
  readonly pathColorAt: MayWait<Library["pathColorAt"]>;
  readonly render: MayWait<Library["render"]>;
};

/** The library's own functions for all that is left to it. */
export const FROM_LIBRARY = Object.fromEntries(LEFT_TO_LIBRARY.map((name) => [name, library[name]])) as Pick<
  Library,
  LeftToLibrary
>;

export const LIBRARY_TRACER: Tracer = library;

/** What makes the values that a tracer computes with, and reads those that are not plain data. */
export type Constructors = Omit<Library, TracerFunction>;

export const LIBRARY_CONSTRUCTORS: Constructors = library;
