export const UNITS = ["seconds", "bytes", "rate", "ratio"] as const;

export type Unit = (typeof UNITS)[number];

/** For each unit, the sizes that it is shown in, smallest first. A megabyte is a million bytes. */
const SCALES: Record<Unit, Record<string, number>> = {
  seconds: { " ms": 1e-3, " s": 1 },
  bytes: { " B": 1, " kB": 1e3, " MB": 1e6, " GB": 1e9 },
  rate: { "": 1, " thousand": 1e3, " million": 1e6 },
  ratio: { "×": 1 },
};

/** A quantity to three significant digits. */
export function format(value: number, unit: Unit): string {
  const rounded = Number(value.toPrecision(3));
  const scales = Object.entries(SCALES[unit]);
  const [suffix, size] = scales.findLast(([, each]) => Math.abs(rounded) >= each) ?? scales[0];
  return (rounded / size).toLocaleString("en-US", { maximumSignificantDigits: 3 }) + suffix;
}

export function whole(count: number): string {
  return count.toLocaleString("en-US");
}

/** Rounded down, so that 100% means all. */
export function percent(share: number): string {
  return `${Math.floor(share * 10_000 + 1e-9) / 100}%`;
}
