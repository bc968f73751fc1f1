import { Scene, Workspace } from "./records.generated";

// Threads share the memory, but each has its own instance of the kernel, and so its own globals.
export let scene: Scene = Scene.NONE;
export let work: Workspace = Workspace.NONE;

export function attach(sceneAddress: usize, workspaceAddress: usize): void {
  scene = changetype<Scene>(sceneAddress);
  work = changetype<Workspace>(workspaceAddress);
}
