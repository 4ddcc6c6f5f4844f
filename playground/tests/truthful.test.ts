// What the page shows is what the program does.

import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { choose, press, type, view, visit } from "./visit";

const PASSING = "int g;\nf(a) {\n  a = a + 1;\n  print(g);\n}\nmain() {\n  f(g);\n  print(g);\n}";

async function output(page: Page): Promise<string> {
  await press(page, "Run");
  await expect(page.locator("#status")).toHaveText("Finished.");
  return page.locator("#output").innerText();
}

async function saveAndOpen(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  const buffer = readFileSync(await download.path());
  await page.getByLabel("Examples").selectOption("newton");
  await page.locator("#file").setInputFiles({ name: "saved.mc", mimeType: "text/plain", buffer });
  await expect(page.locator(".cm-content")).toContainText("print(g)");
  return buffer.toString();
}

test("a program that is saved and opened twice under each way of passing prints the same", async ({ page }) => {
  await visit(page, PASSING);
  const outputs = {
    reference: "1 1",
    "value-result": "0 1",
    name: "1 1",
    value: "0 0",
    "value-result-reversed": "0 1",
  };
  for (const [rule, expected] of Object.entries(outputs)) {
    await choose(page, "Pass by", rule);
    for (let time = 0; time < 2; time++) {
      expect((await saveAndOpen(page)).match(/microc:/g)).toHaveLength(1);
      expect((await output(page)).trim().replace("\n", " ")).toBe(expected);
      await expect(page.locator("#pass")).toHaveValue(rule);
    }
  }
});

test("the menus show a comment's options, and a choice overrides them", async ({ page }) => {
  await page.goto("./");
  await page.getByLabel("Examples").selectOption("scope");
  await expect(page.locator("#scope")).toHaveValue("dynamic");
  const dynamic = await output(page);
  await choose(page, "Scope", "static");
  await expect(page.locator(".cm-content")).toContainText("--scope static");
  expect(await output(page)).not.toBe(dynamic);
});

test("Save says that it leaves the input behind", async ({ page }) => {
  await visit(page, "main() { }", "stdin=7");
  await press(page, "Save");
  await expect(page.locator("#notice")).toContainText("neither the input");
});

test("while steps are worked out the old ones are faded, and Stop ends the work", async ({ page }) => {
  await visit(page, "x = 1;", "lang=mx&view=step");
  await expect(page.locator("#sentence")).toContainText("x = 1");
  await type(page, "m = random(400, 400); for (i = 1:100000) n = m * m;");
  await expect(page.locator("#view-step")).toHaveClass("old");
  await press(page, "Stop");
  await expect(page.locator("#step-error")).toContainText("you stopped");
  await expect(page.locator("#stop")).toBeDisabled();
});

test("a matrix is a grid with its changed cell marked, in MicroC and in Mx", async ({ page }) => {
  for (const [code, settings, cells] of [
    ["int main() { int m[3][4]; m[1][2] = 7; }", "extend=all&step=3", 12],
    ["m = zeros(5, 5); m[1, 2] = 7;", "lang=mx&step=2", 25],
  ] as const) {
    await visit(page, code, settings);
    await expect(page.locator(".grid .item")).toHaveCount(cells);
    await expect(page.locator(".item:has(.marked) .index")).toHaveText("1,2");
  }
});

test("another way of passing keeps the place in the run", async ({ page }) => {
  await visit(page, PASSING, "view=step");
  await expect(page.locator("#position")).toContainText("Step 1 of");
  await page.getByLabel("Line", { exact: true }).fill("4");
  await press(page, "Go to line");
  await expect(page.locator("#step-output")).toHaveText("0");
  await choose(page, "Pass by", "reference");
  await expect(page.locator("#step-output")).toHaveText("1");
  await expect(page.locator("#sentence")).toContainText("Line 4");
});

test("on a phone, the running call and the changed cell are in view all through a recursion", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await visit(page, "f(n) { if (n > 0) f(n - 1); x = x + n; } main() { int x; f(6); }", "scope=dynamic");
  await view(page, "Step");
  await expect(page.locator("#position")).toHaveText(/^Step 1 of \d\d/);
  const steps = Number((await page.locator("#position").innerText()).split(" ").at(-1));
  for (let step = 2; step <= steps; step++) {
    await press(page, "Next ▸");
    await expect(page.locator("#position")).toHaveText(`Step ${step} of ${steps}`);
    await expect(page.locator("#running")).toBeInViewport({ ratio: 0.9 });
    for (const cell of await page.locator(".cell.marked").all()) await expect(cell).toBeInViewport({ ratio: 0.9 });
  }
});

test("cutting and undoing, and Format, add no draft", async ({ page }) => {
  const drafts = page.locator("#drafts option", { hasText: "Draft" }).filter({ hasText: ":" });
  await page.goto("./");
  await type(page, "main(){print(1);print(2);print(3);print(4);print(5);}");
  await press(page, "Format");
  await expect(page.locator(".cm-line")).not.toHaveCount(1);
  await page.locator(".cm-content").click();
  for (const key of ["ControlOrMeta+a", "Delete", "ControlOrMeta+z"]) await page.keyboard.press(key);
  await expect(page.locator(".cm-content")).toContainText("print(5)");
  await expect(drafts).toHaveCount(1);
});
