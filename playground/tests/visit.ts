import { expect, type Page } from "@playwright/test";

/** Opens a program by a link that is written as a person would write it. */
export async function visit(page: Page, code: string, settings = "lang=microc"): Promise<void> {
  await page.goto(`./#${settings}&code=${encodeURIComponent(code)}`);
  await expect(page.locator(".cm-content")).toContainText(code.replaceAll("\n", "").slice(0, 12));
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function run(page: Page, code: string, settings?: string): Promise<void> {
  await visit(page, code, settings);
  await press(page, "Run");
}

export async function view(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
}

export async function choose(page: Page, setting: string, value: string): Promise<void> {
  if (await page.getByLabel(setting, { exact: true }).isHidden()) await page.locator("summary").click();
  await page.getByLabel(setting, { exact: true }).selectOption(value);
}

export async function type(page: Page, code: string): Promise<void> {
  await page.locator(".cm-content").fill(code);
}
