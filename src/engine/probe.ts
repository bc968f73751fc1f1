// Twins of the library's functions that get their answers from the compiled kernel, so that the specs can test it.
export * from "./probes/geometry.js";
export * from "./probes/path.js";
export * from "./probes/patterns.js";
export * from "./probes/shading.js";
