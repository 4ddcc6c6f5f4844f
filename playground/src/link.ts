// Programs in a link's fragment: `#lang=microc&code=...`, each value percent-encoded.
// Links that people have shared must open for ever, so a field may be added but never changed.

import type { Program } from "./protocol";

export const BLANK: Program = {
  lang: "microc",
  edition: "",
  pass: "value",
  scope: "static",
  args: "",
  stdin: "",
  code: "",
};
const FIELDS = Object.keys(BLANK) as (keyof Program)[];

export function toFragment(program: Program): string {
  // `length` comes before the code, so that a link that was cut short can be told from a whole one.
  const pairs = [`lang=${program.lang}`, `length=${program.code.length}`];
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

/** Throws where the fragment is damaged. A `+` stays a plus, unlike in a query. */
export function fromFragment(fragment: string): Program {
  const values = new Map<string, string>();
  for (const pair of fragment.replace(/^#/, "").split("&")) {
    const [name = "", ...rest] = pair.split("=");
    try {
      values.set(name, decodeURIComponent(rest.join("=")));
    } catch {
      throw new Error("it has a broken %-escape");
    }
  }
  const code = values.get("code");
  if (code === undefined) throw new Error("it has no program in it");
  if (code.length < Number(values.get("length"))) throw new Error("it has been cut short");
  const program = { ...BLANK };
  for (const field of FIELDS) program[field] = values.get(field) ?? BLANK[field];
  return program;
}
