import { ENTRIES } from "./scripts/entries.js";

export default {
  entryPoints: ENTRIES.map(({ module }) => `src/${module}.ts`),
  out: "out/api",
  readme: "none",
  disableSources: true,
  excludeInternal: true,
  treatWarningsAsErrors: true,
};
