import { defineConfig } from "vite";

/** With these headers the workers share one copy of the scene. The playground also works without them. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

export default defineConfig({
  base: "./",
  server: { headers },
  preview: { headers },
  // Vite makes this check only outside node_modules, and here the package is the repository itself.
  build: { chunkSizeWarningLimit: 1200, rolldownOptions: { checks: { ineffectiveDynamicImport: false } } },
});
