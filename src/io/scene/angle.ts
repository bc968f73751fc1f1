// JSON Schema has no flag for letter case, so the pattern spells out both.
const DECIMAL = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
// A minifier would write π and ° raw in a string, and a page with no charset would then misread them.
const UNIT = /([pP][iI]|π|[dD][eE][gG](?:rees?|REES?)?|°|[rR][aA][dD](?:ians?|IANS?)?)/.source;
export const ANGLE = new RegExp(
  String.raw`^([-+−]?) ?${DECIMAL}? ?\*? ?${UNIT}(?: ?\* ?${DECIMAL})?(?: ?/ ?${DECIMAL})?$`,
);
export const NOT_AN_ANGLE = "must be an angle, such as 1.047 (radians), pi/3 or 60deg";

/** The value of a text that matches `ANGLE`. */
export function radians(text: string): number {
  const [, sign, amount, unit, factor = "1", divisor = "1"] = ANGLE.exec(text) ?? [];
  const isPi = /^[pπ]/i.test(unit);
  const turned = Number(amount ?? (isPi ? 1 : NaN)) * Number(factor) * (sign === "" || sign === "+" ? 1 : -1);
  return (isPi ? turned * Math.PI : /^r/i.test(unit) ? turned : (turned / 180) * Math.PI) / Number(divisor);
}
