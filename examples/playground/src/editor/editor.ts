import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { byId } from "../dom.js";
import { completion } from "./completion.js";
import { theme } from "./theme.js";

/** The scene's text. */
export class Editor {
  readonly view = new EditorView({ parent: byId("editor", HTMLElement) });

  constructor(private readonly onEdit: () => void) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Changes the text in one step that can be undone. */
  replace(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({
      changes,
      selection: { anchor: text.length },
      effects: EditorView.scrollIntoView(text.length),
    });
  }

  /** Starts afresh, so that undoing cannot bring one scene's text into another. */
  open(text: string): void {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      highlightActiveLine(),
      history(),
      yaml(),
      bracketMatching(),
      theme,
      completion,
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap, indentWithTab]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Scene text", "aria-describedby": "editor-help" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdit()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }
}
