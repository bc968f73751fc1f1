import { ArgumentError } from "../core/errors.js";
import type { Diagnostic } from "../core/parse-error.js";
import { cleanText } from "../core/text.js";
import { geometryBounds } from "../shapes/mesh-geometry.js";
import type { MeshGeometry } from "../shapes/types.js";
import { Attribute, NamedRanges } from "./attribute.js";
import { recutConcaveFaces } from "./concave.js";
import type { ObjModel } from "./model.js";
import { NumberList } from "./number-list.js";
import { StatementReader } from "./statements.js";

const SLASH = 47;

/**
 * Reads the text of a Wavefront OBJ file. Lines that it does not know are counted and ignored; a bad number or index is
 * a `ParseError`. `file` is the name to use in messages.
 */
export function parseObj(text: string, file?: string): ObjModel {
  if (typeof text !== "string") throw new ArgumentError("text", "must be a string");
  const parser = new ObjParser(file);
  parser.reader.write(cleanText(text));
  return parser.finish();
}

/** Write text to `reader` in pieces of any size, then call `finish`. */
export class ObjParser {
  readonly reader: StatementReader;
  private readonly vertices: Attribute;
  private readonly uvs: Attribute;
  private readonly normals: Attribute;
  /** The line of each triangle's face. */
  private readonly lines = new NumberList(Uint32Array);
  private readonly groups = new NamedRanges();
  private readonly materials = new NamedRanges();
  private readonly libraries = new Set<string>();
  private ignoredLines = 0;
  private firstIgnored?: Diagnostic;
  private firstRepair?: Diagnostic;

  constructor(file?: string) {
    this.reader = new StatementReader((keyword) => this.readStatement(keyword), file);
    this.vertices = new Attribute("vertex", 3, this.reader);
    this.uvs = new Attribute("texture coordinate", 2, this.reader);
    this.normals = new Attribute("normal", 3, this.reader);
  }

  finish(): ObjModel {
    const { reader, vertices, uvs, normals, groups, materials, ignoredLines, firstIgnored, firstRepair } = this;
    reader.end();
    const lines = this.lines.finish();
    const geometry: MeshGeometry = {
      positions: vertices.values.finish(),
      indices: vertices.finish(lines),
      ...(normals.count + normals.indices.length > 0 && {
        normals: normals.values.finish(),
        normalIndices: normals.finish(lines),
      }),
      // The book's own example has texture indices in a file without texture coordinates.
      ...(uvs.count > 0 && { uvs: uvs.values.finish(), uvIndices: uvs.finish(lines) }),
    };
    recutConcaveFaces(geometry, lines, (steps, line) =>
      reader.limit(steps, "triangulate this face before export: its outline takes steps", "stepsPerCorner", line),
    );
    groups.switchTo("", lines.length);
    materials.switchTo("", lines.length);
    const ignored = firstIgnored && {
      ...firstIgnored,
      message: `ignored ${ignoredLines} line${ignoredLines > 1 ? "s, the first being" : ":"} ${firstIgnored.message}`,
    };
    return {
      geometry,
      vertexCount: vertices.count,
      triangleCount: lines.length,
      bounds: geometryBounds(geometry),
      ignoredLines,
      groupNames: [...new Set([...groups.ranges.keys()].flatMap((names) => names.split(" ")))].filter(Boolean),
      materialLibraries: [...this.libraries].filter(Boolean),
      groupRanges: groups.ranges,
      materialRanges: materials.ranges,
      warnings: [ignored, firstRepair].filter((warning) => warning !== undefined),
    };
  }

  private readStatement(keyword: string): void {
    const { reader } = this;
    switch (keyword) {
      case "v":
        return this.readEntry(this.vertices, 3);
      case "f":
        return this.readFace();
      case "vn":
        return this.readEntry(this.normals, 3);
      case "vt":
        return this.readEntry(this.uvs, 1);
      case "g":
        return this.switchName(this.groups);
      case "usemtl":
        return this.switchName(this.materials);
      case "mtllib":
        return reader.limit(this.libraries.add(reader.name()).size, "the MTL files are", "materialLibraries");
      // Objects and smoothing groups are understood, and change nothing in the picture.
      case "o":
      case "s":
        return;
      default:
        return this.ignore();
    }
  }

  private switchName(names: NamedRanges): void {
    names.switchTo(this.reader.name(), this.lines.length);
    this.reader.limit(names.ranges.size, "the names are", "modelNames");
  }

  private ignore(): void {
    this.ignoredLines++;
    this.firstIgnored ??= this.here(`"${this.reader.text.trim().slice(0, 60)}"`);
  }

  private here(message: string): Diagnostic {
    return { file: this.reader.file, line: this.reader.line, message };
  }

  /** Numbers past those that the attribute needs, a weight or a colour, are left unread. */
  private readEntry(attribute: Attribute, required: number): void {
    const { reader } = this;
    for (let i = 0; i < attribute.size; i++) {
      const given = reader.more();
      if (!given && i < required) reader.fail(`a ${attribute.name} needs ${attribute.size} numbers, not ${i}`);
      attribute.values.push(given ? this.readNumber(attribute) : 0);
    }
    reader.limit(attribute.count, "the lines of this kind are", "vertices");
  }

  private readNumber(attribute: Attribute): number {
    const { reader } = this;
    const start = reader.at;
    const value = reader.number();
    reader.limit(Math.abs(value), "a number is", "coordinate");
    if (!Number.isNaN(value)) return value;
    // Exporters write "nan" or "-1.#IND" for the normal of a face with no area. A vertex cannot be guessed.
    const undefinedValue = /^[-+]?(nan|1\.#)/i.test(reader.text.slice(start));
    if (attribute === this.vertices || !undefinedValue) reader.fail(reader.numberFault(start));
    this.firstRepair ??= this.here(`read NaN as 0 in this ${attribute.name}, and in any that follow`);
    return 0;
  }

  private readFace(): void {
    const { reader, vertices, uvs, normals, lines } = this;
    let count = 0;
    for (; reader.more(); count++) {
      const start = reader.at;
      const vertex = reader.integer();
      const uv = reader.skip(SLASH) ? reader.integer() : NaN;
      const normal = reader.skip(SLASH) ? reader.integer() : NaN;
      if (Number.isNaN(vertex) || !reader.atWordEnd()) {
        reader.fail(`${reader.quote(start)} is not a corner; write v, v/vt, v//vn or v/vt/vn`);
      }
      vertices.setCorner(count, vertex);
      // Some exporters write 0 for "no texture coordinate".
      uvs.setCorner(count, uv === 0 ? NaN : uv);
      normals.setCorner(count, normal);
    }
    if (count < 3) return this.ignore();
    reader.limit(lines.length + count - 2, "the triangles are", "triangles");
    vertices.addFan(count, lines.length);
    uvs.addFan(count, lines.length);
    normals.addFan(count, lines.length);
    for (let i = 2; i < count; i++) lines.push(reader.line);
  }
}
