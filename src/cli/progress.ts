/** A progress bar on standard error. */
interface Progress {
  update(fraction: number): void;
  /** Erases the bar. */
  stop(): void;
}

const STEPS = 1000;

/** A bar if someone is watching; nothing when the output goes to a file or a pipe. */
export async function startProgress(): Promise<Progress | undefined> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  // The bar leaves the cursor and line wrapping alone, so a killed process leaves the terminal as it was.
  const bar = new SingleBar(
    {
      format: "{bar} {percentage}%  {duration_formatted}",
      barsize: Math.max(5, Math.min(40, (process.stderr.columns || 80) - 20)),
      clearOnComplete: true,
      linewrap: true,
    },
    Presets.shades_classic,
  );
  bar.start(STEPS, 0);
  return { update: (fraction) => bar.update(Math.floor(fraction * STEPS)), stop: () => bar.stop() };
}
