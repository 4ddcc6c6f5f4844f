// The visitor's own programs, each stored in the form of a link's fragment.
//
// A draft changes only while it is the one being edited. An example, a file or a link becomes a new
// draft at its first edit, so opening one never replaces anything.
//
// Tabs share the storage, but one may not yet see what another has just written. So a stored text is
// never overwritten: each edit goes under a new key, and then the key that it came from is removed.
// Two tabs that edit one draft thus leave two drafts.

import type { Change } from "./editor";
import { fromFragment, isSame, toFragment } from "./link";
import type { Program } from "./protocol";
import * as storage from "./storage";

const LAST_LANGUAGE = "microc.language";
/** So many characters are quickly typed again. */
const LEAST_LOSS = 30;

export interface Draft {
  /** `microc.draft.LANGUAGE.NUMBER.RANDOM`. Version 1 of the page had one draft, `microc.draft.LANGUAGE`. */
  key: string;
  /** Counts from 1 in each language. */
  number: number;
  program: Program;
}

export function lastLanguage(): string | undefined {
  return storage.read(LAST_LANGUAGE);
}

export function draftsOf(lang: string): Draft[] {
  const drafts = keysOf(lang).flatMap((key) => {
    const program = storage.attempt(() => fromFragment(storage.read(key) ?? ""));
    return program === undefined ? [] : [{ key, number: numberIn(key), program }];
  });
  return drafts.sort((a, b) => a.number - b.number);
}

/** The one that was open last. */
export function latestDraft(lang: string): Draft | undefined {
  const [all, last] = [draftsOf(lang), storage.read(`microc.latest.${lang}`)];
  return all.find(({ key }) => key === last) ?? all.at(-1);
}

export function markAsLatest(lang: string, draft?: Draft): void {
  storage.write(LAST_LANGUAGE, lang);
  if (draft !== undefined) storage.write(`microc.latest.${lang}`, draft.key);
}

/** Stores the program in place of `old`, or else as a new draft. An empty program is no draft.
 * An edit that takes away most of a draft, as cutting it or pasting over it does, leaves it as it was. */
export function saveDraft(program: Program, old?: Draft, change: Change = "typing"): Draft | undefined {
  const leastLoss = change === "paste" ? 0 : LEAST_LOSS;
  if (old !== undefined && change !== "rewrite" && losesMost(old.program.code, program.code, leastLoss))
    old = undefined;
  // Undoing a cut leads back to the draft that the cut left behind.
  const same = change === "history" ? draftsOf(program.lang).find((it) => isSame(it.program, program)) : undefined;
  if (same !== undefined) {
    if (old !== undefined && old.key !== same.key) deleteDraft(old);
    markAsLatest(program.lang, same);
    return same;
  }
  if (program.code.trim() === "") {
    if (old !== undefined) deleteDraft(old);
    return undefined;
  }
  const keys = keysOf(program.lang);
  const number = old !== undefined && keys.includes(old.key) ? old.number : Math.max(0, ...keys.map(numberIn)) + 1;
  const newKey = `microc.draft.${program.lang}.${number}.${Math.random().toString(36).slice(2)}`;
  const draft = { key: storage.replace(old?.key, newKey, toFragment(program)), number, program };
  markAsLatest(program.lang, draft);
  return draft;
}

export function deleteDraft({ key }: Draft): void {
  storage.remove(key);
}

function losesMost(before: string, after: string, leastLoss: number): boolean {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return before.length - start - end > Math.max(before.length / 2, leastLoss);
}

/** Version 1 of the page kept the changes to a linked program with the tab. */
export function changesToLink(fragment: string): Program | undefined {
  return storage.attempt(() => fromFragment(sessionStorage.getItem(`microc.link${fragment}`) ?? ""));
}

function keysOf(lang: string): string[] {
  return storage.keys().filter((key) => `${key}.`.startsWith(`microc.draft.${lang}.`));
}

function numberIn(key: string): number {
  return Number(key.split(".")[3] ?? 1);
}
