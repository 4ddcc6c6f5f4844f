// The menus that choose a program: its language, the examples and the visitor's drafts.

import { byId } from "./dom";
import { type Draft, draftsOf } from "./drafts";
import { examplesOf } from "./examples";
import type { Language } from "./protocol";
import { isAllStored } from "./storage";

const TITLE_LENGTH = 28;

/** The menu of examples always shows its heading, so that the same one can be chosen again. */
export function showMenus(languages: Language[], language: Language, current?: Draft): void {
  byId<HTMLSelectElement>("lang").value = language.name;
  const examples = [...examplesOf(language).keys()].map((name) => new Option(name));
  byId("examples").replaceChildren(heading("Examples"), ...examples);

  const drafts = draftsOf(language.name);
  const others = languages.filter((it) => it !== language);
  const options = [language, ...others].flatMap((it) =>
    draftsOf(it.name).map(({ key, number, program }) => {
      const title = program.code.replace(/\s+/g, " ").trim().slice(0, TITLE_LENGTH);
      const kind = it === language ? "Draft" : `${it.title} draft`;
      return new Option(`${kind} ${number}: ${title}`, key, false, key === current?.key);
    }),
  );
  byId("delete").hidden = current === undefined;
  byId<HTMLAnchorElement>("manual").href = `./manual/docs/${language.name}.html`;
  byId("drafts").replaceChildren(heading("My drafts"), ...options, new Option("New program", "new"));
  byId("to-draft").hidden = current !== undefined || drafts.length === 0;
  byId("save").textContent = isAllStored() ? "Save" : "Save (this browser keeps no draft)";
}

function heading(text: string): HTMLOptionElement {
  return Object.assign(new Option(text, ""), { hidden: true });
}
