// `npx cucumber-js` runs features/ on the library, and `-p fast` on the fast layer.
// No `paths` here: Cucumber would add them to those on the command line, and features/ is its default.
const common = { import: ["./scripts/register.js", "./step-definitions/*.ts"], format: ["progress"] };

export default { ...common, worldParameters: { driver: "library" } };
export const fast = { ...common, worldParameters: { driver: "fast" } };
