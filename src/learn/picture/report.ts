import type { Cause, Diagnosis } from "./diagnose.js";
import type { Residue } from "./residue.js";

const WIDTH = 100;

function percent(share: number): string {
  return share > 0 && share < 0.01 ? "under 1%" : `${Math.round(100 * share)}%`;
}

function indented(text: string): string[] {
  return (text.match(new RegExp(`\\S.{0,${WIDTH - 3}}(?= |$)|\\S+`, "g")) ?? []).map((line) => `  ${line}`);
}

function describeCause(cause: Cause): string[] {
  const heading = cause.kind === "unreached" ? `Not written yet: ${cause.function}` : `A mistake in ${cause.function}`;
  return [
    "",
    cause.share > 0 ? `${heading} (explains ${percent(cause.share)} of the wrong pixels)` : heading,
    ...indented(cause.summary),
    ...indented(`Cure: ${cause.cure}`),
    ...cause.alternatives.flatMap((other) =>
      indented(`Or in ${other.function}, which looks the same in this scene: ${other.summary} ${other.cure}`),
    ),
  ];
}

function describeResidue({ share, shapes, example }: Residue, hasCauses: boolean): string[] {
  const { x, y, expected, actual } = example;
  return [
    "",
    `Unknown: no known mistake explains ${hasCauses ? "a further " : ""}${percent(share)} of the picture`,
    ...indented(`Where: ${shapes.map((shape) => `${shape.name} (${percent(shape.share)})`).join(", ")}`),
    ...indented(
      `Pixel (${x}, ${y}) is ${actual.join(" ")}, and should be ${expected.join(" ")}${hasCauses ? " with the above" : ""}.`,
    ),
    ...indented(
      hasCauses
        ? "Mend what is named above, and try again."
        : "See first that your scene has the same numbers as this one, for those shapes above all.",
    ),
  ];
}

/** A diagnosis for people to read. */
export function describeDiagnosis({ matches, causes, accepted, unknown }: Diagnosis, picture: string): string {
  const isUnfinished = !unknown && causes.every(({ kind }) => kind === "unreached");
  return [
    `${picture} is ${matches ? "right" : isUnfinished ? "right as far as your tracer goes" : "not right"}.`,
    ...causes.flatMap(describeCause),
    ...(unknown ? describeResidue(unknown, causes.length > 0) : []),
    ...(accepted.length > 0 ? [`${matches ? "" : "\n"}It shows ${accepted.join(" and ")}, which is no mistake.`] : []),
  ].join("\n");
}
