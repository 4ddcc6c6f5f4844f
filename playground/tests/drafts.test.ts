import { expect, type Page, test } from "@playwright/test";
import { press, type } from "./visit";

const MINE = "main() { print(12345); }";

async function start(page: Page): Promise<void> {
  await page.goto("./");
  await type(page, MINE);
}

function fillStorage(): void {
  Storage.prototype.setItem = () => {
    throw new Error("full");
  };
}

async function textsOfDrafts(page: Page): Promise<string[]> {
  const texts = [];
  for (const option of await page.locator("#drafts option", { hasText: "Draft " }).filter({ hasText: ":" }).all()) {
    await page.getByLabel("My drafts").selectOption(await option.getAttribute("value"));
    texts.push(await page.locator(".cm-content").innerText());
  }
  return texts;
}

test("examples, a reload and another language leave a draft alone", async ({ page }) => {
  const text = page.locator(".cm-content");
  await start(page);
  for (const example of ["newton", "scope"]) await page.getByLabel("Examples").selectOption(example);
  await expect(page.locator("#in-force")).toContainText("dynamic scope");
  await press(page, "Back to my draft");
  await expect(text).toHaveText(MINE);
  await expect(page.locator("#in-force")).toContainText("static scope");

  await page.getByLabel("Examples").selectOption("newton");
  await page.reload();
  await expect(text).toHaveText(MINE);

  await page.getByLabel("Examples").selectOption("newton");
  for (const language of ["TIL", "MicroC"]) await page.getByLabel("Language").selectOption(language);
  await expect(text).toHaveText(MINE);
});

test("an edited example is a draft of its own, and an emptied draft is gone", async ({ page }) => {
  await start(page);
  await page.getByLabel("Examples").selectOption("newton");
  await type(page, "/* second */");
  await page.getByLabel("Examples").selectOption("gcd");
  await page.reload();
  await expect(page.locator(".cm-content")).toHaveText("/* second */");
  expect(await textsOfDrafts(page)).toEqual([MINE, "/* second */"]);
  await type(page, "");
  expect(await textsOfDrafts(page)).toEqual([MINE]);
});

test("two tabs on one draft keep both versions", async ({ page, context }) => {
  await start(page);
  const other = await context.newPage();
  await other.goto("./");
  await expect(other.locator(".cm-content")).toHaveText(MINE);
  // A browser tells a tab of another's writes only after a while. This tab goes on reading the old values.
  await page.evaluate(() => {
    const old = new Map(Object.entries<string>(localStorage));
    const current = Storage.prototype.getItem.bind(localStorage);
    Storage.prototype.getItem = (key) => old.get(key) ?? current(key);
  });
  await type(other, "/* there */");
  await type(page, "/* here */");
  await expect(other.locator("#drafts option", { hasText: "/*" })).toHaveCount(2);
  expect((await textsOfDrafts(other)).sort()).toEqual(["/* here */", "/* there */"]);
});

test("when storage fills up, what it already holds is kept", async ({ page }) => {
  await start(page);
  await page.evaluate(fillStorage);
  await type(page, "/* not stored */");
  expect(await textsOfDrafts(page)).toEqual(["/* not stored */"]);
  await page.reload();
  await expect(page.locator(".cm-content")).toHaveText(MINE);
});

test("where nothing can be stored, the page says so, and a draft lasts as long as the tab", async ({ page }) => {
  await page.addInitScript(fillStorage);
  await start(page);
  await expect(page.locator("#save")).toContainText("keeps no draft");
  await page.getByLabel("Examples").selectOption("newton");
  await press(page, "Back to my draft");
  await expect(page.locator(".cm-content")).toHaveText(MINE);
});

test("pasting over a draft keeps it, and deleting one can be undone", async ({ page }) => {
  const drafts = page.locator("#drafts option", { hasText: "Draft" }).filter({ hasText: ":" });
  await page.goto("./");
  await type(page, "main() { print(1); print(2); print(3); print(4); }");
  await type(page, "/* something else */");
  await expect(drafts).toHaveCount(2);
  await press(page, "Delete draft");
  await expect(drafts).toHaveCount(1);
  await press(page, "Undo");
  await expect(page.locator(".cm-content")).toHaveText("/* something else */");
  await expect(drafts).toHaveCount(2);
});
