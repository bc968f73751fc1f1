import { byId } from "./dom.js";
import { TONE_MAPS, type Settings } from "./scenes/sketch.js";

const SAMPLE_CHOICES = [1, 4, 16, 64, 256, 1024];

const pathSwitch = byId("path", HTMLInputElement);
const samplesMenu = byId("samples", HTMLSelectElement);
const denoiseSwitch = byId("denoise", HTMLInputElement);
const toneMenu = byId("tone", HTMLSelectElement);

export function usualSettings(integrator: Settings["integrator"]): Settings {
  return { integrator, samples: integrator === "path" ? 256 : 16 };
}

export function currentSettings(): Settings {
  const samples = Number(samplesMenu.value);
  if (!pathSwitch.checked) return { integrator: "whitted", samples };
  const toneMap = TONE_MAPS.find((name) => name === toneMenu.value && name !== "none");
  return {
    integrator: "path",
    samples,
    ...(toneMap && { toneMap }),
    ...(!denoiseSwitch.checked && { denoise: false }),
  };
}

export function showSettings({ integrator, samples, toneMap = "none", denoise }: Settings): void {
  denoiseSwitch.checked = denoise !== false;
  document.body.dataset.integrator = integrator;
  toneMenu.value = toneMap;
  pathSwitch.checked = integrator === "path";
  const choices = [...new Set([...SAMPLE_CHOICES, samples])].sort((a, b) => a - b);
  samplesMenu.replaceChildren(...choices.map((count) => new Option(String(count))));
  samplesMenu.value = String(samples);
}

export function onSettingsChange(action: () => void): void {
  for (const control of [samplesMenu, denoiseSwitch, toneMenu]) control.addEventListener("change", action);
  pathSwitch.addEventListener("change", () => {
    showSettings({
      ...usualSettings(currentSettings().integrator),
      toneMap: TONE_MAPS[toneMenu.selectedIndex],
      denoise: denoiseSwitch.checked ? undefined : false,
    });
    action();
  });
}
