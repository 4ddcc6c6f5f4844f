// The menus and fields that, with the editor's text, make up a program.

import { byId, element, notify } from "./dom";
import { BLANK } from "./link";
import type { Language, Program } from "./protocol";

const FIELDS = ["edition", "pass", "scope", "args", "stdin"] as const;

const ALL = "all";
const MAX_INPUT_ROWS = 6;

function field(name: (typeof FIELDS)[number]): HTMLInputElement | HTMLSelectElement {
  return byId(name);
}

function extensionBoxes(): HTMLInputElement[] {
  return [...byId("extend").querySelectorAll("input")];
}

/** The box of each extension, without the one that stands for all of them. */
function singleBoxes(): HTMLInputElement[] {
  return extensionBoxes().filter(({ value }) => value !== ALL);
}

export function onSettingChange(action: () => void): void {
  byId("settings").oninput = ({ target }) => {
    const all = extensionBoxes().find((box) => box === target && box.value === ALL);
    if (all) for (const box of singleBoxes()) box.checked = all.checked;
    summarise();
    action();
  };
}

export function readSettings(): Omit<Program, "lang" | "code"> {
  const [edition = "", pass = "", scope = "", args = "", stdin = ""] = FIELDS.map((name) => field(name).value);
  const ticked = extensionBoxes().flatMap(({ checked, value }) => (checked ? [value] : []));
  const extend = ticked.includes(ALL) ? ALL : ticked.join();
  return { edition, extend, pass, scope, args, stdin };
}

/** The settings as the options of a comment. */
export function optionsOf({ edition, extend, pass, scope }: Program): string {
  const options = [
    edition !== "" && `--edition ${edition}`,
    extend !== "" && `--extend ${extend}`,
    pass !== BLANK.pass && `--pass ${pass}`,
    scope !== BLANK.scope && `--scope ${scope}`,
  ];
  return options.filter(Boolean).join(" ");
}

/** Shows only what the language has. */
export function showSettings(program: Program, language: Language): void {
  const { editions, extensions, takesRules, takesArguments, takesInput } = language;
  byId("edition").replaceChildren(new Option("auto", ""), ...editions.map((name) => new Option(name)));
  const isOffered = {
    edition: editions.length > 0,
    pass: takesRules,
    scope: takesRules,
    args: takesArguments,
    stdin: takesInput,
  };
  for (const name of FIELDS) {
    const control = field(name);
    control.value = control instanceof HTMLSelectElement ? program[name].toLowerCase() : program[name];
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
      control.selectedIndex = 0;
      if (isOffered[name]) notify(`"${program[name]}" is no choice for ${name}, so the usual one is used.`);
    }
    control.closest(".setting")?.toggleAttribute("hidden", !isOffered[name]);
  }

  const chosen = program.extend.split(",");
  const boxes = (extensions.length > 0 ? [ALL, ...extensions] : []).map((name) => {
    const checked = [name, ALL, "c"].some((it) => chosen.includes(it));
    return element("label", "", Object.assign(element("input", ""), { type: "checkbox", value: name, checked }), name);
  });
  byId("extend").replaceChildren(...boxes);
  byId("extend")
    .closest(".setting")
    ?.toggleAttribute("hidden", boxes.length === 0);
  byId("format").hidden = !language.formats;
  // Input and arguments are part of what a program does, so they are not hidden away.
  byId<HTMLDetailsElement>("settings").open = program.args !== "" || program.stdin !== "";
  summarise();
}

/** A comment in the program can set options too. */
export function showOwnOptions(code: string): void {
  byId("in-force").dataset.own = /microc: *(--[^*}\n]*)/.exec(code)?.[1]?.trim() ?? "";
  summarise();
}

/** What is in force can be seen while the settings are closed. */
function summarise(): void {
  for (const box of extensionBoxes().filter(({ value }) => value === ALL))
    box.checked = singleBoxes().every(({ checked }) => checked);
  const { edition, extend, pass, scope, stdin } = readSettings();
  byId<HTMLTextAreaElement>("stdin").rows = Math.min(stdin.split("\n").length, MAX_INPUT_ROWS);
  const hasRules = field("pass").closest("[hidden]") === null;
  const own = byId("in-force").dataset.own ?? "";
  const parts = [
    own !== "" && `the program sets ${own}`,
    hasRules &&
      (pass !== BLANK.pass || scope !== BLANK.scope || !/--pass|--scope/.test(own)) &&
      `pass by ${pass}, ${scope} scope`,
    edition !== "" && `edition ${edition}`,
    extend !== "" && `extensions: ${extend.replaceAll(",", ", ")}`,
  ];
  byId("in-force").textContent = parts.filter(Boolean).join(", ");
}
