import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { press, type, visit } from "./visit";

test("a link holds the program and its settings, runs nothing, and spares the draft", async ({ page }) => {
  const text = page.locator(".cm-content");
  await page.goto("./");
  await type(page, "main() { print(1 + 2); /* 100% & 😀 */ }");
  await page.getByLabel("Scope").selectOption("dynamic");
  await press(page, "Share");
  const link = await page.getByLabel("Link").inputValue();
  await type(page, "/* my draft */");
  await page.getByLabel("Scope").selectOption("static");

  await page.goto(link);
  await expect(text).toHaveText("main() { print(1 + 2); /* 100% & 😀 */ }");
  await expect(page.getByLabel("Scope")).toHaveValue("dynamic");
  await expect(page.locator("#status")).toContainText("Press Run");
  await type(page, "/* changed */");
  await page.reload();
  await expect(text).toHaveText("/* changed */");
  await page.goto("./");
  await expect(text).toHaveText("/* my draft */");
});

test("links and drafts of the first format open", async ({ page }) => {
  const stored = "#lang=til&length=13&edition=txl&stdin=4&code=write%281+2%29%3B%0A%0A";
  await page.goto(`./${stored}`);
  await expect(page.locator(".cm-content")).toHaveText("write(1+2);");
  await page.evaluate((draft) => localStorage.setItem("microc.draft.til", draft), stored.replace("1+2", "3+4"));
  await press(page, "Back to my draft");
  await expect(page.locator(".cm-content")).toHaveText("write(3+4);");
  await expect(page.getByLabel("Edition")).toHaveValue("txl");
});

test("what a release stored still opens", async ({ page }) => {
  const { link, storage } = JSON.parse(readFileSync("../tests/released/playground.json", "utf8")) as {
    link: string;
    storage: Record<string, string>;
  };
  await page.goto(`./${link}`);
  await expect(page.locator(".cm-content")).toHaveText("write(1+2);");
  await page.evaluate((items) => Object.entries(items).forEach(([key, it]) => localStorage.setItem(key, it)), storage);
  await page.goto("./");
  await expect(page.locator(".cm-content")).toHaveText("main() { print(1); }");
  await expect(page.getByLabel("Scope")).toHaveValue("dynamic");
});

test("a damaged link says why, and shows the draft", async ({ page }) => {
  for (const [fragment, reason] of [
    ["lang=microc&code=%E0%A4%", "broken %-escape"],
    ["lang=microc&length=99&code=main", "cut short"],
    ["lang=<b>&code=1", "language is unknown"],
    ["nonsense", "no program"],
  ] as const) {
    await page.goto(`./#${fragment}`);
    await expect(page.locator("#notice")).toContainText(reason);
    await expect(page.locator(".cm-content")).toContainText("gcd");
  }
});

test("files open and save, and what they replace can be had back", async ({ page }) => {
  await visit(page, "write(1);", "lang=til");
  const buffer = Buffer.from('\uFEFFwrite("é");\r\n', "utf16le");
  await page.locator("#file").setInputFiles({ name: "mine.til", mimeType: "text/plain", buffer });
  await expect(page.locator(".cm-content")).toContainText("é");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
    "mine.til",
    'write("é");\n',
  ]);
  await press(page, "Undo");
  await expect(page.locator(".cm-content")).toHaveText("write(1);");
});
