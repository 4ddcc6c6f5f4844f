// The menus and fields that, with the editor's text, make up a program.

import { byId, element, notify } from "./dom";
import { BLANK } from "./link";
import type { Choices, Language, Program } from "./protocol";

const MENUS = ["edition", "pass", "scope"] as const;
const TEXTS = ["args", "stdin"] as const;
const FIELDS = [...MENUS, ...TEXTS];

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

export function onSettingChange(chosen: (name: keyof Choices) => void, typed: () => void): void {
  byId("settings").oninput = ({ target }) => {
    const all = extensionBoxes().find((box) => box === target && box.value === ALL);
    if (all) for (const box of singleBoxes()) box.checked = all.checked;
    summarise();
    if (TEXTS.some((name) => field(name) === target)) typed();
    else chosen(MENUS.find((name) => field(name) === target) ?? "extend");
  };
}

export function readTexts(): Pick<Program, "args" | "stdin"> {
  return { args: field("args").value, stdin: field("stdin").value };
}

export function readChoices(): Choices {
  const [edition = "", pass = "", scope = ""] = MENUS.map((name) => field(name).value);
  const ticked = extensionBoxes().flatMap(({ checked, value }) => (checked ? [value] : []));
  return { edition, extend: ticked.includes(ALL) ? ALL : ticked.join(), pass, scope };
}

/** The choices as the options of a comment. A rule is named if it is unusual, or was so `before`. */
export function optionsOf(choices: Choices, before = choices): string {
  const isNamed = (name: "pass" | "scope") => [choices, before].some((it) => it[name] !== BLANK[name]);
  const options = [
    choices.edition !== "" && `--edition ${choices.edition}`,
    choices.extend !== "" && `--extend ${choices.extend}`,
    isNamed("pass") && `--pass ${choices.pass}`,
    isNamed("scope") && `--scope ${choices.scope}`,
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

  const boxes = (extensions.length > 0 ? [ALL, ...extensions] : []).map((name) =>
    element("label", "", Object.assign(element("input", ""), { type: "checkbox", value: name }), name),
  );
  byId("extend").replaceChildren(...boxes);
  byId("extend")
    .closest(".setting")
    ?.toggleAttribute("hidden", boxes.length === 0);
  byId("format").hidden = !language.formats;
  // Input and arguments are part of what a program does, so they are not hidden away.
  byId<HTMLDetailsElement>("settings").open = program.args !== "" || program.stdin !== "";
  showChoices({ ...readChoices(), extend: program.extend });
}

export function showChoices(choices: Choices): void {
  for (const name of MENUS) field(name).value = choices[name];
  const chosen = choices.extend.split(",");
  for (const box of extensionBoxes()) box.checked = [box.value, ALL, "c"].some((it) => chosen.includes(it));
  summarise();
}

/** What is in force can be seen while the settings are closed. */
function summarise(): void {
  for (const box of extensionBoxes().filter(({ value }) => value === ALL))
    box.checked = singleBoxes().every(({ checked }) => checked);
  const [{ edition, extend, pass, scope }, { stdin }] = [readChoices(), readTexts()];
  byId<HTMLTextAreaElement>("stdin").rows = Math.min(stdin.split("\n").length, MAX_INPUT_ROWS);
  const hasRules = field("pass").closest("[hidden]") === null;
  const parts = [
    hasRules && `pass by ${pass}, ${scope} scope`,
    edition !== "" && `edition ${edition}`,
    extend !== "" && `extensions: ${extend.replaceAll(",", ", ")}`,
  ];
  byId("in-force").textContent = parts.filter(Boolean).join(", ");
}
