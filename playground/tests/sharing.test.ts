import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { choose, press, type, visit } from "./visit";

test("a link holds the program and its settings, runs nothing, and spares the draft", async ({ page }) => {
  const text = page.locator(".cm-content");
  await page.goto("./");
  await type(page, "main() { print(1 + 2); /* 100% & 😀 */ }");
  await choose(page, "Scope", "dynamic");
  await press(page, "Share");
  const link = await page.getByLabel("Link").inputValue();
  await type(page, "/* my draft */");
  await choose(page, "Scope", "static");

  await page.goto(link);
  await expect(text).toHaveText("main() { print(1 + 2); /* 100% & 😀 */ }");
  await expect(page.getByLabel("Scope", { exact: true })).toHaveValue("dynamic");
  await expect(page.locator("#status")).toContainText("Press Run");
  await type(page, "/* changed */");
  await expect(page).toHaveURL("./");
  await page.reload();
  await expect(text).toHaveText("/* changed */");
  await page.getByLabel("My drafts").selectOption({ label: "Draft 2: /* my draft */" });
  await expect(text).toHaveText("/* my draft */");
});

test("a link holds the extensions, the view and the step", async ({ page }) => {
  await visit(page, "int main() { int a[3]; a[1] = 7 % 4; print(a[1]); }", "extend=arrays&view=step&step=3");
  await page.locator("summary").click();
  await page.getByLabel("remainder").check();
  await expect(page.locator("#sentence")).toContainText("call main()");
  await page.getByLabel("Position").fill("3");
  await press(page, "Share");
  const link = await page.getByLabel("Link").inputValue();
  expect(link).toContain("view=step&step=4&extend=remainder%2Carrays");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator("#position")).toContainText("Step 4 of");
  await expect(page.locator(".array .cell")).toHaveText(["0", "3", "0"]);
  await expect(page.locator(".cell.marked")).toHaveText("3");
});

test("links and drafts of the first format open", async ({ page }) => {
  const stored = "#lang=til&length=13&edition=txl&stdin=4&code=write%281+2%29%3B%0A%0A";
  await page.goto(`./${stored}`);
  await expect(page.locator(".cm-content")).toHaveText("write(1+2);");
  await page.evaluate((draft) => localStorage.setItem("microc.draft.til", draft), stored.replace("1+2", "3+4"));
  await page.evaluate((link) => sessionStorage.setItem(`microc.link${link}`, link.replace("1+2", "5+6")), stored);
  await page.reload();
  await expect(page.locator(".cm-content")).toHaveText("write(5+6);");
  await press(page, "Back to my draft");
  await expect(page.locator(".cm-content")).toHaveText("write(3+4);");
  await expect(page.getByLabel("Edition", { exact: true })).toHaveValue("txl");
});

test("what a release stored still opens", async ({ page }) => {
  const { link, storage, drafts } = JSON.parse(readFileSync("../tests/released/playground.json", "utf8")) as {
    link: string;
    storage: Record<string, string>;
    drafts: Record<string, string>;
  };
  await page.goto(`./${link}`);
  await expect(page.locator(".cm-content")).toHaveText("write(1+2);");
  await page.evaluate((items) => Object.entries(items).forEach(([key, it]) => localStorage.setItem(key, it)), storage);
  await page.goto("./");
  await expect(page.locator(".cm-content")).toHaveText("main() { print(1); }");
  await expect(page.getByLabel("Scope", { exact: true })).toHaveValue("dynamic");
  await page.evaluate(() => localStorage.clear());
  await page.evaluate((items) => Object.entries(items).forEach(([key, it]) => localStorage.setItem(key, it)), drafts);
  await page.goto("./");
  await expect(page.locator(".cm-content")).toHaveText("int main() { print(7 % 2); }");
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

test("files open and save, and replace no draft", async ({ page }) => {
  await visit(page, "write(0);", "lang=til");
  await type(page, "write(1);");
  const buffer = Buffer.from('\uFEFFwrite("é");\r\n', "utf16le");
  await page.locator("#file").setInputFiles({ name: "mine.til", mimeType: "text/plain", buffer });
  await expect(page.locator(".cm-content")).toContainText("é");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
    "mine.til",
    'write("é");\n',
  ]);
  await press(page, "Back to my draft");
  await expect(page.locator(".cm-content")).toHaveText("write(1);");
});

test("a dropped file opens as a file does, and is not spliced into the draft", async ({ page }) => {
  await page.goto("./");
  await type(page, "/* mine */");
  await page.locator(".cm-content").evaluate((editor) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["main() { }"], "dropped.mc"));
    editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(page.locator(".cm-content")).toHaveText("main() { }");
  await press(page, "Back to my draft");
  await expect(page.locator(".cm-content")).toHaveText("/* mine */");
});

test("a saved file holds its settings, and runs the same when it is opened", async ({ page }) => {
  await visit(page, "f(a) { a = 2; } main() { int x; f(x); print(x); }", "lang=microc&pass=reference");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  await page.getByLabel("Examples").selectOption("newton");
  const buffer = readFileSync(await download.path());
  await page.locator("#file").setInputFiles({ name: "saved.mc", mimeType: "text/plain", buffer });
  await expect(page.locator(".cm-content")).toContainText("/* microc: --pass reference */");
  await press(page, "Run");
  await expect(page.locator("#output")).toHaveText("2");
});

test("an opened file does not take an example's settings", async ({ page }) => {
  await page.goto("./");
  await page.getByLabel("Examples").selectOption("swap");
  const buffer = Buffer.from("f(a) { a = 2; } main() { int x; f(x); print(x); }");
  await page.locator("#file").setInputFiles({ name: "mine.mc", mimeType: "text/plain", buffer });
  await expect(page.locator(".cm-content")).toContainText("f(a)");
  await press(page, "Run");
  await expect(page.locator("#output")).toHaveText("0");
});
