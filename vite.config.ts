import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import react from "@vitejs/plugin-react";
import { type Plugin, type Rolldown, transformWithOxc } from "vite";
import { defineConfig } from "vitest/config";
import { compiledModules, modulesBuild } from "./scripts/compiled-modules.ts";
import { CONTENT_POLICY } from "./src/base/policy.ts";

/** The development server needs inline scripts, so only the built page has the policy. */
const contentPolicy: Plugin = {
  name: "content-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_POLICY } },
  ],
};

/** Writes the service worker with the list of the site's files. Browsers that run the page read only woff2 fonts. */
const offline: Plugin = {
  name: "offline",
  apply: "build",
  async writeBundle({ dir = "dist" }) {
    const paths = readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/\.(ttf|woff|md)$/.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .sort();
    const hash = createHash("sha256");
    for (const path of paths) hash.update(readFileSync(path));
    const files = paths.map((path) => relative(dir, path).replaceAll(sep, "/")).filter((file) => file !== "index.html");
    const { code } = await transformWithOxc(readFileSync("workers/offline.ts", "utf8"), "offline.ts");
    const site = JSON.stringify({ version: hash.digest("hex").slice(0, 16), files });
    writeFileSync(join(dir, "offline.js"), `const SITE = ${site};\n${code}`);
  },
};

const SMALL_PAGE: Rolldown.RolldownOptions = {
  // What the page needs at once is one file: many small ones compress worse.
  output: { codeSplitting: { groups: [{ name: "page", tags: ["$initial"] }] } },
  // d3-scale-chromatic builds all its palettes with these, and the page uses two.
  treeshake: { manualPureFunctions: ["colors", "ramp"] },
};

export default defineConfig(({ isSsrBuild, mode }) => {
  if (mode === "modules") return { build: modulesBuild() };
  const isLibrary = mode === "library";
  const isSite = !isSsrBuild && !isLibrary;
  return {
    // Relative paths let the site run under any sub-path of a static host.
    base: "./",
    plugins: [react(), isSite && [contentPolicy, offline], mode === "compiled" && compiledModules],
    worker: { format: "es" },
    // The package has no dependencies: each bundle carries what it uses, with the licences.
    ssr: { noExternal: isSsrBuild ? /^(?!@?playwright)/ : undefined },
    build: {
      target: "es2023",
      copyPublicDir: isSite,
      chunkSizeWarningLimit: 1200,
      assetsInlineLimit: 0,
      rolldownOptions: isSite ? SMALL_PAGE : {},
      license: { fileName: "licences.md" },
      lib: isLibrary && { entry: "src/library/index.ts", formats: ["es"], fileName: "index" },
    },
    test: {
      include: ["test/**/*.test.ts"],
      testTimeout: 120_000,
      isolate: false,
      maxWorkers: "100%",
      execArgv: ["--max-semi-space-size=64"],
    },
  };
});
