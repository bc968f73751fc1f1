import { LIMITS } from "../core/limits.js";
import type { Diagnostic } from "../core/parse-error.js";
import { cleanText } from "../core/text.js";
import { material, type Material } from "../materials/material.js";
import { color, type Color } from "../math/color.js";
import type { UV } from "../math/sampling.js";
import { StatementReader } from "./statements.js";

/** A `map_Kd` statement. */
export interface MtlTexture {
  readonly path: string;
  readonly scale: UV;
  readonly offset: UV;
  readonly line: number;
}

export interface MtlMaterial {
  readonly material: Material;
  readonly texture?: MtlTexture;
  /** What is doubtful about it, which matters only if a model uses it. */
  readonly warnings: readonly Diagnostic[];
}

interface Draft {
  readonly line: number;
  /** The numbers of each statement, by its keyword in lower case. */
  readonly values: Map<string, number[]>;
  readonly warnings: Diagnostic[];
  texture?: MtlTexture;
}

const NUMERIC_KEYWORDS = ["kd", "ka", "ks", "ke", "tf", "ns", "ni", "d", "tr", "illum"];
const MOST_WARNINGS = 10;

/** The materials of an MTL file by name. A statement that cannot be read is left out with a warning. */
export function parseMtl(text: string, file?: string): Map<string, MtlMaterial> {
  const drafts = new Map<string, Draft>();
  let draft: Draft | undefined;
  const reader: StatementReader = new StatementReader((word) => {
    const keyword = word.toLowerCase();
    const { line } = reader;
    let fault: string | undefined;
    if (keyword === "newmtl") {
      drafts.set(reader.name(), (draft = { line, values: new Map(), warnings: [] }));
      reader.limit(drafts.size, "names", "modelNames");
    } else if (draft && keyword === "map_kd") {
      draft.texture = readTexture(reader);
      if (!draft.texture) fault = "it names no file";
    } else if (draft && NUMERIC_KEYWORDS.includes(keyword)) {
      const numbers = readNumbers(reader);
      if (typeof numbers === "string") fault = numbers;
      else draft.values.set(keyword, numbers);
    }
    if (fault && draft && draft.warnings.length < MOST_WARNINGS) {
      draft.warnings.push({ file, line, message: `ignored ${word}: ${fault}` });
    }
  }, file);
  reader.write(cleanText(text));
  reader.end();
  return new Map(Array.from(drafts, ([name, each]) => [name, finish(name, each, file)]));
}

/** One number, or three for a colour; or else what is wrong. */
function readNumbers(reader: StatementReader): number[] | string {
  const numbers: number[] = [];
  while (numbers.length < 3 && reader.more()) {
    const start = reader.at;
    const value = reader.number();
    if (Number.isNaN(value)) {
      if (reader.quote(start) === '"-halo"') continue;
      return reader.numberFault(start);
    }
    if (value < 0 || value > LIMITS.coordinate) return `${value} is out of range`;
    numbers.push(value);
  }
  return numbers.length % 2 === 1 ? numbers : `it has ${numbers.length} numbers`;
}

/** The most arguments that each option of a texture takes. Those after the first are numbers, and optional. */
const TEXTURE_OPTIONS = /^-(?:([ost])|(mm)|blendu|blendv|bm|boost|cc|clamp|colorspace|imfchan|texres|type)$/i;

function readTexture(reader: StatementReader): MtlTexture | undefined {
  // Each word keeps the blanks after it, for they may be part of the file's name.
  const spaced = reader.name().match(/\S+\s*/g) ?? [];
  const words = spaced.map((word) => word.trim());
  const options = new Map<string, number[]>();
  const isNumber = (word: string): boolean => Math.abs(Number(word)) <= LIMITS.coordinate;
  let at = 0;
  for (let option; (option = TEXTURE_OPTIONS.exec(words[at] ?? ""));) {
    const most = option[1] ? 3 : option[2] ? 2 : 1;
    const first = at + 1;
    at += 2;
    while (at - first < most && at < words.length - 1 && isNumber(words[at])) at++;
    options.set(option[0].toLowerCase(), words.slice(first, at).filter(isNumber).map(Number));
  }
  const pair = (name: string, absent: number): UV => [
    options.get(name)?.[0] ?? absent,
    options.get(name)?.[1] ?? absent,
  ];
  const path = spaced.slice(at).join("");
  return path ? { path, scale: pair("-s", 1), offset: pair("-o", 0), line: reader.line } : undefined;
}

function finish(name: string, { line, values, texture, warnings }: Draft, file?: string): MtlMaterial {
  const [d, tr] = [values.get("d")?.[0], values.get("tr")?.[0]];
  const warn = (problem: string): number => warnings.push({ file, line, message: `material "${name}" ${problem}` });
  if (d !== undefined && tr !== undefined && Math.abs(d + tr - 1) > 0.01) {
    warn(`has d ${d} and Tr ${tr}, which should add up to 1; d is used`);
  }
  // Exporters disagree on which way Tr runs, and never on d.
  const opacity = Math.min(d ?? Math.max(1 - (tr ?? 0), 0), 1);
  if (opacity === 0) warn(`is wholly transparent; if it should be opaque, give it "d 1"`);
  return { material: bookMaterial(values, opacity), texture, warnings };
}

function bookMaterial(values: Draft["values"], opacity: number): Material {
  const number = (keyword: string): number | undefined => values.get(keyword)?.[0];
  const colorOf = (keyword: string): Color | undefined => {
    const [red, green = red, blue = red] = values.get(keyword) ?? [];
    return red === undefined ? undefined : color(red, green, blue);
  };
  const mean = (keyword: string): number | undefined => {
    const channels = values.get(keyword);
    return channels && channels.reduce((sum, channel) => sum + channel) / channels.length;
  };

  const illum = number("illum") ?? 2;
  const refracts = illum === 6 || illum === 7;
  const transparency = refracts && opacity === 1 ? Math.min(mean("tf") ?? 0, 1) : 1 - opacity;
  const specular = illum < 2 ? 0 : (mean("ks") ?? 0);
  // Some exporters give every material model 4, "glass", so that one reflects only if it is transparent.
  const reflects = [3, 5, 8].includes(illum) || (illum > 3 && illum < 10 && transparency > 0);
  return material({
    color: colorOf("kd"),
    // Ka is the share of the ambient light that is reflected, and the book's ambient light is a tenth of each lamp.
    // Exporters write 0, 0.2 or a copy of Kd by default, which would leave shadows black, so Ka only ever brightens.
    ambient: 0.1 * Math.max(mean("ka") ?? 1, 1) * (1 - transparency),
    diffuse: 0.9 * (1 - transparency),
    specular,
    // An exponent of 0 would spread the highlight over all that is lit.
    shininess: Math.max(number("ns") ?? 200, 1),
    reflective: reflects ? Math.min(specular, 1) : 0,
    transparency,
    refractiveIndex: Math.max(number("ni") || 1, 0.001),
    emission: colorOf("ke"),
  });
}
