// The visitor's own programs, each stored in the form of a link's fragment.
//
// A draft changes only while it is the one being edited. An example, a file or a link becomes a new
// draft at its first edit, so opening one never replaces anything.

import { fromFragment, toFragment } from "./link";
import type { Program } from "./protocol";

const LAST_LANGUAGE = "microc.language";

export interface Draft {
  /** Counts from 1 in each language. */
  number: number;
  program: Program;
}

/** What the browser would not store. It is kept until the tab closes. */
const unstored = new Map<string, string>();

export function areAllStored(): boolean {
  return unstored.size === 0;
}

export function lastLanguage(): string | undefined {
  return read(LAST_LANGUAGE);
}

export function draftsOf(lang: string): Draft[] {
  const keys = new Set([...(attempt(() => Object.keys(localStorage)) ?? []), ...unstored.keys()]);
  const own = [...keys].map((key) => key.split(".")).filter((parts) => parts.slice(0, 3).join(".") === keyOf(lang, 1));
  const numbers = own.map((parts) => Number(parts[3] ?? 1)).sort((a, b) => a - b);
  return numbers.flatMap((number) => {
    const program = attempt(() => fromFragment(read(keyOf(lang, number)) ?? ""));
    return program === undefined ? [] : [{ number, program }];
  });
}

/** The one that was open last. */
export function latestDraft(lang: string): Draft | undefined {
  const [all, last] = [draftsOf(lang), Number(read(`microc.latest.${lang}`))];
  return all.find(({ number }) => number === last) ?? all.at(-1);
}

export function markAsLatest(lang: string, draft?: Draft): void {
  write(LAST_LANGUAGE, lang);
  if (draft !== undefined) write(`microc.latest.${lang}`, String(draft.number));
}

/** Stores the program in place of `old`, or else as a new draft. An empty program is no draft. */
export function saveDraft(program: Program, old?: Draft): Draft | undefined {
  const all = draftsOf(program.lang);
  // Another tab may have changed the draft, and then both versions are kept.
  const unchanged = all.find((it) => it.number === old?.number && toFragment(it.program) === toFragment(old.program));
  const draft = { number: unchanged?.number ?? (all.at(-1)?.number ?? 0) + 1, program };
  const key = keyOf(program.lang, draft.number);
  if (program.code.trim() === "") {
    unstored.delete(key);
    attempt(() => localStorage.removeItem(key));
    return undefined;
  }
  write(key, toFragment(program));
  markAsLatest(program.lang, draft);
  return draft;
}

/** Version 1 of the page kept the changes to a linked program with the tab. */
export function changesToLink(fragment: string): Program | undefined {
  return attempt(() => fromFragment(sessionStorage.getItem(`microc.link${fragment}`) ?? ""));
}

function keyOf(lang: string, number: number): string {
  return number === 1 ? `microc.draft.${lang}` : `microc.draft.${lang}.${number}`;
}

function read(key: string): string | undefined {
  return unstored.get(key) ?? attempt(() => localStorage.getItem(key) ?? undefined);
}

function write(key: string, value: string): void {
  unstored.set(key, value);
  attempt(() => {
    localStorage.setItem(key, value);
    unstored.delete(key);
  });
}

/** Storage may be full, or forbidden in a private window, and the page must work without it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
