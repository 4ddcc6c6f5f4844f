// What survives a reload: one draft for each language, stored in the form of a link's fragment.
// Changes to a program that came in a link are kept apart, and only as long as the tab.

import { fromFragment, toFragment } from "./link";
import type { Program } from "./protocol";

const LAST_LANGUAGE = "microc.language";

export function lastLanguage(): string | undefined {
  return attempt(() => localStorage.getItem(LAST_LANGUAGE) ?? undefined);
}

export function loadDraft(lang: string): Program | undefined {
  return attempt(() => fromFragment(localStorage.getItem(`microc.draft.${lang}`) ?? ""));
}

/** Says whether the browser took it. */
export function saveDraft(program: Program): boolean {
  return store(() => {
    localStorage.setItem(`microc.draft.${program.lang}`, toFragment(program));
    localStorage.setItem(LAST_LANGUAGE, program.lang);
  });
}

export function loadChangesToLink(fragment: string): Program | undefined {
  return attempt(() => fromFragment(sessionStorage.getItem(`microc.link${fragment}`) ?? ""));
}

export function saveChangesToLink(fragment: string, program: Program): boolean {
  return store(() => sessionStorage.setItem(`microc.link${fragment}`, toFragment(program)));
}

function store(write: () => void): boolean {
  return attempt(() => (write(), true)) ?? false;
}

/** Storage may be full, or forbidden in a private window, and the page must work without it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
