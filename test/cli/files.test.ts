// The command as a process: its files, streams and exit codes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { version } from "../../package.json";
import { save } from "../../src/cli/output-files";

const folder = mkdtempSync(join(tmpdir(), "tessera-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SCENE = '{"mesh": {"family": "quad", "n": 3}}';
const shell = (line, input = "") =>
  spawnSync(line.replaceAll("tessera", `"${process.execPath}" "${resolve("build/tessera.js")}"`), {
    shell: true,
    cwd: folder,
    input,
    encoding: "utf8",
  });

test("--version, standard input and negative values", () => {
  expect(shell("tessera --version").stdout).toBe(`${version}\n`);
  expect(JSON.parse(shell("tessera solve - --json", SCENE).stdout).cells).toBe(9);
  expect(
    JSON.parse(shell("tessera mesh info - --json", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n").stdout).measure,
  ).toBe(0.5);
  const sweep = shell("tessera sweep --method brinkman --mesh quad:2 --over q --values -0.25,-0.1 --seed -3 --json");
  expect(JSON.parse(sweep.stdout).points.map(({ value }) => value)).toEqual([-0.25, -0.1]);
});

test.each([
  ["solve --matrix s.json", "holds something else"],
  ["solve s.json --matrix ./s.json", "named twice"],
  ["solve --out a.vtu --matrix a.vtu", "named twice"],
  // The scene itself would be refused, so this shows that outputs are checked first.
  ["solve --order 9 --out no/a.vtu", "Cannot write"],
])("%s is refused, and the scene is kept", (line, cause) => {
  writeFileSync(join(folder, "s.json"), SCENE);
  expect(shell(`tessera ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(readFileSync(join(folder, "s.json"), "utf8")).toBe(SCENE);
});

test("a matrix replaces an earlier one", () => {
  for (const n of [2, 3]) expect(shell(`tessera solve --mesh quad:${n} --matrix a.txt`).status).toBe(0);
  expect(readFileSync(join(folder, "a.txt"), "utf8")).toContain("\n4 4 ");
});

test("a write that fails leaves the old file and nothing else", () => {
  const own = mkdtempSync(join(folder, "write-"));
  writeFileSync(join(own, "old.off"), "old");
  function* failing() {
    yield new Uint8Array(10);
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  }
  expect(() => save(join(own, "old.off"), failing())).toThrow("the disk is full");
  expect(readdirSync(own)).toEqual(["old.off"]);
  expect(readFileSync(join(own, "old.off"), "utf8")).toBe("old");
});

test.runIf(existsSync("/dev/full"))("results that cannot be written fail, and warnings that cannot do not", () => {
  expect(shell("tessera solve --mesh quad:2 > /dev/full")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("full"),
  });
  for (const redirect of ["2> /dev/full", "2>&-"])
    expect(shell(`tessera verify laplace-eigen --table "order 1" ${redirect}`).status).toBe(0);
});
