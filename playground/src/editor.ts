// The text editor. It knows no language: colours, problems and hints all come from the engine.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Extension, type Range, type Transaction } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  type DecorationSet,
  type Tooltip,
} from "@codemirror/view";
import { drawMessage } from "./diagnostics";
import { element } from "./dom";
import type { Analysis, Answers, Edit, Language, Place, Problem } from "./protocol";
import { typingHelp } from "./typing";

/** A rewrite is made by the page, as Format's is. Undo and redo are `history`. */
export type Change = "typing" | "paste" | "history" | "rewrite";

export interface Listener {
  changed(change: Change): void;
  cursorMoved(offset: number): void;
  lineClicked(line: number): void;
  fileDropped(file: File): void;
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

  set(decorations: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.effect.of(Decoration.set(decorations, true));
  }
}

export class Editor {
  private readonly colours = new Layer();
  private readonly marks = new Layer();
  private readonly failure = new Layer();
  private readonly extensions: Extension;
  private readonly view: EditorView;
  private language?: Language;
  /** The documents that were open earlier, the latest first, with their histories. */
  private readonly left: { language: Language; state: EditorState }[] = [];

  constructor(
    parent: HTMLElement,
    private readonly listener: Listener,
  ) {
    const click = (view: EditorView, { from }: { from: number }): boolean => {
      listener.lineClicked(view.state.doc.lineAt(from).number);
      return true;
    };
    const drop = ({ dataTransfer }: DragEvent): boolean => {
      const file = dataTransfer?.files[0];
      if (file !== undefined) listener.fileDropped(file);
      return file !== undefined;
    };
    // A click on the right half of a character puts the cursor after it, but means that character.
    const point = ({ clientX: x, clientY: y }: MouseEvent, view: EditorView): void => {
      const { head, empty } = view.state.selection.main;
      const cursor = view.coordsAtPos(head, -1);
      const isAfter = cursor !== null && x < cursor.left && y >= cursor.top && y <= cursor.bottom;
      if (empty && isAfter && head > view.state.doc.lineAt(head).from) listener.cursorMoved(head - 1);
    };
    this.extensions = [
      lineNumbers({ domEventHandlers: { click } }),
      history(),
      bracketMatching(),
      // Ctrl-Enter runs the program, so here it must not insert a line.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.lineWrapping,
      this.colours.field,
      this.marks.field,
      this.failure.field,
      hoverTooltip((_, offset) => this.tooltip(offset)),
      autocompletion({
        override: [(context) => this.completions(context)],
        filterStrict: true,
        icons: false,
        selectOnOpen: false,
      }),
      EditorView.domEventHandlers({ drop, click: point }),
      EditorView.contentAttributes.of({ "aria-label": "Program text", "aria-describedby": "keys", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (docChanged) listener.changed(kindOf(transactions));
        else if (selectionSet) listener.cursorMoved(state.selection.main.head);
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Turns to another document. One that was open before can still be undone. */
  open(text: string, language: Language): void {
    if (this.language !== undefined) this.left.unshift({ language: this.language, state: this.view.state });
    this.language = language;
    const index = this.left.findIndex((it) => it.language === language && it.state.doc.toString() === text);
    const [known] = index < 0 ? [] : this.left.splice(index, 1);
    const extensions = [typingHelp(language), this.extensions];
    this.view.setState(known?.state ?? EditorState.create({ doc: text, extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  /** One change, which Ctrl-Z undoes. */
  apply(edits: Edit[]): void {
    const changes = edits.map(({ place: [from, to], text }) => ({ from, to, insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full"), userEvent: "rewrite" });
  }

  showAnalysis({ colours, problems }: Analysis): void {
    const underlines = problems.map(({ place: [from, to], isError, message }): Diagnostic => {
      return { from, to, severity: isError ? "error" : "warning", message, renderMessage: () => drawMessage(message) };
    });
    const effects = this.colours.set(colours.flatMap(([place, colour]) => this.styled(place, `colour-${colour}`)));
    this.view.dispatch({ effects }, setDiagnostics(this.view.state, underlines));
  }

  /** Marks where a run ended in an error. */
  showFailure(problem: Problem | null): void {
    const marks = problem && [...this.styled(problem.place, "failed"), ...this.styledLine(problem.line, "failed-line")];
    this.view.dispatch({ effects: this.failure.set(marks ?? []) });
    if (problem !== null) this.reveal(problem.place[0]);
  }

  mark(place?: Place, nextLine?: number): void {
    const marks = place === undefined ? [] : this.styled(place, "marked");
    if (nextLine !== undefined) marks.push(...this.styledLine(nextLine, "next-line"));
    this.view.dispatch({ effects: this.marks.set(marks) });
    if (place !== undefined) this.reveal(place[0]);
  }

  /** An answer may be about an older, longer text. */
  private styled([from, to]: Place, name: string): Range<Decoration>[] {
    return from < to && to <= this.view.state.doc.length ? [Decoration.mark({ class: name }).range(from, to)] : [];
  }

  private styledLine(line: number, name: string): Range<Decoration>[] {
    const { doc } = this.view.state;
    return line <= doc.lines ? [Decoration.line({ class: name }).range(doc.line(line).from)] : [];
  }

  /** Only the editor scrolls. On a phone, moving the page would take the buttons from under a finger. */
  private reveal(offset: number): void {
    const line = this.view.lineBlockAt(Math.min(offset, this.view.state.doc.length));
    const scroller = this.view.scrollDOM;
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
    const dom = element(
      "div",
      "hover",
      element("pre", "", hover.code),
      element("div", "hint", drawMessage(hover.description)),
    );
    return { pos: hover.place[0], end: hover.place[1], above: true, create: () => ({ dom }) };
  }

  private async completions(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/\w+/);
    if (!context.explicit && !/^[A-Za-z_]/.test(word?.text ?? "")) return null;
    const options = await this.listener.complete(context.pos);
    return { from: word?.from ?? context.pos, options };
  }
}

function kindOf(transactions: readonly Transaction[]): Change {
  const has = (...events: string[]) => transactions.some((it) => events.some((event) => it.isUserEvent(event)));
  if (has("rewrite")) return "rewrite";
  if (has("undo", "redo")) return "history";
  return has("input.paste") ? "paste" : "typing";
}
