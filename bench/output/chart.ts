import type { Series, SuiteResult } from "../harness/results.js";
import { median } from "../harness/statistics.js";
import { format } from "./units.js";

const [LABELS, PANEL, GAP, ROW, TOP, BOTTOM] = [160, 270, 75, 34, 48, 40];
const INK = "#24292f";
const FAINT = "#656d76";

const PANELS = [
  { metric: "Time", title: "Time for one picture", color: "#2f6fb3" },
  { metric: "Allocated", title: "Bytes allocated for it", color: "#c4672b" },
];

/** The ladder as an SVG. The rungs are orders of magnitude apart, so they are dots on logarithmic scales. */
export function ladderChart({ series }: SuiteResult): string {
  const rungs = [...new Set(series.map(({ contender }) => contender))];
  const [width, height] = [LABELS + PANELS.length * (PANEL + GAP), TOP + rungs.length * ROW + BOTTOM];
  const parts = [
    "<title>Time and bytes allocated at each rung of the ladder, on logarithmic scales</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...rungs.map((rung, row) => text(LABELS - 18, middleOf(row) + 4, rung, `text-anchor="end"`)),
    ...PANELS.flatMap(({ metric, title, color }, i) => {
      const left = LABELS + i * (PANEL + GAP);
      const rows = series.filter((each) => each.metric === metric);
      return [text(left, TOP - 18, `${title} (log scale)`, `font-weight="bold"`), ...panel(rows, left, color)];
    }),
  ];
  const style = `font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}"`;
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} ${style}>\n${parts.join("\n")}\n</svg>\n`;
}

function panel(rows: readonly Series[], left: number, color: string): string[] {
  const { unit } = rows[0];
  const medians = rows.map(({ values }) => median(values));
  const powers = medians.filter((value) => value > 0).map(Math.log10);
  const lowest = Math.floor(Math.min(...powers));
  const decades = Math.floor(Math.max(...powers)) + 1 - lowest;
  const xOf = (power: number): number => Math.round(left + (PANEL * Math.max(power - lowest, 0)) / decades);
  const bottom = TOP + rows.length * ROW;

  const grid = Array.from({ length: decades + 1 }, (_, i) => {
    const x = xOf(lowest + i);
    const style = `text-anchor="middle" font-size="11" fill="${FAINT}"`;
    const label = i % Math.ceil(decades / 5) === 0 ? text(x, bottom + 18, format(10 ** (lowest + i), unit), style) : "";
    return `<path d="M${x} ${TOP}V${bottom}" stroke="#e4e7eb"/>${label}`;
  });
  const dots = medians.map((value, row) => {
    const [x, y] = [xOf(Math.log10(Math.max(value, 0))), middleOf(row)];
    const stem = `<path d="M${left} ${y}H${x}" stroke="${color}" stroke-opacity="0.35" stroke-width="2"/>`;
    return `${stem}<circle cx="${x}" cy="${y}" r="6" fill="${color}"/>${text(x + 11, y + 4, format(value, unit))}`;
  });
  return [...grid, ...dots];
}

function middleOf(row: number): number {
  return TOP + (row + 0.5) * ROW;
}

function text(x: number, y: number, words: string, attributes = ""): string {
  const escaped = words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}
