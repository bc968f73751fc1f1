/** A progress bar on standard error. */
export interface Progress {
  update(fraction: number): void;
  /** Erases the bar. */
  stop(): void;
}

const STEPS = 1000;

/**
 * A bar if someone is watching; nothing when the output goes to a file or a pipe. For one picture it shows the time
 * taken, and for several how many are done and the time left.
 */
export async function startProgress(pictures = 1): Promise<Progress | undefined> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const words = pictures > 1 ? 45 : 20;
  // The bar leaves the cursor and line wrapping alone, so a killed process leaves the terminal as it was.
  const bar = new SingleBar(
    {
      format: `{bar} {percentage}%  ${pictures > 1 ? "{outlook}" : "{duration_formatted}"}`,
      barsize: Math.max(5, Math.min(40, (process.stderr.columns || 80) - words)),
      clearOnComplete: true,
      linewrap: true,
    },
    Presets.shades_classic,
  );
  const started = performance.now();
  const told = (fraction: number): object => ({
    outlook: outlook(fraction, pictures, (performance.now() - started) / 1000),
  });
  bar.start(STEPS, 0, told(0));
  return { update: (fraction) => bar.update(Math.floor(fraction * STEPS), told(fraction)), stop: () => bar.stop() };
}

/** Such as "12/48 frames  1:05 left". */
export function outlook(fraction: number, frames: number, secondsTaken: number): string {
  const count = `${Math.floor(fraction * frames + 1e-9)}/${frames} frames`;
  if (fraction <= 0) return count;
  const left = Math.ceil((secondsTaken * (1 - fraction)) / fraction);
  const [hours, minutes, seconds] = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60];
  const two = (number: number): string => String(number).padStart(2, "0");
  return `${count}  ${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(seconds)} left`;
}
