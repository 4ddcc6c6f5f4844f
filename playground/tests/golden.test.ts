// The WebAssembly build against the native one, which `cargo build` must have made.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { initSync, serve } from "../generated/microc.js";
import { BLANK } from "../src/link";
import type { Answers, Host, Request } from "../src/protocol";

const NATIVE = resolve("../target/debug/microc");
const OF_THE_TERMINAL = /`--[a-z]{2}|`microc|NAME\./;
const PAST_A_LIMIT = /more than 1200 deep|the page's limit|on this page|limit of \d+ MiB|200 levels/;

function ask(request: Request, print: Host["print"] = () => undefined): unknown {
  let answer = "";
  const microcHost: Host = {
    request: () => JSON.stringify(request),
    print,
    showPicture: () => undefined,
    answer: (json) => (answer = json),
  };
  Object.assign(globalThis, { microcHost });
  serve();
  return (JSON.parse(answer) as { answer: unknown }).answer;
}

test("every golden program prints the same as it does natively", () => {
  initSync({ module: readFileSync("generated/microc_bg.wasm") });
  const languages = ask({ program: BLANK, question: { kind: "languages" } }) as Answers["languages"];
  const folder = mkdtempSync(join(tmpdir(), "microc-"));
  let compared = 0;
  for (const name of readdirSync("../tests/golden", { recursive: true, encoding: "utf8" })) {
    const path = resolve("../tests/golden", name);
    const lang = languages.find(({ extension }) => name.endsWith(`.${extension}`))?.name;
    if (lang === undefined) continue;
    const beside = (extension: string) => path.replace(/\w+$/, extension);
    const [stdin = "", args = ""] = ["in", "args"]
      .map(beside)
      .map((it) => (existsSync(it) ? readFileSync(it, "utf8") : ""));

    let output = "";
    const extend = name.includes("extended") ? "all" : "";
    const code = readFileSync(path, "utf8").replace(/\r\n?/g, "\n");
    const program = { ...BLANK, lang, extend, code, stdin, args };
    const ending = ask({ program, question: { kind: "run", seed: 0 } }, (text) => (output += text)) as Answers["run"];
    const [status, error] = ending.kind === "failed" ? [1, ending.text] : [ending.status, ""];
    expect.soft(error, name).not.toMatch(OF_THE_TERMINAL);
    if (PAST_A_LIMIT.test(error)) continue;

    const options = extend === "" ? [] : ["--extend", extend];
    const native = spawnSync(NATIVE, [...options, path, ...args.split(/\s+/).filter(Boolean)], {
      input: stdin,
      encoding: "utf8",
      cwd: folder,
    });
    const codeIn = (text = "") => /error\[.*?\]/.exec(text)?.[0];
    expect.soft([output, status, codeIn(error)], name).toEqual([native.stdout, native.status, codeIn(native.stderr)]);
    compared += 1;
  }
  rmSync(folder, { recursive: true });
  console.log(`${compared} programs compared`);
  expect(compared).toBeGreaterThan(200);
});
