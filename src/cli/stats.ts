/** The milliseconds of each phase of a render, and its rays. */
interface RenderReport {
  readonly phases: Readonly<Record<string, number>>;
  readonly threads?: number;
  readonly rays?: Readonly<Record<string, number>>;
}

/** The table that `--stats` prints. */
export function formatStats({ phases, threads, rays = {} }: RenderReport): string {
  const row = (name: string, value: string): string => `${name.padEnd(18)}${value.padStart(15)}`;
  const sum = (values: Readonly<Record<string, number>>): number => Object.values(values).reduce((a, b) => a + b, 0);
  const lines = Object.entries({ ...phases, total: sum(phases) }).map(([name, ms]) => row(name, `${ms.toFixed(1)} ms`));
  if (sum(rays) > 0) {
    lines.push("");
    for (const [kind, count] of Object.entries({ ...rays, all: sum(rays) })) {
      lines.push(row(`${kind} rays`, String(count).replace(/\B(?=(\d{3})+$)/g, ",")));
    }
    lines.push(row("rays a second", `${(sum(rays) / phases.trace / 1000).toFixed(2)} million`));
  }
  if (threads !== undefined) lines.push(row("threads", String(threads)));
  return lines.join("\n");
}
