// Joins the parts. The text is the one source of truth: even an orbit is an edit, and the picture follows the text.
import { findCamera } from "./camera/camera-text.js";
import { moved, type Move } from "./camera/orbit.js";
import { byId, onClick } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { showProblems } from "./editor/problems.js";
import { clearNotice, messageOf, notify } from "./notice.js";
import { watchGestures } from "./picture/gestures.js";
import { fitToPage, Renderer } from "./picture/renderer.js";
import { downloadPicture, showStatus } from "./picture/screen.js";
import { Inspector } from "./ray-tree/inspector.js";
import { DroppedFiles, onFiles } from "./scenes/dropped-files.js";
import { decodeLink } from "./scenes/link.js";
import { openFiles } from "./scenes/open-files.js";
import { SceneReader } from "./scenes/reader.js";
import { share } from "./scenes/share.js";
import { Shelf } from "./scenes/shelf.js";
import type { Sketch } from "./scenes/sketch.js";
import { currentSettings, onSettingsChange, showSettings } from "./settings.js";
import { onTimeChange, rewind, showTimeline } from "./timeline.js";

/** How long typing must pause before the text is read. */
const TYPING_MILLISECONDS = 200;

const files = new DroppedFiles();
const reader = new SceneReader(files);
const renderer = new Renderer();
const inspector = new Inspector();

const editor = new Editor(() => {
  shelf.keep(currentSketch());
  refreshAfter(TYPING_MILLISECONDS);
});

const shelf = new Shelf((sketch) => {
  clearNotice();
  inspector.close();
  rewind();
  showSettings(sketch);
  editor.open(sketch.scene);
  refreshAfter(0);
});

function currentSketch(): Sketch {
  return { scene: editor.text, ...currentSettings() };
}

/** That of the camera last drawn, which says how far a pan goes. */
let halfWidth = 0.5;
let timer: ReturnType<typeof setTimeout> | undefined;

function refreshAfter(milliseconds: number): void {
  renderer.stop();
  showStatus("rendering", "Rendering…");
  clearTimeout(timer);
  timer = setTimeout(() => refresh().catch(report), milliseconds);
}

async function refresh(): Promise<void> {
  const started = timer;
  const reading = await reader.read(editor.text);
  if (timer !== started) return;
  showProblems(editor.view, reading);
  // While the text is at fault the slider stays, or the picture would jump with each slip.
  if (reading.scene || reading.animation) showTimeline(reading.animation);
  const { length } = reading.errors;
  if (!reading.scene) return showStatus("failed", `The scene has ${length} error${length > 1 ? "s" : ""}`);
  const scene = fitToPage(reading.scene);
  halfWidth = scene.camera.halfWidth;
  renderer.start(scene, currentSettings());
  inspector.follow(scene);
}

function moveEye(move: Move): void {
  const camera = findCamera(editor.text);
  if (!camera)
    return notify('To move the view, the text must be sound YAML, and its camera must have a fixed "from" and "to".');
  editor.view.dispatch({ changes: camera.moveTo(moved(camera.view, move, halfWidth)) });
  refreshAfter(0);
}

async function takeFiles(given: File[]): Promise<void> {
  const opened = await openFiles(given, files, () => editor.text);
  if (opened?.name) return shelf.add(opened.name, opened.sketch);
  if (opened) {
    showSettings(opened.sketch);
    editor.replace(opened.sketch.scene);
  }
  refreshAfter(0);
}

async function copyLink(): Promise<void> {
  const sketch = currentSketch();
  await share(sketch, reader.read(sketch.scene));
}

async function followLink(): Promise<void> {
  if (location.hash) shelf.visit("linked scene", await decodeLink(location.hash.slice(1)));
}

function report(error: unknown): void {
  notify(messageOf(error));
}

watchGestures(byId("picture", HTMLElement), {
  orbit: moveEye,
  pick: (across, down) => inspector.pick(across, down),
  nudge: (right, down) => inspector.nudge(right, down),
  unpick: () => inspector.close(),
});
onSettingsChange(() => {
  shelf.keepSettings(currentSketch());
  refreshAfter(0);
});
onTimeChange(() => refreshAfter(0));
onFiles((given) => takeFiles(given).catch(report));
onClick("download", () => downloadPicture(shelf.name).catch(report));
onClick("share", () => copyLink().catch(report));
addEventListener("hashchange", () => followLink().catch(report));

if (!location.hash) shelf.openLast();
followLink().catch((error: unknown) => {
  shelf.openLast();
  report(error);
});
