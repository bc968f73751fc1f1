// `npx cucumber-js` runs features/ on the library, `-p fast` on the fast layer, and `-p opencl` or `-p opencl32`
// with `color_at` and `render` on a device.
// No `paths` here: Cucumber would add them to those on the command line, and features/ is its default.
const common = { import: ["./scripts/register.js", "./step-definitions/*.ts"], format: ["progress"] };

export default { ...common, worldParameters: { driver: "library" } };
export const fast = { ...common, worldParameters: { driver: "fast" } };
export const opencl = { ...common, worldParameters: { driver: "opencl" } };
export const opencl32 = { ...common, worldParameters: { driver: "opencl-float32" } };
