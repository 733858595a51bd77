// Solves in a fresh process, as the command line would, and has Octave solve the same matrix.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { save } from "../src/cli/output-files";
import { writeMatrixMarket } from "../src/linalg/sparse/matrix-market";
import { Factorisation } from "../src/linalg/sparse/solver";
import { type Summary, summaryOf } from "../src/scene/result";
import type { SceneInput } from "../src/scene/schema";
import { solve } from "../src/scene/solve";

export interface Measurement extends Summary {
  /** The peak resident memory that the solve added to the process. */
  bytes: number;
  /** Seconds for A \ b, if Octave is installed. */
  octave?: number;
}

/** For a method that solves several systems, `lastSystemOnly` times the one that Octave gets, from its ordering on. */
export type Case = SceneInput & { lastSystemOnly?: boolean };

/** What the child process does. */
export async function measureHere({ lastSystemOnly, ...scene }: Case, matrixFile?: string): Promise<Measurement> {
  const before = process.memoryUsage.rss();
  const result = await solve(scene);
  const bytes = 1024 * process.resourceUsage().maxRSS - before;
  if (matrixFile && result.system) save(matrixFile, writeMatrixMarket(result.system.matrix, result.system.fixed));
  if (!lastSystemOnly || !result.system) return { ...summaryOf(result), bytes };
  const { matrix, fixed } = result.system;
  const start = performance.now();
  new Factorisation(matrix, { fixed }).solve(new Float64Array(matrix.pattern.size).fill(1));
  const seconds = { ...result.seconds, solve: (performance.now() - start) / 1000 };
  return { ...summaryOf(result), dofs: matrix.pattern.size, seconds, bytes };
}

function measureInChild(scene: Case, matrixFile?: string): Measurement {
  const child = spawnSync(process.execPath, [process.argv[1], "--child", JSON.stringify(scene), matrixFile ?? ""], {
    encoding: "utf8",
    timeout: 300_000,
  });
  if (child.status !== 0) throw new Error(`The solve failed: ${child.stderr}`);
  return JSON.parse(child.stdout);
}

function timeOctave(matrixFile: string, runs: number): number | undefined {
  const script = `
    crash_dumps_octave_core(false); % or a timeout leaves the matrix in the working folder
    f = fopen("${matrixFile}"); header = fgetl(f); n = fscanf(f, "%d", 3); t = fscanf(f, "%f", [3, n(3)]);
    A = sparse(t(1,:), t(2,:), t(3,:), n(1), n(2));
    if strfind(header, "symmetric") A = A + tril(A, -1)'; end
    b = A * ones(n(1), 1); best = Inf;
    for run = 1:${runs} B = A * 1; tic; x = B \\ b; best = min(best, toc); if best > 2.5 break; end; end
    printf("%f", best);`;
  // A forced OpenBLAS kernel would slow the peer down.
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
    OMP_THREAD_LIMIT: "1",
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  const { stdout } = spawnSync("octave-cli", ["--quiet", "--eval", script], {
    encoding: "utf8",
    env,
    timeout: 120_000,
  });
  return Number(stdout) || undefined;
}

/** The best of several runs, on both sides. */
export function measure(scene: Case, { runs = 3, withOctave = false } = {}): Measurement {
  const folder = mkdtempSync(join(tmpdir(), "tessera-bench-"));
  const matrixFile = join(folder, "system.mtx");
  try {
    const all = Array.from({ length: runs }, (_, run) =>
      measureInChild(scene, withOctave && run === 0 ? matrixFile : undefined),
    );
    const least = (key: keyof Summary["seconds"]): number => Math.min(...all.map(({ seconds }) => seconds[key]));
    const seconds = { mesh: least("mesh"), assemble: least("assemble"), solve: least("solve"), total: least("total") };
    return { ...all[0], seconds, octave: withOctave ? timeOctave(matrixFile, runs) : undefined };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
