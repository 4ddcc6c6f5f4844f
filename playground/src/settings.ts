// The menus and fields that, with the editor's text, make up a program.

import { byId } from "./dom";
import { examplesOf } from "./examples";
import type { Language, Program } from "./protocol";

const FIELDS = ["edition", "pass", "scope", "args", "stdin"] as const;

function field(name: string): HTMLInputElement {
  return byId<HTMLInputElement>(name);
}

export function onSettingChange(action: () => void): void {
  for (const name of FIELDS) field(name).oninput = action;
}

export function readSettings(): Omit<Program, "lang" | "code"> {
  const [edition = "", pass = "", scope = "", args = "", stdin = ""] = FIELDS.map((name) => field(name).value);
  return { edition, pass, scope, args, stdin };
}

/** Shows only what the language has. */
export function showSettings(program: Program, language: Language): void {
  field("lang").value = language.name;
  byId("edition").replaceChildren(new Option("auto", ""), ...language.editions.map((name) => new Option(name)));
  const examples = [...examplesOf(language).keys()].map((name) => new Option(name));
  byId("examples").replaceChildren(new Option("Examples", ""), ...examples);
  byId("format").hidden = !language.formats;

  const { editions, takesRules, takesArguments, takesInput } = language;
  const isOffered = {
    edition: editions.length > 0,
    pass: takesRules,
    scope: takesRules,
    args: takesArguments,
    stdin: takesInput,
  };
  for (const name of FIELDS) {
    const control = byId<HTMLInputElement | HTMLSelectElement>(name);
    control.value = program[name];
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    control.closest("label")?.toggleAttribute("hidden", !isOffered[name]);
  }
}
