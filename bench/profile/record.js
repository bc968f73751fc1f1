// Loaded before the command, with --import. It records the main thread and saves the profile when the process ends.
import { writeFileSync } from "node:fs";
import { Session } from "node:inspector";

const file = process.env.RAYLIGHT_PROFILE;
const allocations = file.endsWith(".heapprofile");
const session = new Session();
session.connect();

if (allocations) {
  // Node's own --heap-prof keeps only what is still alive at the end, which hides short-lived garbage.
  session.post("HeapProfiler.startSampling", {
    samplingInterval: 16_384,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
} else {
  session.post("Profiler.enable");
  session.post("Profiler.setSamplingInterval", { interval: 250 });
  session.post("Profiler.start");
}

process.on("exit", () => {
  session.post(allocations ? "HeapProfiler.stopSampling" : "Profiler.stop", (error, result) => {
    if (error) throw error;
    writeFileSync(file, JSON.stringify(result.profile));
  });
});
