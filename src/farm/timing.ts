/** A worker that is silent for this long is lost. With the checks below, its task waits 21 s at most. */
export const LOCK_SECONDS = 15;

/** A lock is renewed, and lost ones are looked for, this many times in its life. */
export const BEATS_IN_LOCK = 5;

/** How long Redis keeps what nobody renews: the files, tasks and results of a render whose submitter is gone. */
export const KEEP_MILLISECONDS = 24 * 3600 * 1000;

/** Whoever is leaving waits this long for Redis to hear of it. */
export const FAREWELL_MILLISECONDS = 2000;

/** Whether the work ended in time, however it did. */
export async function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)));
  const ended = (): boolean => true;
  return Promise.race([work.then(ended, ended), late]).finally(() => clearTimeout(timer));
}

/** Does a chore at intervals, until the function that it returns is called. A chore that fails is tried next time. */
export function repeat(milliseconds: number, chore: () => Promise<unknown>): () => void {
  let isBusy = false;
  const rest = (): void => void (isBusy = false);
  const timer = setInterval(() => {
    // While Redis is away, chores would pile up.
    if (isBusy) return;
    isBusy = true;
    chore().then(rest, rest);
  }, milliseconds);
  return () => clearInterval(timer);
}
