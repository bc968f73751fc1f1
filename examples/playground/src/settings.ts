import { byId } from "./dom.js";

/** What decides the picture, beside the scene's text. */
export interface Settings {
  readonly integrator: "whitted" | "path";
  readonly samples: number;
}

const SAMPLE_CHOICES = [1, 4, 16, 64, 256, 1024];

const pathSwitch = byId("path", HTMLInputElement);
const samplesMenu = byId("samples", HTMLSelectElement);

export function usualSettings(integrator: Settings["integrator"]): Settings {
  return { integrator, samples: integrator === "path" ? 256 : 16 };
}

export function currentSettings(): Settings {
  return { integrator: pathSwitch.checked ? "path" : "whitted", samples: Number(samplesMenu.value) };
}

export function showSettings({ integrator, samples }: Settings): void {
  pathSwitch.checked = integrator === "path";
  const choices = [...new Set([...SAMPLE_CHOICES, samples])].sort((a, b) => a - b);
  samplesMenu.replaceChildren(...choices.map((count) => new Option(String(count))));
  samplesMenu.value = String(samples);
}

export function onSettingsChange(action: () => void): void {
  samplesMenu.addEventListener("change", action);
  pathSwitch.addEventListener("change", () => {
    showSettings(usualSettings(currentSettings().integrator));
    action();
  });
}
