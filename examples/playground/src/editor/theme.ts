import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const look = EditorView.theme(
  {
    "&": { height: "100%", fontSize: "var(--code-size)", color: "var(--text)" },
    "&.cm-focused": { outline: "1px solid var(--accent)", outlineOffset: "-1px" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
    ".cm-content": { padding: "12px 0", caretColor: "var(--accent)" },
    ".cm-gutters": { background: "transparent", color: "var(--faint)", border: "none" },
    ".cm-activeLine": { background: "#ffffff08" },
    ".cm-tooltip": { background: "var(--raised)", border: "1px solid var(--line)" },
    ".cm-tooltip-autocomplete > ul > li[aria-selected]": { background: "var(--accent)", color: "#231503" },
  },
  { dark: true },
);

const colors = HighlightStyle.define([
  { tag: tags.propertyName, color: "#8cc4f5" },
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: [tags.content, tags.string], color: "#f3d9ae" },
  { tag: tags.labelName, color: "#c9a6f7" },
  { tag: tags.punctuation, color: "var(--muted)" },
]);

export const theme: Extension = [look, syntaxHighlighting(colors)];
