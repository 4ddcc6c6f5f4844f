import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { choose, press, type, view, visit } from "./visit";

test("gcd steps forwards and backwards, by buttons, keys and the slider", async ({ page }) => {
  const sentence = page.locator("#sentence");
  await page.goto("./");
  await expect(page.locator(".cm-content")).toContainText("gcd");
  await view(page, "Step");
  await expect(sentence).toHaveText("Line 12: call main()");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".frame.current")).toHaveText("gcda12b18from line 14");
  await page.getByLabel("Line", { exact: true }).fill("7");
  await press(page, "Go to line");
  await press(page, "Next ▸");
  await expect(sentence).toHaveText("Line 7: b was 18, and is now 6");
  await expect(page.locator(".slot:has(.marked)")).toHaveText("b6");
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
  await choose(page, "Pass by", "reference");
  await view(page, "Step");
  await expect(page.locator("#position")).toHaveText("Step 1 of 3");
  await page.keyboard.press("End");
  await expect(page.locator("#frames")).toContainText("alias of the global g");
  await expect(page.locator("#step-error")).toContainText("division-by-zero");

  await visit(page, "(postfix 0 5 7 swap)", "lang=postfix&view=step");
  await expect(page.locator("#position")).toHaveText("Step 1 of 4");
  await page.getByLabel("Position").fill("3");
  await expect(page.locator(".slot")).toHaveText(["top5", "#27"]);
});

test("an endless recursion can be stepped into", async ({ page }) => {
  await visit(page, "f(n) { while (1) { if (1) { return 2 * (1 + f(n + 1)); } } } main() { f(0); }");
  await view(page, "Step");
  await expect(page.locator("#sentence")).toContainText("call main()");
  await page.keyboard.press("End");
  await expect(page.locator("#step-error")).toContainText("error[call-depth]");
  await expect(page.locator("#frames")).toContainText("more calls");
});

test("pointing at a token, a node or an instruction marks its source", async ({ page }) => {
  await visit(page, "int main() { printb(1.5 < 2.5); }");
  for (const [name, item, source] of [
    ["Tokens", "IDprintb", "printb"],
    ["Tree", "Binop Lessbool", "1.5 < 2.5"],
    ["LLVM IR", "fcmp olt", "1.5 < 2.5"],
  ] as const) {
    await view(page, name);
    await page.getByRole("tabpanel").locator(".row, g").filter({ hasText: item }).hover();
    await expect.poll(async () => (await page.locator("#editor .marked").allTextContents()).join("")).toBe(source);
  }
});

test("a click in the source marks its token, its node and its instructions", async ({ page }) => {
  await visit(page, "int main() { int a; a = 6; print(a * 7); }");
  await view(page, "LLVM IR");
  await expect(page.locator(".row .colour-type").first()).toHaveText(/i8|i32/);
  await page.locator("#editor .colour-operator", { hasText: "*" }).click({ position: { x: 1, y: 8 } });
  for (const [name, item] of [
    ["LLVM IR", /= mul i32/],
    ["Tree", /Binop Mult/],
    ["Tokens", /TIMES/],
  ] as const) {
    await view(page, name);
    await expect(page.getByRole("tabpanel").locator(".marked")).toHaveText(item);
  }
});

test("LLVM IR is not shown for rules that it does not follow", async ({ page }) => {
  await visit(page, "int main() { print(1); }", "view=translation");
  await expect(page.getByRole("tabpanel")).toContainText("@main");
  await choose(page, "Pass by", "reference");
  await expect(page.getByRole("tabpanel")).toHaveText(/^LLVM IR is made only for passing by value/);
});

for (const [width, height] of [
  [1440, 900],
  [1366, 650],
  [390, 844],
] as const) {
  test(`Step keeps the running call, the globals and the output in view at ${width} by ${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    const code = "int g;\nf(n) {\n  print(n);\n  g = n;\n  f(n + 1);\n}\nmain() { f(1); }";
    await visit(page, code, "step=119");
    await expect(page.locator("#sentence")).toHaveText("Line 3: call print(30)");
    await press(page, "Next ▸");
    await expect(page.locator("#globals .marked")).toHaveText("30");
    await expect(page.locator(".frame.current")).toContainText("n30");
    await expect(page.locator("#editor .next-line")).toHaveText("f(n + 1);");
    for (const part of ["#sentence", ".frame.current", "#globals .frame", "#step-output", "#editor .next-line"]) {
      await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
    }
    const hiddenBelow = await page
      .locator("#step-output")
      .evaluate((it) => it.scrollHeight - it.scrollTop - it.clientHeight);
    expect(hiddenBelow).toBeLessThan(2);
  });
}

test("the keyboard alone reaches the views and moves through them", async ({ page }) => {
  await visit(page, "main() { print(1); }");
  await page.locator(".cm-content").focus();
  for (const key of ["Escape", "Tab", "ArrowRight", "ArrowRight", "Tab"]) await page.keyboard.press(key);
  await expect(page.locator("#view-tokens .row").first()).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator("#editor .marked")).toHaveText("main");
});

test("a mark made before the pause after typing ends is kept", async ({ page }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await visit(page, "main() { print(1); }");
  await view(page, "Tokens");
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
