// npm run entries: writes the table of entries.js into package.json.
import { readFileSync, writeFileSync } from "node:fs";
import { manifestFields } from "./entries.js";

const file = new URL("../package.json", import.meta.url);
const manifest = { ...JSON.parse(readFileSync(file, "utf8")), ...manifestFields() };
writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
