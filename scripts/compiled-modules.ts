// `npm test` runs the numerics as plain JavaScript modules. Vitest's own loader reaches each import through a getter,
// which slows inner loops.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildEnvironmentOptions, normalizePath, type Plugin } from "vite";

const SOURCES = `${normalizePath(resolve("src"))}/`;
/** Vitest hands whatever is under node_modules straight to Node. */
const COMPILED = `${normalizePath(resolve("node_modules/.cache/tessera"))}/`;

const isCompiled = (path: string): boolean => path.endsWith(".ts") && !/^app\/|\/assembly\/|\.d\.ts$/.test(path);

export const modulesBuild = (): BuildEnvironmentOptions => ({
  target: "es2023",
  outDir: COMPILED,
  copyPublicDir: false,
  rolldownOptions: {
    input: readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
      .map(normalizePath)
      .filter(isCompiled)
      .map((path) => SOURCES + path),
    preserveEntrySignatures: "strict",
    output: { preserveModules: true, preserveModulesRoot: SOURCES, entryFileNames: "[name].mjs" },
  },
});

export const compiledModules: Plugin = {
  name: "compiled-modules",
  enforce: "pre",
  async resolveId(source, importer) {
    const id = (await this.resolve(source, importer))?.id;
    const path = id?.startsWith(SOURCES) && id.slice(SOURCES.length);
    return path && isCompiled(path) ? COMPILED + path.replace(/\.ts$/, ".mjs") : null;
  },
};
