import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { press, type, visit } from "./visit";

test("gcd steps forwards and backwards, by buttons, keys and the slider", async ({ page }) => {
  const sentence = page.locator("#sentence");
  await page.goto("./");
  await expect(page.locator(".cm-content")).toContainText("gcd");
  await page.getByRole("tab", { name: "Step" }).click();
  await expect(sentence).toHaveText("Line 12: call main()");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".frame.current")).toHaveText("gcdcalled on line 14a12b18");
  await page.getByLabel("Line", { exact: true }).fill("7");
  await press(page, "Go to line");
  await press(page, "Next ▸");
  await expect(sentence).toHaveText("Line 7: b was 18, and is now 6");
  await expect(page.locator(".slot.marked")).toHaveText("b6");
  expect((await page.locator("#editor .marked").allTextContents()).join("")).toBe("b = b - a");
  await press(page, "Out");
  await expect(page.locator("#step-output")).toHaveText("6");
  await press(page, "Over");
  await expect(sentence).toHaveText("Line 15: call print(11)");
  await press(page, "◂ Back");
  await expect(sentence).toHaveText("Line 9: gcd returns 11");
  await page.getByLabel("Position").fill("2");
  await expect(page.locator("#step-output")).toBeEmpty();
});

test("an alias is shown as one, and PostFix steps with its stack", async ({ page }) => {
  await visit(page, "int g; f(a) { a = 1 / 0; } main() { f(g); }");
  await page.getByLabel("Pass by").selectOption("reference");
  await page.getByRole("tab", { name: "Step" }).click();
  await expect(page.locator("#position")).toHaveText("Step 1 of 3");
  await page.keyboard.press("End");
  await expect(page.locator("#frames")).toContainText("alias of the global g");
  await expect(page.locator("#step-error")).toContainText("division-by-zero");

  await visit(page, "(postfix 0 5 7 swap)", "lang=postfix");
  await expect(page.locator("#position")).toHaveText("Step 1 of 4");
  await page.getByLabel("Position").fill("3");
  await expect(page.locator(".slot")).toHaveText(["15", "27"]);
});

test("an endless recursion can be stepped into", async ({ page }) => {
  await visit(page, "f(n) { while (1) { if (1) { return 2 * (1 + f(n + 1)); } } } main() { f(0); }");
  await page.getByRole("tab", { name: "Step" }).click();
  await expect(page.locator("#sentence")).toContainText("call main()");
  await page.keyboard.press("End");
  await expect(page.locator("#step-error")).toContainText("error[call-depth]");
  await expect(page.locator("#frames")).toContainText("more calls");
});

test("pointing at a token, a node or an instruction marks its source", async ({ page }) => {
  await visit(page, "int main() { printb(1.5 < 2.5); }");
  for (const [view, item, source] of [
    ["Tokens", "IDprintb", "printb"],
    ["Tree", "Binop Lessbool", "1.5 < 2.5"],
    ["LLVM IR", "fcmp olt", "1.5 < 2.5"],
  ] as const) {
    await page.getByRole("tab", { name: view }).click();
    await page.getByRole("tabpanel").locator(".row, g").filter({ hasText: item }).hover();
    await expect.poll(async () => (await page.locator("#editor .marked").allTextContents()).join("")).toBe(source);
  }
});

test("the keyboard alone reaches the views and moves through them", async ({ page }) => {
  await visit(page, "main() { print(1); }");
  await page.locator(".cm-content").focus();
  for (const key of ["Tab", "ArrowRight", "ArrowRight", "Tab"]) await page.keyboard.press(key);
  await expect(page.locator("#view-tokens .row").first()).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator("#editor .marked")).toHaveText("main");
});

test("a mark made before the pause after typing ends is kept", async ({ page }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await visit(page, "main() { print(1); }");
  await page.getByRole("tab", { name: "Tokens" }).click();
  await expect(page.locator("#view-tokens .row").first()).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator("#editor .marked")).toHaveText("main");
  await page.clock.runFor(1000);
  await expect(page.locator("#editor [class*=colour-]").first()).toBeVisible();
  await expect(page.locator("#editor .marked")).toHaveText("main");
});

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const) {
  test(`every view fits and is accessible, ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto("./");
    await type(page, "/* a */ int f(int n) { int spare; return n + 1; } int main() { print(f(2)); }");
    await expect(page.locator("#problems")).toBeVisible();
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await expect(page.getByRole("tabpanel")).toContainText(/Run|main/);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}
