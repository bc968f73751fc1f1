const SPAN_SECONDS = 30;

/** Counts finished tasks, and tells the rate of the latest. */
export class Meter {
  private tasks = 0;
  private pixels = 0;
  private readonly readings = [{ at: performance.now(), tasks: 0, pixels: 0 }];

  add(pixels: number): void {
    this.tasks += 1;
    this.pixels += pixels;
  }

  read(): { tasksDone: number; tasksPerSecond: number; pixelsPerSecond: number } {
    const { tasks, pixels, readings } = this;
    const at = performance.now();
    readings.push({ at, tasks, pixels });
    while (at - readings[1].at > 1000 * SPAN_SECONDS) readings.shift();
    const [first] = readings;
    const seconds = Math.max((at - first.at) / 1000, 0.001);
    return {
      tasksDone: tasks,
      tasksPerSecond: (tasks - first.tasks) / seconds,
      pixelsPerSecond: (pixels - first.pixels) / seconds,
    };
  }
}
