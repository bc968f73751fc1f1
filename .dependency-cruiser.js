/** A folder of src/ imports only from those before it. */
const LAYERS = [
  "core",
  "platform",
  "math",
  "canvas",
  "materials",
  "shapes",
  "obj",
  "lighting",
  "world",
  "path",
  "render",
  "fast",
  "three",
  "vendor",
  "engine",
  "io",
  "subject",
  "farm",
  "spec",
  "learn",
  "cli",
];
const PURE = LAYERS.slice(0, LAYERS.indexOf("vendor")).filter((layer) => !["platform", "three"].includes(layer));
const within = (layers) => `^src/(${layers.join("|")})/`;

export default {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    { name: "no-unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
    ...LAYERS.slice(0, -1).map((layer, i) => ({
      name: `${layer}-imports-only-from-below`,
      severity: "error",
      from: { path: within([layer]) },
      to: { path: within(LAYERS.slice(i + 1)) },
    })),
    {
      name: "every-folder-is-a-layer",
      severity: "error",
      from: {},
      to: { path: "^src/[^/]+/", pathNot: within(LAYERS) },
    },
    {
      name: "the-library-imports-nothing",
      severity: "error",
      from: { path: [within(PURE), "^src/(index|path-tracing)"] },
      to: { pathNot: within(PURE) },
    },
    {
      name: "three-lends-only-its-types",
      severity: "error",
      from: { path: within(["three"]) },
      to: { pathNot: within([...PURE, "three"]), dependencyTypesNot: ["type-only"] },
    },
    {
      name: "browsers-have-no-node-modules",
      severity: "error",
      from: { path: within(["engine", "io"]) },
      to: { dependencyTypes: ["core"], dependencyTypesNot: ["type-only", "type-import"] },
    },
    {
      name: "users-have-no-dev-dependencies",
      severity: "error",
      from: { path: "^src/", pathNot: within(["vendor"]) },
      to: { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["type-only", "npm-peer"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
