import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const FEATURE = `@ch01
Feature: Encodings
  Background:
    Given file ← the file "corner.obj"

  Scenario Outline: Roots
    When parser ← parse_obj_file(file)
    Then parser.vertices[1] = point(√<square>, 0, 0)
    Examples:
      | square |
      | 4      |
`;

/** A temporary folder with one feature in four encodings under features/, and the file that it reads under files/. */
export function encodedFeatures() {
  const root = mkdtempSync(join(tmpdir(), "raylight-spec-"));
  const windows = `\ufeff${FEATURE.replaceAll("\n", "\r\n")}`;
  const files = {
    "features/plain [1].feature": FEATURE,
    "features/bom.feature": windows,
    "features/little.feature": Buffer.from(windows, "utf16le"),
    "features/big.feature": Buffer.from(windows, "utf16le").swap16(),
    "files/corner.obj": "v 2 0 0\n",
  };
  for (const folder of ["features", "files"]) mkdirSync(join(root, folder));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(root, name), contents);
  return root;
}
