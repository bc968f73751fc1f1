import * as library from "../../../index.js";
import { once } from "../../../library/core/maps.js";
import { takes, type Tools, type Vocabulary } from "../signature.js";
import { ObjParser } from "../value-types.js";

/** One of a parser's groups of triangles: by default, that of the faces before any `g`. */
export function groupOf(t: Tools, parser: ObjParser, name?: string): library.Group {
  const group = once(parser.groups, name, () => t.objTriangles(parser.model, name));
  return t.drafts.build(t.drafts.lift(group)) as library.Group;
}

function objToGroup(t: Tools, parser: ObjParser): library.Group {
  const groups = [undefined, ...parser.model.groupNames].map((name) => groupOf(t, parser, name));
  return t.make.group(groups.filter(({ children }) => children.length > 0));
}

/** OBJ files, as the book's triangles and as indexed meshes. */
export const MODELS: Vocabulary = {
  parse_obj_file: takes(["text"], (t, text) => new ObjParser(t.parseObj(text))),
  obj_vertex: takes(["parser", "number"], (t, { model }, n) => t.make.objVertex(model, n)),
  obj_normal: takes(["parser", "number"], (t, { model }, n) => t.make.objNormal(model, n)),
  named_group: takes(["parser", "text"], groupOf),
  obj_to_group: takes(["parser"], objToGroup),
  surface_area: takes(["parser"], (t, { model }) => t.objArea(model)),
  mesh: takes(["parser"], (t, { model }) => t.objToGroup(model)),
  smooth_mesh: takes(["parser"], (t, { model }) => t.objToGroup(model, { creaseAngle: Math.PI })),
  normalized_mesh: takes(["parser"], (t, { model }) => t.objToGroup(model, { normalize: true })),
};
