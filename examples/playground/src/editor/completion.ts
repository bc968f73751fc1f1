import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { suggestions, type Schema } from "./suggestions.js";

async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const line = state.doc.lineAt(pos);
  const typed = /[a-z][\w-]*$/i.exec(state.sliceDoc(line.from, pos))?.[0] ?? "";
  const before = state.sliceDoc(0, pos - typed.length);
  // An open list takes the Enter key, so it opens unasked only where a word must follow.
  if (!explicit && !typed && !/\b(add|type): $/.test(before.slice(-7))) return null;
  const after = state.sliceDoc(pos).replace(/^[\w-]*/, "");
  const { default: schema } = await import("raylight/scene.schema.json?raw");
  const found = suggestions(JSON.parse(schema) as Schema, before, after);
  if (!explicit && found.some(({ label, type }) => label === typed && type !== "property")) return null;
  const colon = after.startsWith(":") ? "" : ": ";
  const options = found.map((each) => ({ ...each, apply: each.label + (each.type === "property" ? colon : "") }));
  return { from: before.length, options };
}

export const completion: Extension = [
  autocompletion({ override: [complete], icons: false, activateOnCompletion: ({ type }) => type === "property" }),
  keymap.of([{ key: "Tab", run: acceptCompletion }]),
];
