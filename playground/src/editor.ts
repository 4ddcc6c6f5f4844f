// The text editor. It knows no language: colours, problems and hints all come from the engine.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  type DecorationSet,
  type Tooltip,
} from "@codemirror/view";
import { element } from "./dom";
import type { Answers, Edit, Place } from "./protocol";

export interface Listener {
  changed(): void;
  lineClicked(line: number): void;
  hover(offset: number): Promise<Answers["hover"]>;
  complete(offset: number): Promise<Answers["complete"]>;
}

/** Decorations that are replaced all at once, and until then move with the text. */
class Layer {
  private readonly effect = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, change) => change.effects.find((it) => it.is(this.effect))?.value ?? old.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(marks: [Place, string][]): StateEffect<DecorationSet> {
    const visible = marks.filter(([[from, to]]) => from < to);
    return this.effect.of(
      Decoration.set(visible.map(([place, name]) => Decoration.mark({ class: name }).range(...place))),
    );
  }
}

export class Editor {
  private readonly colours = new Layer();
  private readonly marks = new Layer();
  private readonly extensions: Extension;
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly listener: Listener,
  ) {
    const click = (view: EditorView, { from }: { from: number }): boolean => {
      listener.lineClicked(view.state.doc.lineAt(from).number);
      return true;
    };
    this.extensions = [
      lineNumbers({ domEventHandlers: { click } }),
      history(),
      bracketMatching(),
      // Ctrl-Enter runs the program, so here it must not insert a line. Tab is left to move the focus.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      this.colours.field,
      this.marks.field,
      hoverTooltip((_, offset) => this.tooltip(offset)),
      autocompletion({ override: [(context) => this.completions(context)], activateOnTyping: false, icons: false }),
      EditorView.contentAttributes.of({ "aria-label": "Program text", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && listener.changed()),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another document, with no history to undo. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** One change, which Ctrl-Z undoes. */
  apply(edits: Edit[]): void {
    const changes = edits.map(({ place: [from, to], text }) => ({ from, to, insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  showAnalysis({ colours, problems }: Answers["analyse"]): void {
    const underlines = problems.map(({ place: [from, to], severity, message }) => ({ from, to, severity, message }));
    const effects = this.colours.set(colours.map(([place, colour]) => [place, `colour-${colour}`]));
    this.view.dispatch({ effects }, setDiagnostics(this.view.state, underlines));
  }

  mark(place?: Place): void {
    const isInside = place !== undefined && place[1] <= this.view.state.doc.length;
    this.view.dispatch({ effects: this.marks.set(isInside ? [[place, "marked"]] : []) });
    if (!isInside) return;
    // Only the editor scrolls. On a phone, moving the page would take the buttons from under a finger.
    const [line, scroller] = [this.view.lineBlockAt(place[0]), this.view.scrollDOM];
    if (line.top < scroller.scrollTop || line.bottom > scroller.scrollTop + scroller.clientHeight - line.height) {
      scroller.scrollTop = line.top - scroller.clientHeight / 2;
    }
  }

  select([anchor, head]: Place): void {
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.view.focus();
  }

  private async tooltip(offset: number): Promise<Tooltip | null> {
    const hover = await this.listener.hover(offset);
    if (hover === null) return null;
    const dom = element("div", "hover", element("pre", "", hover.code), element("div", "hint", hover.description));
    return { pos: hover.place[0], end: hover.place[1], above: true, create: () => ({ dom }) };
  }

  private async completions(context: CompletionContext): Promise<CompletionResult> {
    const from = context.matchBefore(/\w*/)?.from ?? context.pos;
    return { from, options: await this.listener.complete(context.pos), validFor: /^\w*$/ };
  }
}
