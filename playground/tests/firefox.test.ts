// Playwright drives only its own build of Firefox, so Puppeteer drives the ordinary one.

import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";
import { FIREFOX } from "../browser";

test("Firefox runs, steps, and keeps a draft", async ({ baseURL }) => {
  const firefox = await launch({ browser: "firefox", ...FIREFOX });
  try {
    const page = await firefox.newPage();
    const textOf = (selector: string) =>
      expect.poll(() => page.evaluate((it) => document.querySelector(it)?.textContent ?? "", selector));
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(String(baseURL));
    await textOf(".cm-content").toContain("gcd");

    await page.select("#drafts", "new");
    await page.type(".cm-content", "f(n) { if (n == 0) return 0; return 1 + f(n - 1); } main() { print(f(300)); }");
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
  } finally {
    await firefox.close();
  }
});
