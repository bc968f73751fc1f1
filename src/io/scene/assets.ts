import { RaylightError } from "../../library/core/errors.js";
import { once } from "../../library/core/maps.js";
import { ParseError, type Diagnostic } from "../../library/core/parse-error.js";
import type { TextureImage } from "../../library/materials/texture.js";
import type { UvImage } from "../../library/materials/uv-pattern.js";
import { withOptions } from "../../library/shapes/shape.js";
import type { Group, Shape } from "../../library/shapes/types.js";
import { bytesOf, type FileContents, type Resolver } from "../files/resolver.js";
import type { LoadedModel, ModelOptions } from "../models/read-model.js";
import type { Loaded, ModelSettings, SceneModel } from "./model-file.js";
import type { Located, Report } from "./report.js";
import { quote } from "./spelling.js";

const IMAGE_EXTENSIONS = [".png", ".jpg", ".jpeg", ".webp", ".bmp", ".tga", ".ppm"];

interface Decoded {
  decodeUvImage: UvImage;
  decodeTextureImage: TextureImage;
}

/** The images and models that a scene names. Each is read once, and its reader is imported only if it is needed. */
export class Assets {
  private readonly images = new Map<string, Promise<Loaded<UvImage>>>();
  private readonly textureImages = new Map<string, Promise<Loaded<TextureImage>>>();
  private readonly models = new Map<string, Promise<Loaded<SceneModel>>>();
  /** Each model without its own materials, by the list of parts that its placements share. */
  private readonly bareModels = new WeakMap<readonly Shape[], () => Group>();

  constructor(
    private readonly resolver: Resolver | undefined,
    private readonly sceneFile = "",
    public signal?: AbortSignal,
  ) {}

  image(report: Report, at: Located, file: string): Promise<UvImage | undefined> {
    return this.settle(
      report,
      at,
      once(this.images, tidy(file), () => this.decode(file, "decodeUvImage")),
    );
  }

  textureImage(report: Report, at: Located, file: string): Promise<TextureImage | undefined> {
    return this.settle(
      report,
      at,
      once(this.textureImages, tidy(file), () => this.decode(file, "decodeTextureImage")),
    );
  }

  async model(report: Report, at: Located, file: string, settings: ModelSettings): Promise<Group | undefined> {
    const path = tidy(file);
    const reading = once(this.models, path, async () => {
      const { readSceneModel } = await import("./model-file.js");
      const contents = (await this.open(path)) ?? missing("model", file);
      return readSceneModel(path, contents, (name) => this.open(name), this.signal);
    });
    const modelFile = await this.settle(report, at, reading);
    const shape = modelFile && (await this.settle(report, at, modelFile.shape(settings)));
    if (shape) this.bareModels.set(shape.children, () => modelFile.bare(settings));
    return shape;
  }

  /** A model with its own lights, cameras and animations, for a studio. */
  wholeModel(report: Report, at: Located, file: string, options: ModelOptions): Promise<LoadedModel | undefined> {
    const read = async (): Promise<Loaded<LoadedModel>> => {
      const { readModel } = await import("../models/read-model.js");
      const [path, warnings] = [tidy(file), [] as Diagnostic[]];
      const resolve: Resolver = async (name) =>
        (await this.open(name)) ?? (name === path ? missing("model", file) : undefined);
      const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
      return { value: await readModel(path, resolve, { ...options, signal: this.signal, onWarning }), warnings };
    };
    return this.settle(report, at, read());
  }

  /** Clears the way for a material that is given on a placement of a model. Any other shape is left as it is. */
  withoutModelMaterials(shape: Shape): Shape {
    const bare = shape.kind === "group" && this.bareModels.get(shape.children);
    return bare ? withOptions(bare(), { transform: shape.transform, shadow: shape.shadow }) : shape;
  }

  private async decode<Way extends "decodeUvImage" | "decodeTextureImage">(
    file: string,
    way: Way,
  ): Promise<Loaded<Decoded[Way]>> {
    const path = tidy(file);
    const contents = (await this.open(path)) ?? missing("image", file, await this.otherFormat(path));
    const decoders: { [Each in keyof Decoded]: (bytes: Uint8Array, file: string) => Promise<Decoded[Each]> } =
      await import("../images/decode.js");
    return { value: await decoders[way](await bytesOf(contents, path, "imageBytes"), path), warnings: [] };
  }

  private async open(path: string): Promise<FileContents | undefined> {
    this.signal?.throwIfAborted();
    if (!this.resolver) {
      throw new RaylightError(`cannot read ${quote(path)}: parseScene reads files only through its "resolve" option`);
    }
    try {
      return await this.resolver(path);
    } catch (error) {
      if (error instanceof RaylightError) throw error;
      throw new RaylightError(`cannot read ${quote(path)}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  /** The same picture in another format: the book's scenes name PPM copies of textures that come as PNG or JPEG. */
  private async otherFormat(path: string): Promise<string | undefined> {
    for (const other of IMAGE_EXTENSIONS.map((extension) => path.replace(/\.\w*$/, "") + extension)) {
      if (other !== path && (await this.open(other).catch(() => undefined)) !== undefined) return other;
    }
    return undefined;
  }

  private async settle<Value>(
    report: Report,
    at: Located,
    loading: Promise<Loaded<Value>>,
  ): Promise<Value | undefined> {
    const outcome = await loading.catch((error: unknown) => {
      if (error instanceof RaylightError) return error;
      throw error;
    });
    if (!(outcome instanceof RaylightError)) {
      for (const warning of outcome.warnings) report.add(this.besideScene(warning), "warning");
      return outcome.value;
    }
    if (!(outcome instanceof ParseError)) return report.error(at, outcome.message);
    for (const fault of outcome.diagnostics) {
      if (fault.line !== undefined) report.add(this.besideScene(fault), "error");
      else report.error(at, fault.file === undefined ? fault.message : `${fault.file}: ${fault.message}`);
    }
    return undefined;
  }

  /** Names a file from where the scene was named, so that an editor can jump to the place. */
  private besideScene(diagnostic: Diagnostic): Diagnostic {
    const { file } = diagnostic;
    if (file === undefined || /^([a-z]:)?\//i.test(file)) return diagnostic;
    return { ...diagnostic, file: this.sceneFile.replace(/[^/\\]*$/, "") + file };
  }
}

function tidy(file: string): string {
  return file.replaceAll("\\", "/").replace(/(?<=^|\/)(\.\/)+/g, "");
}

function missing(what: string, file: string, other?: string): never {
  const cure = other ? `Did you mean ${quote(other)}?` : "Paths are relative to the scene's folder";
  throw new RaylightError(`cannot find the ${what} ${quote(file)}. ${cure}`);
}
