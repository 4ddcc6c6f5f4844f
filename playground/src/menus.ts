// The menus that choose a program: its language, the examples and the visitor's drafts.

import { byId } from "./dom";
import { areAllStored, type Draft, draftsOf } from "./drafts";
import { examplesOf } from "./examples";
import type { Language } from "./protocol";

const TITLE_LENGTH = 28;

/** The menu of examples always shows its heading, so that the same one can be chosen again. */
export function showMenus(language: Language, current?: Draft): void {
  byId<HTMLSelectElement>("lang").value = language.name;
  const examples = [...examplesOf(language).keys()].map((name) => new Option(name));
  byId("examples").replaceChildren(heading("Examples"), ...examples);

  const drafts = draftsOf(language.name);
  const options = drafts.map(({ number, program }) => {
    const title = program.code.replace(/\s+/g, " ").trim().slice(0, TITLE_LENGTH);
    return new Option(`Draft ${number}: ${title}`, String(number), false, number === current?.number);
  });
  byId("drafts").replaceChildren(heading("My drafts"), ...options, new Option("New program", "new"));
  byId("to-draft").hidden = current !== undefined || drafts.length === 0;
  byId("save").textContent = areAllStored() ? "Save" : "Save (this browser keeps no draft)";
}

function heading(text: string): HTMLOptionElement {
  return Object.assign(new Option(text, ""), { hidden: true });
}
