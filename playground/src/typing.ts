// Help with typing: indentation, closing brackets and comments.

import {
  acceptCompletion,
  closeBrackets,
  closeBracketsKeymap,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { indentWithTab } from "@codemirror/commands";
import { indentOnInput, indentService, type IndentContext } from "@codemirror/language";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import manifest from "../../editors/vscode/package.json";
import { notify } from "./dom";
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

/** A string comes first, since it may hold what looks like a comment. */
const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\*.*?\*\/|\/\/.*/g;
/** The header of a body that has no braces. */
const BARE_HEADER = /^\s*(}\s*)?(else|do|(else\s+)?(if|while|for)\s*\(.*\))\s*$/;

function configurationOf(language: Language): Configuration | undefined {
  const entry = manifest.contributes.languages.find(({ extensions }) => extensions.includes(`.${language.extension}`));
  return CONFIGURATIONS[entry?.configuration.replace(".", FOLDER) ?? ""];
}

export function asComment(text: string, language: Language): string {
  const { lineComment, blockComment } = configurationOf(language)?.comments ?? {};
  return blockComment ? `${blockComment[0]} ${text} ${blockComment[1]}` : `${lineComment ?? ""} ${text}`;
}

export function typingHelp(language: Language): Extension {
  const configuration = configurationOf(language);
  if (configuration === undefined) return [];
  const { comments, autoClosingPairs, indentationRules = BY_BRACKETS } = configuration;
  const opens = new RegExp(indentationRules.increaseIndentPattern);
  const closes = new RegExp(indentationRules.decreaseIndentPattern);
  const hasBraces = configuration.indentationRules === undefined;
  const [open, close] = comments.blockComment ?? [];
  const data = {
    commentTokens: { line: comments.lineComment, block: open && { open, close } },
    closeBrackets: { brackets: autoClosingPairs.map(([opener]) => opener) },
    // A line moves only while its first word is being typed.
    indentOnInput: /^\s*([})\]]|end\w?|else\w?)$/,
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentService.of((context, offset) => indentation(context, offset, opens, closes, hasBraces)),
    indentOnInput(),
    EditorView.inputHandler.of(stepOverBrace),
    closeBrackets(),
    Prec.high(keymap.of([{ key: "Enter", run: openBlockAfterComment }])),
    keymap.of([...closeBracketsKeymap, { key: "Tab", run: complete }, indentWithTab]),
    Prec.high(keymap.of([{ key: "Mod-/", run: (view) => !comments.lineComment && refuseToNest(view, open, close) }])),
  ];
}

/** Nothing in the list is chosen at first, so that Enter starts a line. Tab takes the first. */
function complete(view: EditorView): boolean {
  if (selectedCompletion(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** Enter between `{` and `}` opens a block by itself. A comment after the `{` must not stop that. */
function openBlockAfterComment(view: EditorView): boolean {
  const { from, empty } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const before = line.text.slice(0, from - line.from);
  if (!empty || !/\{\s*(\/\*.*\*\/\s*|\/\/.*)$/.test(before) || line.text[before.length] !== "}") return false;
  const margin = " ".repeat(before.length - before.trimStart().length);
  const inner = `\n${margin}  `;
  view.dispatch({ changes: { from, insert: `${inner}\n${margin}` }, selection: { anchor: from + inner.length } });
  return true;
}

/** A comment around a comment would end too early. */
function refuseToNest({ state }: EditorView, open = "", close = ""): boolean {
  const { from, to } = state.selection.main;
  const text = state.sliceDoc(state.doc.lineAt(from).from, state.doc.lineAt(to).to).trim();
  const isOneComment = text.startsWith(open) && text.indexOf(close) === text.length - close.length;
  if (isOneComment || !text.includes(close)) return false;
  notify("These lines already have a comment, and comments do not nest.");
  return true;
}

/** A `}` that the editor added is soon on a later line. Typing one just above it must not make two. */
function stepOverBrace(view: EditorView, from: number, to: number, typed: string): boolean {
  if (typed !== "}" || from !== to) return false;
  const text = view.state.doc.toString();
  const line = view.state.doc.lineAt(from);
  const isBalanced = (part: string) => part.split("{").length === part.split("}").length;
  const upToBrace = /^\s*\n *}/.exec(text.slice(from))?.[0];
  if (upToBrace === undefined || !isBalanced(text) || !isBalanced(line.text)) return false;
  const changes = view.state.changes(line.text.trim() === "" ? { from: line.from, to: line.to + 1 } : []);
  view.dispatch({ changes, selection: { anchor: changes.mapPos(from + upToBrace.length) }, scrollIntoView: true });
  return true;
}

/** That of the line above, deeper after a line that opens a block, and less deep on one that closes it. */
function indentation(
  context: IndentContext,
  offset: number,
  opens: RegExp,
  closes: RegExp,
  hasBraces: boolean,
): number {
  const line = context.lineAt(offset, 1);
  let above = line.from === context.simulatedBreak ? context.lineAt(offset, -1) : { from: line.from, text: "" };
  while (above.text.trim() === "" && above.from > 0) above = context.lineAt(above.from - 1, -1);
  const code = (text: string) => text.replace(STRING_OR_COMMENT, "$1");
  const own = context.textAfterPos(line.from);
  const startsBody = hasBraces && BARE_HEADER.test(code(above.text)) && !own.trim().startsWith("{");
  const isDeeper = opens.test(code(above.text)) || startsBody;
  // After a body without braces, the next line stands under its header.
  while (hasBraces && !isDeeper && above.from > 0 && !own.trim().startsWith("{")) {
    const earlier = context.lineAt(above.from - 1, -1);
    if (!BARE_HEADER.test(code(earlier.text))) break;
    above = earlier;
  }
  const levels = Number(isDeeper) - Number(closes.test(own));
  return Math.max(0, context.countColumn(above.text, above.text.search(/\S|$/)) + levels * context.unit);
}
