import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the folder be published under any path.
  base: "./",
  build: { chunkSizeWarningLimit: 1000 },
  server: { fs: { allow: [".", "../examples"] } },
});
