import { expect, test } from "@playwright/test";
import { choose, press, run, type, view, visit } from "./visit";

test("every language runs its examples, and nothing is loaded from elsewhere", async ({ page, baseURL }) => {
  const addresses: string[] = [];
  page.on("request", (request) => addresses.push(request.url()));
  await page.goto("./");
  for (const language of ["Fasto", "Intex", "PostFix", "TIL", "MicroC", "Mx"]) {
    await page.getByLabel("Language").selectOption(language);
    await press(page, "Run");
    await expect(page.locator("#status")).toHaveText("Finished.");
    await expect(page.locator("#output")).toContainText(/\d/);
  }
  for (const example of ["ripples", "rossler"]) {
    await page.getByLabel("Examples").selectOption(example);
    await page.keyboard.press("Control+Enter");
    await expect(page.locator("#output img").first()).not.toHaveJSProperty("naturalWidth", 0);
  }
  expect(addresses.filter((it) => !it.startsWith(baseURL ?? "?") && !it.startsWith("blob:"))).toEqual([]);
});

test("input, arguments and the edition reach the program", async ({ page }) => {
  await run(page, "writeint(readint() * 2);", "lang=til&stdin=21");
  await expect(page.locator("#output")).toHaveText("42");
  await run(page, "(postfix 2 sub)", "lang=postfix&args=1%209");
  await expect(page.locator("#output")).toHaveText("8");
  await run(page, "int main() { printf(1.5); }", "lang=microc&edition=2016");
  await expect(page.locator("#output")).toContainText("error[not-in-edition]");
});

test("colours, errors, fixes, hover and formatting follow the typing", async ({ page }) => {
  await page.goto("./");
  await type(page, "int main() { /*😀*/ int n; n = 1; n++; print(n); }");
  await expect(page.locator("#problems")).toContainText("no ++ operator");
  await press(page, "Fix");
  await expect(page.locator("#problems")).toBeHidden();
  await page.locator(".colour-function", { hasText: "print" }).hover();
  await expect(page.locator(".hover")).toContainText("void print(int value)");
  await press(page, "Format");
  await expect(page.locator(".cm-line", { hasText: /^ {2}n = n \+ 1;$/ })).toBeVisible();
});

test("Stop ends an endless loop, and keeps even an unfinished line", async ({ page }) => {
  await run(page, 'write("so far"); while true do end', "lang=til");
  await expect(page.locator("#output")).toHaveText("so far");
  await press(page, "Stop");
  await expect(page.locator("#output")).toContainText(/^so far\n.*interrupted/);
  await run(page, "main() { print(7); }");
  await expect(page.locator("#output")).toHaveText("7");
});

test("recursion 1,000 deep runs, and endless recursion is an ordinary error", async ({ page }) => {
  const microc = "f(n) { if (n == 0) return 0; return 1 + f(n - 1); } main() { print(f(N)); }";
  for (const [settings, code] of [
    ["lang=microc", microc],
    ["lang=microc&pass=reference", microc],
    ["lang=fasto", "fun int f(int n) = if n == 0 then 0 else 1 + f(n - 1) fun int main() = write(f(N))"],
    ["lang=mx", "func f(n) { if (n == 0) { return 0; } return 1 + f(n - 1); } print(f(N));"],
  ] as const) {
    await run(page, code.replace("N", "1000"), settings);
    await expect(page.locator("#output")).toHaveText("1000");
    await run(page, code.replace("N", "0 - 1"), settings);
    await expect(page.locator("#output")).toContainText("error[call-depth]");
  }
});

test("the other limits give diagnostics too", async ({ page }) => {
  for (const [code, error] of [
    ["main() { while (1) print(12345); }", "the page's limit is 200 kB"],
    ["main() { while (1) { } }", "error[step-limit]"],
    [`main() { print(${"(".repeat(5000)}1${")".repeat(5000)}); }`, "200"],
    [`f() { return ${"1 + (".repeat(150)}f()${")".repeat(150)}; } main() { f(); }`, "error[call-depth]"],
  ] as const) {
    await run(page, code);
    await expect(page.locator("#output .failure")).toContainText(error, { timeout: 100_000 });
  }
});

test("output from before a change says so", async ({ page }) => {
  await run(page, "main() { print(1); }");
  await expect(page.locator("#status")).toHaveText("Finished.");
  await choose(page, "Scope", "dynamic");
  await expect(page.locator("#status")).toContainText("from before your last change");
  await choose(page, "Scope", "static");
  await expect(page.locator("#status")).toHaveText("Finished.");
  await type(page, "main() { print(2); }");
  await expect(page.locator("#status")).toContainText("from before your last change");
});

test("a name that dynamic scope supplies is not called undeclared", async ({ page }) => {
  await visit(page, "show() { print(n); } main() { int n; n = 7; show(); }");
  await expect(page.locator("#problems")).toContainText("undeclared");
  await choose(page, "Scope", "dynamic");
  await expect(page.locator("#problems")).toBeHidden();
});

test("of many errors the first is shown, in the terminal's colours", async ({ page }) => {
  await run(page, `int main() {\n  int n;\n${"  n++;\n".repeat(15)}}`);
  await expect(page.locator("#status")).toHaveText("Stopped by 15 errors. The first is on line 3.");
  await expect(page.locator("#output .error").first()).toHaveText("error[increment-operator]");
  await expect(page.locator("#output .error").first()).toBeInViewport();
  await expect(page.locator("#output .margin").first()).toHaveText("┌─");
  await expect(page.locator("#problems code").first()).toHaveText("++");
  await expect(page.locator("#output code").first()).toHaveText("++");
  await expect(page.locator("#problems")).not.toContainText("`");

  await run(page, "main() { /* `mine` */ x; }");
  await expect(page.locator("#output")).toContainText("/* `mine` */");
});

test("a run-time error is marked in the editor until the program changes", async ({ page }) => {
  await run(page, "main() {\n  int n;\n  print(6 / n);\n}");
  await expect(page.locator(".failed-line")).toHaveText("print(6 / n);");
  await page.locator(".cm-content").press("Enter");
  await expect(page.locator(".failed-line")).toHaveCount(0);
});

test("messages name the page's controls", async ({ page }) => {
  for (const [code, settings, advice] of [
    ["f() { f(); } main() { f(); }", "lang=microc", "this page allows no deeper calls"],
    ["int main() { print(7 % 2); }", "lang=microc", "/* microc: --extend remainder */"],
    ["var n; read n;", "lang=til", "type it in Input"],
    ["(postfix 2 add)", "lang=postfix", "type them in Arguments"],
  ] as const) {
    await run(page, code, settings);
    await expect(page.locator("#output")).toContainText(advice);
  }
});

test("the manual is beside the page", async ({ page }) => {
  await page.goto("./");
  await page.goto((await page.getByRole("link", { name: "Manual" }).getAttribute("href")) ?? "");
  await page.getByRole("link", { name: "Tour", exact: true }).first().click();
  await expect(page.locator("pre").first()).toContainText("main");
});

test("markup in a program or its output stays text", async ({ page }) => {
  const markup = "<script>document.title='x'</script><img src=x>";
  await visit(page, `write("${markup}");`, "lang=til");
  for (const name of ["Tokens", "Tree"]) {
    await view(page, name);
    await expect(page.getByRole("tabpanel")).toContainText("<script>");
  }
  await press(page, "Run");
  await expect(page.locator("#output")).toHaveText(markup);
  await expect(page.locator("main script, main img[src=x]")).toHaveCount(0);
});
