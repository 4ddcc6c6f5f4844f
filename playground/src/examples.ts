// The programs of the repository's `examples` folder, with their input and arguments.

import { BLANK } from "./link";
import type { Language, Program } from "./protocol";

const FILES = import.meta.glob<string>(["../../examples/**", "!**/*.{out,err,toml,py}"], {
  query: "?raw",
  import: "default",
  eager: true,
});
const FIRST = "gcd";

export function examplesOf(language: Language): Map<string, Program> {
  const examples: [string, Program][] = [];
  for (const [path, code] of Object.entries(FILES)) {
    if (!path.endsWith(`.${language.extension}`)) continue;
    const stem = path.slice(0, path.lastIndexOf("."));
    const [args = "", stdin = ""] = [FILES[`${stem}.args`], FILES[`${stem}.in`]];
    const program = { ...BLANK, lang: language.name, code, args: args.trim(), stdin };
    examples.push([stem.slice(stem.lastIndexOf("/") + 1), program]);
  }
  return new Map(examples.sort(([a], [b]) => Number(b === FIRST) - Number(a === FIRST) || a.localeCompare(b)));
}
