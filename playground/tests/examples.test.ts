import { expect, test } from "@playwright/test";
import { press, view } from "./visit";

test("every example fits the editor, and steps to its end", async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto("./");
  for (const language of ["Fasto", "Intex", "PostFix", "TIL", "Mx", "MicroC"]) {
    await page.getByLabel("Language").selectOption(language);
    for (const example of await page.locator("#examples option:not([hidden])").allTextContents()) {
      await page.getByLabel("Examples").selectOption(example);
      const heights = await page.locator(".cm-line").evaluateAll((lines) => lines.map((it) => it.clientHeight));
      expect.soft(Math.max(...heights), example).toBeLessThan(1.5 * Math.min(...heights));
      if (await page.getByRole("tab", { name: "Step" }).isHidden()) continue;
      if (example === "habits") await press(page, "Make all the safe fixes");
      await view(page, "Step");
      await expect(page.locator("#sentence")).toContainText(/^Line/);
      await expect(page.locator("#position")).toContainText("Step 1 of");
      await page.keyboard.press("End");
      await expect(page.locator("#sentence"), example).toContainText("The program has ended.");
    }
  }
});
