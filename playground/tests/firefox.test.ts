// Playwright drives only its own build of Firefox, so Puppeteer drives the ordinary one.

import { expect, test } from "@playwright/test";
import { type Browser, launch, type Page } from "puppeteer-core";
import { FIREFOX } from "../browser";
import { TYPED } from "./typed";

let firefox: Browser;
let page: Page;

const textsOf = (selector: string) =>
  expect.poll(() => page.$$eval(selector, (all) => all.map((it) => it.textContent)));
const textOf = (selector: string) =>
  expect.poll(() => page.evaluate((it) => document.querySelector(it)?.textContent ?? "", selector));

async function pressWithControl(key: "/" | "a" | "x"): Promise<void> {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

async function typeNew(keys: string): Promise<void> {
  await page.select("#drafts", "new");
  await page.type(".cm-content", keys);
}

test.beforeAll(async () => {
  firefox = await launch({ browser: "firefox", ...FIREFOX });
});

test.afterAll(() => firefox.close());

test.beforeEach(async ({ baseURL }) => {
  page = await (await firefox.createBrowserContext()).newPage();
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(String(baseURL));
  await textOf(".cm-content").toContain("gcd");
});

test.afterEach(() => page.browserContext().close());

test("Firefox runs, steps, and keeps a draft", async () => {
  await typeNew("f(n) { if (n == 0) return 0; return 1 + f(n - 1); } main() { print(f(300)); }");
  await page.click("#run");
  await textOf("#output").toBe("300\n");

  await page.click("#tab-step");
  await textOf("#sentence").toContain("call main()");
  await page.click("#next");
  await textOf(".frame.current").toContain("n300");

  await page.select("#examples", "newton");
  await page.click("#tab-translation");
  await textOf("#view-translation").toContain("fdiv");
  await page.reload();
  await textOf(".cm-content").toContain("f(300)");
});

for (const typed of TYPED) {
  test(`in Firefox, ${typed.name}`, async () => {
    await page.select("#lang", typed.lang);
    await typeNew(typed.keys);
    if (typed.comments) await pressWithControl("/");
    await textsOf(".cm-line").toEqual(typed.lines);
  });
}

test("in Firefox, Enter takes no completion, and a typed brace is not doubled", async () => {
  await typeNew("int main() {\nint i");
  await page.waitForSelector(".cm-tooltip-autocomplete");
  await page.keyboard.type("\n; return 0; }");
  await textsOf(".cm-line").toEqual(["int main() {", "  int i", "  ; return 0; ", "}"]);
});

test("in Firefox, an example spares a draft, and cutting or deleting it loses nothing", async () => {
  const mine = "main() { print(1); print(2); print(3); print(4); }";
  await typeNew(mine);
  await page.select("#examples", "newton");
  await page.click("#to-draft");
  await textOf(".cm-content").toBe(mine);

  await page.click("#delete");
  await textOf("#drafts").not.toContain("main() { print");
  await page.click("#notice button");
  await textOf(".cm-content").toBe(mine);

  await page.focus(".cm-content");
  for (const key of ["a", "x"] as const) await pressWithControl(key);
  await textOf(".cm-content").not.toContain("print");
  await page.reload();
  await textOf("#drafts").toContain("main() { print");
});
