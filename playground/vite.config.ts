import { defineConfig } from "vite";
import { manual } from "./manual";

export default defineConfig({
  // Relative addresses let the folder be published under any path.
  base: "./",
  plugins: [manual],
  build: { chunkSizeWarningLimit: 1000 },
  server: { fs: { allow: [".", "../examples", "../editors/vscode"] } },
});
