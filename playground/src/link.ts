// Programs in a link's fragment: `#lang=microc&code=...`, each value percent-encoded.
// Links that people have shared must open for ever, so a field may be added but never changed.

import type { Program } from "./protocol";

export const BLANK: Program = {
  lang: "microc",
  edition: "",
  extend: "",
  pass: "value",
  scope: "static",
  args: "",
  stdin: "",
  code: "",
};
const FIELDS = Object.keys(BLANK) as (keyof Program)[];

export const VIEWS = ["output", "step", "tokens", "tree", "translation"] as const;
export type View = (typeof VIEWS)[number];

/** Where a link opens. Steps count from 1. */
export interface Spot {
  view: View;
  step: number;
}
export const START: Spot = { view: "output", step: 1 };

export function isSame(a: Program, b: Program): boolean {
  return FIELDS.every((field) => a[field] === b[field]);
}

export function toFragment(program: Program, { view, step }: Spot = START): string {
  // `length` comes before the code, so that a link that was cut short can be told from a whole one.
  const pairs = [`lang=${program.lang}`, `length=${program.code.length}`];
  if (view !== "output") pairs.push(`view=${view}`);
  if (view === "step") pairs.push(`step=${step}`);
  for (const field of FIELDS) {
    if (field === "code" || (field !== "lang" && program[field] !== BLANK[field]))
      pairs.push(`${field}=${encode(program[field])}`);
  }
  return `#${pairs.join("&")}`;
}

/** Chat programs end a link at a bracket, and half a surrogate pair has no encoding. */
function encode(text: string): string {
  const encoded = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
  return encoded.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A `+` stays a plus, unlike in a query. */
function valuesIn(fragment: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const pair of fragment.replace(/^#/, "").split("&")) {
    const [name = "", ...rest] = pair.split("=");
    try {
      values.set(name, decodeURIComponent(rest.join("=")));
    } catch {
      throw new Error("it has a broken %-escape");
    }
  }
  return values;
}

/** Throws where the fragment is damaged. */
export function fromFragment(fragment: string): Program {
  const values = valuesIn(fragment);
  const code = values.get("code");
  if (code === undefined) throw new Error("it has no program in it");
  if (code.length < Number(values.get("length"))) throw new Error("it has been cut short");
  const program = { ...BLANK };
  for (const field of FIELDS) program[field] = values.get(field) ?? BLANK[field];
  return program;
}

export function spotOf(fragment: string): Spot {
  const values = valuesIn(fragment);
  const view = VIEWS.find((it) => it === values.get("view")) ?? (values.has("step") ? "step" : "output");
  return { view, step: Math.trunc(Number(values.get("step"))) || 1 };
}
