import { defineConfig } from "@playwright/test";
import { LAUNCH } from "./browser";

// The page is served from a subfolder, as most hosts will serve it.
const ADDRESS = "http://localhost:4179/some/course/";

export default defineConfig({
  testDir: "tests",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 1,
  use: { baseURL: ADDRESS, launchOptions: LAUNCH, viewport: { width: 1366, height: 768 } },
  webServer: { command: "vite preview --port 4179 --strictPort --base /some/course/", url: ADDRESS },
  projects: [
    { name: "tests", testMatch: "*.test.ts" },
    { name: "bench", testMatch: "bench.ts" },
  ],
});
