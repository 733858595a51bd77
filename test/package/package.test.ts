// The tarball, installed into an empty folder outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "tessera-package-"));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
    shell: process.platform === "win32" && command !== process.execPath,
  });
const node = (...args) => run(process.execPath, args);
const write = (name, text) => writeFileSync(join(folder, name), text);

beforeAll(() => {
  const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", folder], "."));
  write("package.json", '{ "type": "module", "private": true }');
  run("npm", ["install", "--offline", "--no-audit", `./${filename}`]);
}, 240_000);

afterAll(() => rmSync(folder, { recursive: true }));

test("installs nothing else, and solves from the command line", () => {
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["tessera-vem"]);
  const args = ["--offline", "tessera", "solve", "--mesh", "quad:4", "--exact", "u=x+y", "--json"];
  const { dofs, errors } = JSON.parse(run("npx", args));
  expect(dofs).toBe(25);
  expect(JSON.parse(run("npx", ["--offline", "tessera", "list", "--json"]))[0].id).toBe("poisson");
  expect(errors.h1).toBeLessThan(1e-12);
});

const PROGRAM = `
import { InputError, listMethods, readMesh, type Solution, solve, study } from "tessera-vem";
const bytes = new TextEncoder().encode("OFF\\n4 1 0\\n0 0 0\\n2 0 0\\n2 1 0\\n0 1 0\\n4 0 1 2 3\\n");
const { mesh } = await readMesh({ name: "one.off", bytes });
const solution: Solution = await solve({ order: 2, exact: { u: "x*y" }, mesh });
const { rates } = await study({ method: "darcy-mixed", order: 0, mesh: { family: "quad", n: 4 } }, [8, 16]);
// @ts-expect-error An order is a number.
const refusal: unknown = await solve({ order: "two" }).catch((error: unknown) => error);
console.log(JSON.stringify({
  value: solution.valueAt("u", [1.5, 0.5]),
  outside: solution.valueAt("u", [3, 0]) ?? null,
  isVtu: solution.toVtu().includes("<VTKFile"),
  rate: Object.values(rates)[0],
  isRefused: refusal instanceof InputError,
  first: (await listMethods())[0].id,
}));`;

const EXPECTED = {
  value: [expect.closeTo(0.75, 12)],
  outside: null,
  isVtu: true,
  rate: expect.closeTo(1, 1),
  isRefused: true,
  first: "poisson",
};

test("exports what it promises and no more", () => {
  const names = node("--input-type=module", "-e", 'console.log(Object.keys(await import("tessera-vem")).join())');
  expect(names.trim()).toBe("InputError,listMethods,readMesh,solve,study");
});

test.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("works with its types as a module of kind %s", (module, moduleResolution) => {
  write("main.ts", PROGRAM);
  const compilerOptions = { strict: true, target: "es2022", module, moduleResolution, types: [], outDir: "out" };
  write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts"] }));
  node(resolve("node_modules/typescript/bin/tsc"));
  expect(JSON.parse(node("out/main.js"))).toEqual(EXPECTED);
});

test("bundles into a Vite app with nothing of Node's", () => {
  write("main.ts", PROGRAM);
  write("index.html", '<script type="module" src="/main.ts"></script>');
  write("vite.config.js", "export default { build: { modulePreload: false } };");
  node(resolve("node_modules/vite/bin/vite.js"), "build");
  const files = readdirSync(join(folder, "dist/assets"));
  expect(files.join()).not.toMatch(/browser-external/);
  const entry = run(process.execPath, [
    "-p",
    'fs.readFileSync("dist/index.html", "utf8").match(/assets[^"]*/)[0]',
  ]).trim();
  expect(JSON.parse(node(join("dist", entry)))).toEqual(EXPECTED);
});

test("serves the playground to this machine alone, and nothing outside it", async () => {
  const server = spawn(process.execPath, ["node_modules/tessera-vem/build/tessera.js", "--port", "0"], { cwd: folder });
  try {
    const { hostname, port } = new URL(/http\S+/.exec(String(await once(server.stdout, "data")))[0]);
    const ask = (path) => new Promise((done) => get({ hostname, port, path }, (response) => done(response.resume())));
    expect(hostname).toBe("127.0.0.1");
    expect((await ask("/")).headers["content-security-policy"]).toMatch(/default-src 'none'/);
    expect((await ask("/offline.js")).statusCode).toBe(200);
    for (const path of [
      "/../package.json",
      "/%2e%2e/package.json",
      "/..%2fbuild/tessera.js",
      "/..\\package.json",
      "/%",
      "/%00",
    ])
      expect((await ask(path)).statusCode, path).toBe(404);
  } finally {
    server.kill();
  }
});
