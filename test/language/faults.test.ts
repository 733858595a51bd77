// Each fault gets its line, its cause and a remedy, and no text gets anything but a result or an InputError.
import katex from "katex";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { compileText } from "../../src/language/compile";
import { explain } from "../../src/language/explain";
import { templates } from "../../src/language/templates";
import { seededRandom } from "../../src/linalg/dense/vector";
import { solve } from "../../src/scene/solve";
import { IS_THOROUGH } from "../thorough";

const FIND = "find u in H1(1) with u = 0 on boundary\n";
const form = (equation) => `${FIND}for all v:\n  ${equation}`;
const POISSON = form("(grad u, grad v) = (1, v)");
const withConditions = (conditions, space = "H1(1)") =>
  `find u in ${space} ${conditions}\nfor all v:\n  (grad u, grad v) = (1, v)`;
const STOKES = "for all v, q:\n  (grad u, grad v) - (p, div v) = 0\n  (div u, q) = 0";
const doubling = Array.from({ length: 40 }, (_, i) => `let f${i + 1}(w) = f${i}(w) + f${i}(sin(w))`).join("\n");

test.each([
  ["", 1, "names no unknown"],
  [FIND, 1, "no equation"],
  [form("-(lap u, v) = (1, v)"), 3, "integrate by parts"],
  [form("(u_t, v) = (1, v)"), 3, "write du/dt"],
  [form("(u_x, v) = (1, v)"), 3, "write dx(u)"],
  [form("d/dt (u, v) = (1, v)"), 3, "(du/dt, v)"],
  [form("int(grad u.grad v) dx = int(v) dx"), 3, "with no dx"],
  [`${FIND}forall v: (u, v) = 0`, 2, "did you mean for all"],
  [`${FIND}minimise int(u)`, 1, "linear in u"],
  [withConditions("such that u = 0 on left"), 1, 'follow "with"'],
  [withConditions("with u = 0 on left, right"), 1, "left + right"],
  [withConditions("with u = 0 on left and right"), 1, "join places with +"],
  [withConditions("with u = 0 on x = 0"), 1, "part inlet where"],
  [withConditions("with u > 0"), 1, "write >="],
  [withConditions("", "H^1(1)"), 1, "write H1(k)"],
  [`${POISSON}\nreport a = mean(u)`, 4, "int(u)/int(1)"],
  [`${POISSON}\ndomain l-shape`, 4, "in quotes"],
  [`fnid u in H1(1)`, 1, "did you mean find"],
  [`a = 1\n${POISSON}`, 1, "write let a"],
  [form("(grad u, grad v = (1, v)"), 3, "one equals sign"],
  [form("(grad u, grad v) = (1, v"), 3, "never closed"],
  [form("(grad u, grad v)"), 3, "no right side"],
  [form("(grad u, grad v) = (f, v)"), 3, '"f" is not known'],
  [form("nu (grad u, grad v) = (1, v)"), 3, '"nu" is not known'],
  [form("(gradu, grad v) = (1, v)"), 3, "write grad u"],
  [form("(grad u, v) = (1, v)"), 3, "a vector of 2 and a scalar"],
  [form("(grad u grad v, 1) = (1, v)"), 3, "dot product"],
  [form("(div u, v) = (1, v)"), 3, "div takes a vector"],
  [form("(grad u, grad v) = (1, v^2)"), 3, "not linear in the test function"],
  [form("(grad u, grad v) = (1, u)"), 3, "no test function"],
  [form("(grad u, grad v) = v"), 3, "outside all integrals"],
  [form("(grad u, grad v) = int(u) int(v)"), 3, "c in R"],
  [form("(grad u, grad v) = (u(1 - u), v)"), 3, "with a space"],
  [form("(grad u, grad v) = (1/2 x, v)"), 3, "two ways"],
  [form("(grad u, grad v) = (e^-x y, v)"), 3, "two ways"],
  [form("(grad u, grad v) = (lap u^2, v)"), 3, "two ways"],
  [form("(grad u, grad v) = (sin x, v)"), 3, "needs brackets"],
  [form("(grad u, grad v) = (t, v)"), 3, "no time"],
  [form("(grad u, grad v) = (z, v)"), 3, "no z in the plane"],
  [form("(grad u, grad v) = (n[1], v)"), 3, "no normal inside"],
  [form("(grad u, grad v) = (x[0], v)"), 3, "no components"],
  [form("(grad u, grad v) = (1, v)_tpo"), 3, "write top"],
  [form("(grad u, grad v) = (log(x - 0.5), v)"), 3, "no finite value"],
  [form("(grad u, grad v) = v(2, 2)"), 3, "outside the mesh"],
  [form("(grad u, grad v) + (grad u.n, v)_edges = 0"), 3, "two values"],
  [form("(grad u, grad v) + (avg(grad u).n, v)_edges = 0"), 3, "changes sign"],
  [form("(hess u, hess v) = (1, v)"), 3, "use H2"],
  [form("(grad u, grad v) = (proj(u, 3), v)"), 3, "up to degree 1"],
  [form("(norm(grad u) grad u, grad v) = (1, v)"), 3, "write an S"],
  [form("(grad u, grad v) = 50 (exp(u), v)"), 2, "Newton's method"],
  [withConditions(""), 1, "add mean u = 0"],
  [withConditions("with mean u = 0"), 1, "do not balance"],
  [withConditions("with u = 0"), 1, "does not say where"],
  [withConditions("with du/dn = 0 on top"), 1, "natural condition"],
  [withConditions("with u = [0, 1] on top"), 1, "a scalar and a vector"],
  [withConditions("with u = 1/x on left"), 1, "not finite"],
  [withConditions("with u(0.31, 0.4) = 0"), 1, "no vertex"],
  [withConditions("with u = 0 on top", "P(1)"), 1, "Nitsche"],
  [withConditions("", "H1(0)"), 1, "choose from 1"],
  [withConditions("", "L2(1)"), 1, "write P"],
  [withConditions("", "Hdiv(0)"), 3, "a divergence and no other"],
  [`find u in H1(1)^d with u[1] = 0 on left\nfor all v: (eps u, eps v) = 0`, 1, "free to slide"],
  [`find u in H2(2) with u = 0 on left\nfor all v: (hess u, hess v) = (1, v)`, 1, "free to tilt"],
  [`find u in H1(2)^d, p in P(1) with u = 0 on boundary\n${STOKES}`, 1, "add mean p = 0"],
  [`find u in H1(2)^d, p in P(1) with u = [x, 0] on boundary, mean p = 0\n${STOKES}`, 1, "do not balance, by 1"],
  [`find u in H1(2)^d, p in P(1)\nfor all v:\n (grad u, grad v) = 0`, 2, "one test function for each"],
  [`find u in Hdiv(0)\nfor all v: (u, v) = ([1, 0], v)_top`, 2, "only the normal part"],
  [`find u in H1(1), lowest 2 lambda\nfor all v: (grad u, grad v) + (dx u, v) = lambda (u, v)`, 2, "not symmetric"],
  [`time t in 0..1, 9 steps, rk4\n${form("(du/dt, v) = 0")}`, 1, "choose from euler"],
  [`time t in 0..1, 1e9 steps\n${form("(du/dt, v) = 0")}`, 1, "100000 time steps"],
  [`let a = b, b = a\n${form("(grad u, grad v) = (a, v)")}`, 1, "defined by itself"],
  [`param a = 1\nlet a = 2\n${POISSON}`, 2, "declared in line 1"],
  [`param a = 9 in 0..1\n${POISSON}`, 1, "must lie in its range"],
  [`${POISSON}\nreport field = u`, 4, "must be a number"],
  [`${POISSON}\nshow u as velocity`, 4, "cannot be shown"],
  [`${POISSON}\n#${"x".repeat(30_000)}`, 4, "limit of 20000"],
  [form(`(grad u, grad v) = (${"(".repeat(500)}1${")".repeat(500)}, v)`), 3, "nested"],
  [form(`(grad u, grad v) = (${"x + ".repeat(3000)}1, v)`), 3, "in a row"],
  [`let f0(w) = w\n${doubling}\n${form("(grad u, grad v) = (f40(x), v)")}`, undefined, "expands to over"],
  [withConditions("", "H1(8)^(5, 5)").replace("(1, v)", "0"), 1, "the limit is 2,000"],
])("fault %# gets its line, cause and remedy", async (source, line, cause) => {
  const error = await solve({ source, mesh: { family: "cvt", n: 4 } }).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error, source.slice(0, 200)).toBeInstanceOf(InputError);
  expect(error.message).toContain(cause);
  expect(error.message).toMatch(new RegExp(`^In line ${line ?? "\\d+"}, [^\\n]+: [^\\n]+\\.$`));
});

const WORDS = [
  ..."u v p q k d n h x t I pi lambda 0 1 2 -1 0.5 1e999 ( ) [ ] , + - * / ^ . : = >= < _ | .. on in at with start mean".split(
    " ",
  ),
  ..."grad div curl eps hess lap dx jump( avg( int( S( proj( ritz( lag( old( exact( reaction( if( norm( det( max( du/dt du/dn".split(
    " ",
  ),
  ..."boundary edges left _edges _top H2 Hdiv P R constructor __proto__ toString \\frac $ <b> \n \n\t".split(" "),
];

test.each(templates.map(({ id, source }, place) => [id, source, place]))(
  "seeded mutations of %s give a result or an InputError",
  async (id, whole, place) => {
    const random = seededRandom(Number(process.env.FUZZ_SEED ?? 1) + place);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const dimension = id === "solid" ? 3 : 2;
    const tokens = whole
      .replace(/\d+ steps/, "2 steps")
      .replace(/#.*/g, "")
      .match(/\w+|\s+|[^]/g);
    for (let round = 0; round < (IS_THOROUGH ? 1500 : 100); round++) {
      const mutated = [...tokens];
      for (let changes = 1 + Math.floor(2 * random() ** 3); changes > 0; changes--) {
        const at = Math.floor(random() * mutated.length);
        const isName = /^\w/.test(mutated[at]);
        const word = isName && random() < 0.6 ? pick(tokens.filter((token) => /^\w/.test(token))) : pick(WORDS);
        mutated.splice(at, ...pick([[1], [1, word], [1, word], [0, `${word} `]]));
      }
      const source = mutated.join("");
      try {
        const { equation } = compileText(source, dimension);
        const { spaces, weak, discrete, strong } = explain(source, { dimension });
        for (const tex of [equation, spaces, ...weak, ...discrete, ...Object.values(strong).flat()])
          katex.renderToString(tex, { strict: false });
        if (round % 2 === 0) await solve({ source, mesh: { family: dimension === 3 ? "cube" : "voronoi", n: 2 } });
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`${source}\n${error.stack}`);
        expect(error.message, source).not.toMatch(/undefined|\[object/);
      }
    }
  },
);
