const LIBRARY = ["core", "math", "canvas", "materials", "shapes", "lighting", "world", "path", "render"];
/** A folder of src/ imports only from those before it. */
const LAYERS = [
  "book",
  ...LIBRARY.map((folder) => `library/${folder}`),
  "fast",
  "engine",
  "io",
  "farm",
  "spec",
  "learn",
  "cli",
];
/** It remembers what is worked out from shapes, on their behalf, so it stands beside them. */
const CACHE = "library/cache";
const PURE = [...LAYERS.slice(0, LAYERS.indexOf("engine")), CACHE];
const within = (layers) => `^src/(${layers.join("|")})/`;

export default {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    { name: "no-unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
    {
      name: "shading-knows-of-no-cache",
      severity: "error",
      // These make worlds and cameras, before any shading.
      from: {
        path: "^src/library/(lighting|world|path)/",
        pathNot: "/world/(world|review|motion|real-motion|lens)\\.ts",
      },
      to: { path: within([CACHE]) },
    },
    ...LAYERS.slice(0, -1).map((layer, i) => ({
      name: `${layer.replace("/", "-")}-imports-only-from-below`,
      severity: "error",
      from: { path: within([layer]) },
      // A bundled package imports nothing of ours.
      to: { path: within(LAYERS.slice(i + 1)), pathNot: within(["io/vendor"]) },
    })),
    {
      name: "every-folder-is-a-layer",
      severity: "error",
      from: {},
      to: { path: "^src/[^/]+/", pathNot: within([...LAYERS, CACHE]) },
    },
    {
      name: "the-book-imports-nothing",
      severity: "error",
      from: { path: within(["book"]) },
      to: { pathNot: within(["book"]) },
    },
    {
      // The library's checks and errors are the book's, with limits. Everything else has one place to take them from.
      name: "errors-come-through-the-library",
      severity: "error",
      from: { pathNot: within(["book", "library/core"]) },
      to: { path: "^src/book/errors\\.ts" },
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
      from: { path: within(["io/three"]) },
      to: { pathNot: within([...PURE, "io/three"]), dependencyTypesNot: ["type-only"] },
    },
    {
      name: "browsers-have-no-node-modules",
      severity: "error",
      // Only the command and the farm use these.
      from: { path: within(["engine", "io"]), pathNot: "/(subject/subject|platform/(cache-folder|package-root))" },
      to: { dependencyTypes: ["core"], dependencyTypesNot: ["type-only", "type-import"] },
    },
    {
      name: "users-have-no-dev-dependencies",
      severity: "error",
      from: { path: "^src/", pathNot: within(["io/vendor"]) },
      to: { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["type-only", "npm-peer"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
