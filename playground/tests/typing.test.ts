import { expect, type Page, test } from "@playwright/test";
import { TYPED } from "./typed";

async function startEmpty(page: Page, language: string): Promise<void> {
  await page.goto("./");
  await page.getByLabel("Language").selectOption(language);
  await page.getByLabel("My drafts").selectOption("New program");
  await page.locator(".cm-content").focus();
}

function lines(page: Page): Promise<string[]> {
  return page.locator(".cm-line").allTextContents();
}

for (const typed of TYPED) {
  test(typed.name, async ({ page }) => {
    await startEmpty(page, typed.lang);
    await page.keyboard.type(typed.keys);
    if (typed.comments) await page.keyboard.press("Control+/");
    expect(await lines(page)).toEqual(typed.lines);
  });
}

test("Tab indents, and after Escape leaves the editor", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("int a;");
  await page.keyboard.press("Tab");
  expect(await lines(page)).toEqual(["  int a;"]);
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  await expect(page.getByRole("tab", { name: "Output" })).toBeFocused();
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

test("a line that cannot be made a comment says why", async ({ page }) => {
  await startEmpty(page, "MicroC");
  await page.keyboard.type("int a; /* note */");
  await page.keyboard.press("Control+/");
  await expect(page.locator("#notice")).toContainText("do not nest");
});
