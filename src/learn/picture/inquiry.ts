import { RaylightError, seededRandom, type Canvas } from "../../index.js";
import type { Scene } from "../../io/index.js";
import { once } from "../../library/core/maps.js";
import type { Variant } from "../mistakes/variant.js";
import { apart, levelsAt, Model } from "./model.js";
import { readScene, rewritten, type SceneSource } from "./source.js";
import { assemble } from "../steps/assemble.js";
import type { Run } from "../steps/tracer.js";

// Time is counted in shapes tested, so that a picture gets the same answer on every machine.
const SURVEY_WORK = 600_000;
const SEARCH_WORK = 6_000_000;
/** The work of one pixel in a scene of middling cost. */
const USUAL_PIXEL = 120;
/** Scenes are read again, each with a change, until this many bytes of them and of their files have been read. */
const MOST_READING = 2_000_000;
/** A byte of a model or an image is read so much faster than one of YAML. */
const FILE_BYTE = 1 / 30;
const MOST_PIXELS = 16_000;
const LEAST_PIXELS = 600;

/** Up to `count` of the items, evenly spread. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const taken = Math.min(Math.ceil(count), items.length);
  return Array.from({ length: taken }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / taken)]);
}

/** One picture of one scene: the pixels that are sampled, and the models that have been tried on them. */
export class Inquiry {
  /** The side of the squares in which the picture is cut. Each gives one pixel to the sample. */
  readonly cell: number;
  readonly sample: readonly number[];
  /** From 1 down: the part of the usual number of pixels that a costly scene can afford. */
  readonly effort: number;
  private readonly run: Run = { work: 0, rays: 0, tossed: 0, tosses: 0 };
  private readonly models = new Map<string, Model>();
  private readonly scenes = new Map<string, Scene>();
  private readonly serials = new Map<Variant, number>();
  private read = 0;
  private readonly edges: readonly number[];
  private readonly isJagged: boolean;

  constructor(
    readonly source: SceneSource,
    private readonly scene: Scene,
    readonly picture: Canvas,
    /** What the reader calls the shape at a place, such as "group 3 > cube 1". */
    readonly nameOf = (place: string): string => place,
  ) {
    const pixels = picture.width * picture.height;
    const trial = this.pixelsBy(Math.ceil(Math.sqrt(pixels / 100)));
    const book = new Model([], assemble(scene, [], this.run), picture);
    for (const pixel of trial) book.at(pixel);
    const cost = this.run.work / trial.length;
    const count = Math.max(LEAST_PIXELS, Math.min(MOST_PIXELS, SURVEY_WORK / cost));
    this.cell = Math.max(1, Math.round(Math.sqrt(pixels / count)));
    this.sample = [...new Set([...this.pixelsBy(this.cell), ...(this.cell > 3 ? this.border() : [])])];
    this.effort = Math.max(0.25, Math.min(1, USUAL_PIXEL / cost));
    const isEdge = (pixel: number): boolean =>
      (pixel + 1) % picture.width > 0 && apart(levelsAt(picture, pixel), levelsAt(picture, pixel + 1)) > 16;
    this.edges = spread(this.sample.filter(isEdge), 100 * this.effort);
    this.isJagged = [1, picture.width].every((step) => this.hasCleanEdges(step));
  }

  get hasTime(): boolean {
    return this.run.work < SEARCH_WORK;
  }

  get canRead(): boolean {
    return this.read < MOST_READING;
  }

  /** The sampled pixels that a model draws wrongly. */
  wrongIn(model: Model): number[] {
    return this.sample.filter((pixel) => !model.fits(pixel) && !model.isUndecided(pixel));
  }

  async model(variants: readonly Variant[]): Promise<Model> {
    const key = this.keyOf(variants);
    const plants = variants.flatMap(({ plant }) => plant ?? []);
    const model =
      this.models.get(key) ??
      new Model(variants, assemble(await this.sceneFor(variants), plants, this.run), this.picture);
    this.models.set(key, model);
    return model;
  }

  /** Whether the picture has one ray to a pixel: it looks so, or the model draws both sides of its edges exactly. */
  isSharp(model: Model): boolean {
    const exact = this.edges.filter((pixel) => model.fits(pixel) && model.fits(pixel + 1));
    return this.isJagged || exact.length >= 0.85 * this.edges.length;
  }

  /** The sampled pixel of the same square. */
  sampleNear(pixel: number): number {
    const {
      cell,
      picture: { width },
    } = this;
    return this.sample[Math.floor(pixel / width / cell) * Math.ceil(width / cell) + Math.floor((pixel % width) / cell)];
  }

  /** The pixel so many places on, or at the picture's ends the pixel itself. */
  beside(pixel: number, places: number): number {
    return pixel + places >= 0 && pixel + places < this.picture.width * this.picture.height ? pixel + places : pixel;
  }

  /** Whether most strong edges in one direction are a single step, with no blended pixel on either side. */
  private hasCleanEdges(step: number): boolean {
    const rise = (pixel: number, from: number): number => {
      const [a, b] = [from, from + 1].map((steps) => levelsAt(this.picture, this.beside(pixel, steps * step)));
      return apart(a, b);
    };
    const edges = this.sample.filter((pixel) => rise(pixel, 0) > 32);
    const clean = edges.filter((pixel) => Math.max(rise(pixel, -1), rise(pixel, 1)) < rise(pixel, 0) / 5);
    return edges.length >= 8 && clean.length >= 0.6 * edges.length;
  }

  private async sceneFor(variants: readonly Variant[]): Promise<Scene> {
    // A typo knows its place in the scene as it was written, so it is made first.
    const rewriting = variants
      .filter(({ rewrite }) => rewrite)
      .sort((a, b) => Number(!a.rewrite?.items) - Number(!b.rewrite?.items));
    const key = this.keyOf(rewriting);
    let scene = this.scenes.get(key);
    if (scene) return scene;
    if (!this.canRead) return this.scene;
    let { source } = this;
    for (const { rewrite = {} } of rewriting) source = await rewritten(source, rewrite);
    try {
      scene = source === this.source ? this.scene : await readScene(this.metered(source));
    } catch (error) {
      // A mistake can make a transform that we refuse. It then explains nothing.
      if (!(error instanceof RaylightError)) throw error;
      scene = this.scene;
    }
    this.scenes.set(key, scene);
    return scene;
  }

  private metered(source: SceneSource): SceneSource {
    this.read += source.text.length;
    const resolve: SceneSource["resolve"] = async (path) => {
      const contents = await source.resolve(path);
      const size = typeof contents === "string" ? contents.length : (contents as { byteLength?: number })?.byteLength;
      this.read += FILE_BYTE * (size ?? 0);
      return contents;
    };
    return { ...source, resolve };
  }

  private keyOf(variants: readonly Variant[]): string {
    return variants.map((variant) => once(this.serials, variant, () => this.serials.size)).join();
  }

  /** Some pixels of the outermost rows and columns, which large squares would seldom give. */
  private border(): number[] {
    const { width, height } = this.picture;
    const along = (length: number): number[] =>
      Array.from({ length: 16 }, (_, i) => Math.floor(((i + 0.5) * length) / 16));
    return [
      ...along(width).flatMap((x) => [x, (height - 1) * width + x]),
      ...along(height).flatMap((y) => [y * width, y * width + width - 1]),
    ];
  }

  /** A pixel from each square, at a random place so that no pattern can hide between them. */
  private pixelsBy(cell: number): number[] {
    const { width, height } = this.picture;
    const random = seededRandom(cell);
    const within = (start: number, end: number): number => start + Math.floor(random() * Math.min(cell, end - start));
    const pixels: number[] = [];
    for (let y = 0; y < height; y += cell) {
      for (let x = 0; x < width; x += cell) pixels.push(within(y, height) * width + within(x, width));
    }
    return pixels;
  }
}
