// Problems as text: beside the built-in method, and from an edit to the arrays that the page draws.
import { median } from "d3-array";
import { solveLive } from "../src/picture/live";
import { parseScene } from "../src/scene/schema";
import { Session } from "../src/scene/session";
import { measure } from "./measure";
import { heading, milliseconds, ratio, row, seconds } from "./report";

const EDITS = 21;

const poisson = (order: number): string => `data f = 0
exact u = sin(pi x) sin(pi y)
find u in H1(${order}) with u = 0 on boundary
for all v:
  (grad u, grad v) = (f, v)`;

const EDITED: Record<string, (number: string) => string> = {
  "Poisson's problem": (c) => `find u in H1(2) with u = 0 on boundary
for all v:
  ((1 + ${c} x) grad u, grad v) = (sin(3 y), v)`,
  elasticity: (c) => `find u in H1(2)^2 with u = 0 on left
let sigma(w) = 2 eps w + ${c} (div w) I
for all v:
  (sigma(u), eps v) = ([0, -1], v)
show u as displacement, stress = sigma(u)`,
};

/** Each edit makes a new text, which is compiled, solved and sampled in one session, as in the page's worker. */
async function editLatency(textWith: (number: string) => string): Promise<number> {
  const session = new Session();
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const scene = parseScene({ source: textWith(`1.${edit}1`), mesh: { family: "cvt", n: 16 } });
    const start = performance.now();
    const outcome = await solveLive(scene, session);
    if ("failure" in outcome) throw new Error(outcome.failure.message);
    times.push(performance.now() - start);
  }
  return median(times) ?? Number.NaN;
}

export async function benchLanguage(): Promise<void> {
  heading("Poisson's problem as text", "mesh", "unknowns", "typed", "built-in", "typed ÷ built-in");
  for (const [order, family, n] of [
    [1, "voronoi", 200],
    [3, "voronoi", 60],
  ] as const) {
    const mesh = { family, n };
    const typed = measure({ source: poisson(order), mesh });
    const own = measure({ example: "none", order, exact: { u: "sin(pi*x)*sin(pi*y)" }, mesh });
    const [a, b] = [typed, own].map(({ seconds: { total, mesh: meshing } }) => total - meshing);
    row(`${family}:${n}, order ${order}`, typed.dofs.toLocaleString("en"), seconds(a), seconds(b), ratio(a, b));
  }
  heading("From an edit to new field arrays, on 256 cells at order 2", "problem", "median");
  for (const [name, textWith] of Object.entries(EDITED)) row(name, milliseconds(await editLatency(textWith)));
}
