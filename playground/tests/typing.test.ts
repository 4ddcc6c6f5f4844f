import { expect, type Page, test } from "@playwright/test";

async function startEmpty(page: Page, language: string): Promise<void> {
  await page.goto("./");
  await page.getByLabel("Language").selectOption(language);
  await page.getByLabel("My drafts").selectOption("New program");
  await page.locator(".cm-content").focus();
}

function lines(page: Page): Promise<string[]> {
  return page.locator(".cm-line").allTextContents();
}

test("the editor indents, closes brackets and toggles comments", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("main() {\nwhile (1) {\nprint(2);\nprint(3");
  expect(await lines(page)).toEqual(["main() {", "  while (1) {", "    print(2);", "    print(3)", "  }", "}"]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Control+/");
  expect((await lines(page))[3]).toBe("      /* print(3) */");
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  await expect(page.getByRole("tab", { name: "Output" })).toBeFocused();
});

test("a program can be typed with all its closing braces", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("main() {\nif (1) {\nprint(1);\n} else {\nprint(2);\n}\nprint(3);\n}");
  const inner = ["  if (1) {", "    print(1);", "  } else {", "    print(2);", "  }", "  print(3);"];
  expect(await lines(page)).toEqual(["main() {", ...inner, "}"]);
});

test("a slip can be undone after a look at an example", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("int mine;");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("7");
  await page.getByLabel("Examples").selectOption("newton");
  await page.getByRole("button", { name: "Back to my draft" }).click();
  await page.locator(".cm-content").press("Control+z");
  expect(await lines(page)).toEqual(["int mine;"]);
});

test("TIL is indented by its words", async ({ page }) => {
  await startEmpty(page, "TIL");
  await page.keyboard.type("if true then\nendless := 1;\nelse\nwrite(2);\nend");
  await page.keyboard.press("Control+/");
  expect(await lines(page)).toEqual(["if true then", "  endless := 1;", "else", "  write(2);", "// end"]);
});

test("names are offered while they are typed", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("int total; int main() {\ntot");
  await page.getByRole("option", { name: /^total/ }).click();
  expect((await lines(page))[1]).toBe("  total");
});

test("Enter takes no completion, and a typed brace is not doubled", async ({ page }) => {
  await page.goto("./");
  await page.getByLabel("My drafts").selectOption("new");
  await page.locator(".cm-content").click();
  await page.keyboard.type("int main() {\nint i");
  await expect(page.locator(".cm-tooltip-autocomplete")).toBeVisible();
  await page.keyboard.type("\n;\nif (true)\nprint(1);\nreturn 0; }");
  const lines = ["int main() {", "  int i", "  ;", "  if (true)", "    print(1);", "  return 0; ", "}"];
  expect(await page.locator(".cm-line").allTextContents()).toEqual(lines);
});

test("a line that has a comment is not put inside another", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("int a; /* note */");
  await page.keyboard.press("Control+/");
  await expect(page.locator("#notice")).toContainText("do not nest");
  expect(await lines(page)).toEqual(["int a; /* note */"]);
});
