import { formatCount } from "../src/base/errors";
import type { CurveElements } from "../src/bem/curve";
import { helmholtzKernel, laplaceKernel } from "../src/bem/kernels";
import { solve } from "../src/scene/solve";
import { circlePanels, closedCurve, cubeSurface, polygonPanels } from "../test/bem/shapes";
import { heading, row, seconds } from "./report";

const RUNS = 3;

function laplace(elements: CurveElements): void {
  elements.hypersingular(elements.layers(laplaceKernel())[0].V);
}

function leastSeconds(work: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

/** The dense matrices for about 1,000 fluxes, and whole solves in 3D, which the methods' section leaves out. */
export async function benchBem(): Promise<void> {
  heading("BEM matrices for 1,000 boundary unknowns", "operators", "panels", "flux unknowns", "time");
  const report = (
    title: string,
    { nodes, fluxCount }: Pick<CurveElements, "nodes" | "fluxCount">,
    work: () => unknown,
  ): void => row(title, formatCount(nodes.length), formatCount(fluxCount), seconds(leastSeconds(work)));

  const polygon = closedCurve(polygonPanels(circlePanels(1, 1000).map(({ from }) => from)), 1, 0);
  report("Laplace V, K and W on a polygon, order 1", polygon, () => laplace(polygon));
  for (const order of [1, 3]) {
    const circle = closedCurve(circlePanels(2, 1000 / (order + 1)), order, order);
    report(`Helmholtz V and K on arcs, κ = 10, order ${order}`, circle, () => circle.layers(helmholtzKernel(10)));
  }
  const cube = cubeSurface(7);
  report("Laplace V, K and W on a cube's surface", cube, () => cube.hypersingular(cube.layers().V));

  heading("transmission-bem in 3D", "mesh", "unknowns", "assemble", "solve", "all");
  for (const n of [4, 8, 12]) {
    const { dofs, seconds: own } = await solve({ method: "transmission-bem", mesh: { family: "cube", n } });
    row(`cube:${n}`, formatCount(dofs), seconds(own.assemble), seconds(own.solve), seconds(own.total));
  }
}
