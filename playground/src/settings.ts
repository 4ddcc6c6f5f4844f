// The menus and fields that, with the editor's text, make up a program.

import { byId, element } from "./dom";
import type { Language, Program } from "./protocol";

const FIELDS = ["edition", "pass", "scope", "args", "stdin"] as const;

function field(name: (typeof FIELDS)[number]): HTMLInputElement | HTMLSelectElement {
  return byId(name);
}

function extensionBoxes(): HTMLInputElement[] {
  return [...byId("extend").querySelectorAll("input")];
}

export function onSettingChange(action: () => void): void {
  byId("settings").oninput = ({ target }) => {
    const [all, ...others] = extensionBoxes();
    if (all !== undefined && target === all) for (const box of others) box.checked = all.checked;
    else if (all !== undefined) all.checked = others.every((box) => box.checked);
    summarise();
    action();
  };
}

export function readSettings(): Omit<Program, "lang" | "code"> {
  const [edition = "", pass = "", scope = "", args = "", stdin = ""] = FIELDS.map((name) => field(name).value);
  const chosen = extensionBoxes().flatMap((box) => (box.checked ? [box.value] : []));
  return { edition, extend: chosen.includes("all") ? "all" : chosen.join(), pass, scope, args, stdin };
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
    control.value = program[name];
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    control.closest(".setting")?.toggleAttribute("hidden", !isOffered[name]);
  }

  const chosen = program.extend.split(",");
  const boxes = (extensions.length > 0 ? ["all", ...extensions] : []).map((name) => {
    const checked = chosen.includes(name) || chosen.includes("all");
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

/** What is in force can be seen while the settings are closed. */
function summarise(): void {
  const { edition, extend, pass, scope } = readSettings();
  const hasRules = field("pass").closest("[hidden]") === null;
  const parts = [
    hasRules && `pass by ${pass}, ${scope} scope`,
    edition !== "" && `edition ${edition}`,
    extend !== "" && `extensions: ${extend.replaceAll(",", ", ")}`,
  ];
  byId("in-force").textContent = parts.filter(Boolean).join(", ");
}
