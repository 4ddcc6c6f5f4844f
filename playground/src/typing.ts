// Help with typing: indentation, closing brackets and comments.

import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { indentWithTab } from "@codemirror/commands";
import { indentOnInput, indentService, type IndentContext } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import manifest from "../../editors/vscode/package.json";
import type { Language } from "./protocol";

/** The VS Code extension's description of a language, which serves here too. */
interface Configuration {
  comments: { lineComment?: string; blockComment?: [string, string] };
  autoClosingPairs: [string, string][];
  indentationRules?: { increaseIndentPattern: string; decreaseIndentPattern: string };
}

const FOLDER = "../../editors/vscode";
const CONFIGURATIONS = import.meta.glob<Configuration>("../../editors/vscode/languages/*.json", {
  import: "default",
  eager: true,
});
const BY_BRACKETS = { increaseIndentPattern: "[{(\\[]\\s*$", decreaseIndentPattern: "^\\s*[})\\]]" };

export function typingHelp(language: Language): Extension {
  const entry = manifest.contributes.languages.find(({ extensions }) => extensions.includes(`.${language.extension}`));
  const configuration = CONFIGURATIONS[entry?.configuration.replace(".", FOLDER) ?? ""];
  if (configuration === undefined) return [];
  const { comments, autoClosingPairs, indentationRules = BY_BRACKETS } = configuration;
  const opens = new RegExp(indentationRules.increaseIndentPattern);
  const closes = new RegExp(indentationRules.decreaseIndentPattern);
  const [open, close] = comments.blockComment ?? [];
  const data = {
    commentTokens: { line: comments.lineComment, block: open && { open, close } },
    closeBrackets: { brackets: autoClosingPairs.map(([opener]) => opener) },
    // A line moves only while its first word is being typed.
    indentOnInput: /^\s*([})\]]|end\w?|else\w?)$/,
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentService.of((context, offset) => indentation(context, offset, opens, closes)),
    indentOnInput(),
    EditorView.inputHandler.of(stepOverBrace),
    closeBrackets(),
    keymap.of([...closeBracketsKeymap, { key: "Tab", run: acceptCompletion }, indentWithTab]),
  ];
}

/** A `}` that the editor added is soon on a later line. Typing one just above it must not make two. */
function stepOverBrace(view: EditorView, from: number, to: number, typed: string): boolean {
  if (typed !== "}" || from !== to) return false;
  const text = view.state.doc.toString();
  const line = view.state.doc.lineAt(from);
  const upToBrace = /^\s*\n *}/.exec(text.slice(line.from))?.[0];
  const areAllClosed = text.split("{").length === text.split("}").length;
  if (upToBrace === undefined || !areAllClosed) return false;
  const changes = view.state.changes({ from: line.from, to: line.to + 1 });
  view.dispatch({ changes, selection: { anchor: changes.mapPos(line.from + upToBrace.length) }, scrollIntoView: true });
  return true;
}

/** That of the line above, deeper after a line that opens a block, and less deep on one that closes it. */
function indentation(context: IndentContext, offset: number, opens: RegExp, closes: RegExp): number {
  const line = context.lineAt(offset, 1);
  let above = line.from === context.simulatedBreak ? context.lineAt(offset, -1) : { from: line.from, text: "" };
  while (above.text.trim() === "" && above.from > 0) above = context.lineAt(above.from - 1, -1);
  const levels = Number(opens.test(above.text)) - Number(closes.test(context.textAfterPos(line.from)));
  return Math.max(0, context.countColumn(above.text, above.text.search(/\S|$/)) + levels * context.unit);
}
