import { expect, test } from "@playwright/test";
import { press, view } from "./visit";

test("on a phone, the cell that has changed is in view at every step of the sieve", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await page.goto("./");
  await page.getByLabel("Examples").selectOption("sieve");
  await view(page, "Step");
  await expect(page.locator("#position")).toHaveText(/^Step 1 of \d\d+/);
  const steps = Number((await page.locator("#position").innerText()).split(" ").at(-1));
  let changes = 0;
  for (let step = 2; step <= steps; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(page.locator("#position")).toHaveText(`Step ${step} of ${steps}`);
    await expect(page.locator("#running")).toBeInViewport({ ratio: 0.9 });
    // An array formal shows the same cell again in its caller.
    const cell = page.locator(".cell.marked").first();
    if ((await cell.count()) === 0) continue;
    await expect(cell).toBeInViewport({ ratio: 0.9 });
    changes++;
  }
  expect(changes).toBeGreaterThan(50);
});

test("on a turned phone, the output is in view", async ({ page }) => {
  await page.setViewportSize({ width: 844, height: 340 });
  await page.goto("./");
  await press(page, "Run");
  await expect(page.locator("#status")).toHaveText("Finished.");
  await expect(page.locator("#output")).toBeInViewport({ ratio: 0.9 });
});
