import { checkLimit } from "../../library/core/check.js";
import { RaylightError } from "../../library/core/errors.js";
import { once } from "../../library/core/maps.js";
import { ParseError, printable, type Diagnostic } from "../../library/core/parse-error.js";
import { pause } from "../../library/core/pause.js";
import { material, type Material } from "../../library/materials/material.js";
import type { TextureImage } from "../../library/materials/texture.js";
import type { ObjModel } from "../obj/model.js";
import type { MtlTexture } from "../obj/mtl-texture.js";
import { parseMtl, type MapName, type MtlMaterial } from "../obj/parse-mtl.js";
import { Unused } from "../obj/unused.js";
import { fileError } from "../files/file-error.js";
import { bytesOf, pathFrom, textOf, type FileContents, type Resolver } from "../files/resolver.js";
import { withMaps } from "./material-maps.js";
import type { ModelMaterials } from "./mesh-file.js";
import type { ModelSource } from "./model-file.js";
import { readTextures, type ImageFile } from "./read-textures.js";

type Warn = (diagnostic: Diagnostic) => void;

interface Libraries {
  readonly defined: Map<string, MtlMaterial & { library: string }>;
  /** Whether every library could be read. */
  readonly complete: boolean;
}

/** The materials that a model's faces use. Whatever is missing or unreadable is a warning, and the rest still loads. */
export async function readMaterials(model: ObjModel, source: ModelSource): Promise<ModelMaterials> {
  const warnings: Diagnostic[] = [];
  const libraries = await readLibraries(model, source.path, source.resolve, (warning) => warnings.push(warning));
  return materialsOf(model, source, libraries, warnings);
}

/** A white material for each picture that a PLY file names, under the picture's number. */
export function texturedMaterials(
  model: ObjModel,
  pictures: readonly { path: string; line: number }[],
  source: ModelSource,
): Promise<ModelMaterials> {
  const white = { material: material({ specular: 0 }), texturesReplace: true, warnings: [], unused: new Map() };
  const defined: Libraries["defined"] = new Map();
  pictures.forEach((picture, number) => {
    const textures = new Map([["color" as const, { keyword: "TextureFile", ...picture }]]);
    defined.set(String(number), { ...white, textures, library: source.path });
  });
  return materialsOf(model, source, { defined, complete: false }, []);
}

async function materialsOf(
  model: ObjModel,
  source: ModelSource,
  { defined, complete }: Libraries,
  warnings: Diagnostic[],
): Promise<ModelMaterials> {
  const warn: Warn = (warning) => warnings.push(warning);
  const used = [...model.materialRanges].flatMap(([name, ranges]) => (ranges.length > 0 && defined.get(name)) || []);
  const imageOf = await readPictures(model.geometry.uvs ? used : [], source, warn);
  const materials = new Map<string, Material>();
  const unusedIn = new Map<string, Unused>();
  const undefinedNames: string[] = [];
  for (const [name, ranges] of model.materialRanges) {
    if (ranges.length === 0) continue;
    const found = defined.get(name);
    if (!found) {
      // Blender writes "(null)" or "None" for faces without a material.
      if (!["", "(null)", "None"].includes(name)) undefinedNames.push(name);
      continue;
    }
    const { library } = found;
    const unused = once(unusedIn, library, () => new Unused());
    found.warnings.forEach(warn);
    found.unused.forEach((line, what) => unused.add(what, line));
    const images = new Map<MapName, TextureImage>();
    for (const [map, texture] of found.textures) {
      const { keyword, line } = texture;
      if (!model.geometry.uvs) unused.add(`${keyword} (no "vt" lines or other coordinates place it)`, line);
      const image = imageOf(library, texture, map);
      if (image) images.set(map, image);
    }
    materials.set(name, withMaps(found, images, unused));
    await pause(source.signal);
  }
  // A missing library has been reported, and explains these.
  if (complete && undefinedNames.length > 0) {
    const others = undefinedNames.length > 1 ? ` and ${undefinedNames.length - 1} more` : "";
    warn({
      file: source.path,
      message: `no MTL file of the model defines the material "${undefinedNames[0]}"${others}`,
    });
  }
  for (const [library, unused] of unusedIn) unused.warnings(library).forEach(warn);
  return { materials, warnings, unused: [...new Set([...unusedIn.values()].flatMap(({ names }) => names))] };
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

/** Reads each picture of the materials once, and gives a function that finds it. It warns once of one that failed. */
async function readPictures(
  materials: readonly (MtlMaterial & { library: string })[],
  source: ModelSource,
  warn: Warn,
): Promise<(library: string, texture: MtlTexture, map: MapName) => TextureImage | undefined> {
  const named = new Map<string, [library: string, name: string]>();
  for (const { library, textures } of materials) {
    for (const { path } of textures.values()) named.set(pathFrom(library, path), [library, path]);
  }
  async function find(key: string): Promise<ImageFile> {
    const [library, name] = named.get(key) ?? ["", key];
    const { path, contents } = await findNamed(library, name, source.resolve);
    return { name: path, bytes: await bytesOf(contents, path, "imageBytes") };
  }
  const images = await readTextures(named.keys(), find, source);
  return (library, { keyword, path, line }, map) => {
    const key = pathFrom(library, path);
    const image = images.get(key);
    if (!(image instanceof RaylightError)) return image;
    images.delete(key);
    const outcome = map === "color" ? "the plain colour is used" : `${keyword} is left out`;
    return void warn({ file: library, line, message: `${reasonOf(image)}; ${outcome}` });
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
