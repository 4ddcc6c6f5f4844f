// `npm run bench`: prints the size of a first load, and how long a step takes to reach.

import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { visit } from "./visit";

test("the first load and the stepper", async ({ page }) => {
  const bodies = new Map<string, Promise<Buffer>>();
  page.on("response", (response) => bodies.set(response.url(), response.body()));
  await visit(
    page,
    "add(a, b) { return a + b; } main() { int i; for (i = 0; i < 14300; i = i + 1) print(add(i, i)); }",
  );
  await page.getByRole("tab", { name: "Step" }).click();
  await expect(page.locator("#position")).toContainText("Step 1 of");
  const sizes = (await Promise.all(bodies.values())).map((body) => gzipSync(body).length);
  console.log(`first load: ${(sizes.reduce((a, b) => a + b) / 1e6).toFixed(2)} MB gzipped, in ${sizes.length} files`);

  const times: number[] = [];
  for (let jump = 1; jump <= 40; jump += 1) {
    const time = await page.locator("#slider").evaluate(
      async (slider: HTMLInputElement, share) => {
        const start = performance.now();
        const shown = new Promise((done) =>
          new MutationObserver(done).observe(document.body, { childList: true, subtree: true }),
        );
        slider.valueAsNumber = Math.round(Number(slider.max) * share);
        slider.dispatchEvent(new Event("input"));
        await shown;
        slider.getBoundingClientRect();
        return performance.now() - start;
      },
      ((jump * 17) % 41) / 40,
    );
    times.push(time);
  }
  times.sort((a, b) => a - b);
  const position = await page.locator("#position").textContent();
  console.log(
    `${position?.split(" ").at(-1)} steps: median ${times[20]?.toFixed(0)} ms, slowest ${times.at(-1)?.toFixed(0)} ms`,
  );
});
