import type { Canvas } from "../../canvas/canvas.js";
import { checkLimit } from "../../core/check.js";
import { RaylightError } from "../../core/errors.js";
import { ParseError, printable, type Diagnostic } from "../../core/parse-error.js";
import { material as plainMaterial, type Material } from "../../materials/material.js";
import { textureMap } from "../../materials/pattern.js";
import { uvImage } from "../../materials/uv-pattern.js";
import type { ObjModel } from "../../obj/model.js";
import { parseMtl, type MtlMaterial, type MtlTexture } from "../../obj/parse-mtl.js";
import { fileError } from "../files/file-error.js";
import { bytesOf, pathFrom, textOf, type FileContents, type Resolver } from "../files/resolver.js";
import { decodeImage } from "../images/decode.js";
import type { ModelMaterials } from "./mesh-file.js";
import type { ModelSource } from "./model-file.js";

type Warn = (diagnostic: Diagnostic) => void;

interface Libraries {
  readonly defined: Map<string, MtlMaterial & { library: string }>;
  readonly complete: boolean;
}

/** The materials that a model's faces use. Whatever is missing or unreadable is a warning, and the rest still loads. */
export function readMaterials(model: ObjModel, source: ModelSource): Promise<ModelMaterials> {
  return materialsOf(model, source, (warn) => readLibraries(model, source.path, source.resolve, warn));
}

/** A white material for each picture that a model names, under the picture's number. */
export function texturedMaterials(
  model: ObjModel,
  pictures: readonly { path: string; line: number }[],
  source: ModelSource,
): Promise<ModelMaterials> {
  const material = plainMaterial({ specular: 0 });
  const defined: Libraries["defined"] = new Map(
    pictures.map((picture, number) => [
      String(number),
      { material, texture: { ...picture, scale: [1, 1], offset: [0, 0] }, warnings: [], library: source.path },
    ]),
  );
  return materialsOf(model, source, async () => ({ defined, complete: false }));
}

async function materialsOf(
  model: ObjModel,
  { path: file, resolve }: ModelSource,
  libraries: (warn: Warn) => Promise<Libraries>,
): Promise<ModelMaterials> {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (warning) => void warnings.push(warning);
  const { defined, complete } = await libraries(warn);
  const readTexture = textureReader(file, resolve, warn);
  const result = {
    materials: new Map<string, Material>(),
    textures: new Map<Material, MtlTexture>(),
    warnings,
    unused: [],
  };
  const undefinedNames: string[] = [];
  for (const [name, ranges] of model.materialRanges) {
    if (ranges.length === 0) continue;
    const found = defined.get(name);
    if (!found) {
      // Blender writes "(null)" or "None" for faces without a material.
      if (!["", "(null)", "None"].includes(name)) undefinedNames.push(name);
      continue;
    }
    const { texture, library } = found;
    let { material } = found;
    for (const warning of found.warnings) warn(warning);
    if (texture && !model.geometry.uvs) {
      warn({
        file: library,
        line: texture.line,
        message: `left out ${texture.path}: the model has no "vt" lines to place it by`,
      });
    } else if (texture) {
      const picture = await readTexture(library, texture);
      if (picture) {
        material = { ...material, pattern: textureMap(uvImage(picture), "mesh") };
        result.textures.set(material, texture);
      }
    }
    result.materials.set(name, material);
  }
  // A missing library has been reported, and explains these.
  if (complete && undefinedNames.length > 0) {
    const others = undefinedNames.length > 1 ? ` and ${undefinedNames.length - 1} more` : "";
    warn({ file, message: `no MTL file of the model defines the material "${undefinedNames[0]}"${others}` });
  }
  return result;
}

async function readLibraries(model: ObjModel, file: string, resolve: Resolver, warn: Warn): Promise<Libraries> {
  const defined = new Map<string, MtlMaterial & { library: string }>();
  let complete = true;
  // Spaces may separate names or lie within them, so a name ends at its extension.
  const names = new Set(model.materialLibraries.flatMap((line) => line.split(/(?<=\.mtl"?)\s+/i)));
  checkLimit(`the number of MTL files in ${printable(file)}`, names.size, "materialLibraries");
  for (const name of names) {
    try {
      const { path, contents } = await findNamed(file, name, resolve);
      for (const [key, value] of parseMtl(await textOf(contents, path), path)) {
        if (model.materialRanges.has(key) && !defined.has(key)) defined.set(key, { ...value, library: path });
      }
    } catch (error) {
      complete = false;
      warn({ file, message: `${reasonOf(error)}; its materials are left out` });
    }
  }
  return { defined, complete };
}

/** Reads each picture once, however many materials use it. */
function textureReader(
  file: string,
  resolve: Resolver,
  warn: Warn,
): (library: string, texture: MtlTexture) => Promise<Canvas | undefined> {
  const pictures = new Map<string, Canvas | undefined>();
  let pixels = 0;
  return async (library, { path: name, line }) => {
    const key = pathFrom(library, name);
    if (pictures.has(key)) return pictures.get(key);
    let picture: Canvas | undefined;
    try {
      const { path, contents } = await findNamed(library, name, resolve);
      picture = await decodeImage(await bytesOf(contents, path, "imageBytes"), path);
      pixels += picture.width * picture.height;
    } catch (error) {
      warn({ file: library, line, message: `${reasonOf(error)}; the plain colour is used` });
    }
    checkLimit(`the number of pixels in the textures of ${printable(file)}`, pixels, "modelTexturePixels");
    pictures.set(key, picture);
    return picture;
  };
}

/** Exporters write paths of the artist's own disk, so a file that is not where it is said to be is sought nearby. */
async function findNamed(
  from: string,
  name: string,
  resolve: Resolver,
): Promise<{ path: string; contents: FileContents }> {
  const stated = pathFrom(from, name);
  let refusal: RaylightError | undefined;
  for (const path of new Set([stated, pathFrom(from, stated.slice(stated.lastIndexOf("/") + 1))])) {
    try {
      const contents = await resolve(path);
      if (contents !== undefined) return { path, contents };
    } catch (error) {
      if (!(error instanceof RaylightError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? fileError("read", stated, "there is no such file");
}

function reasonOf(error: unknown): string {
  if (!(error instanceof RaylightError)) throw error;
  return error instanceof ParseError ? `cannot read ${error.message}` : error.message;
}
