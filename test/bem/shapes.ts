import { CurveElements } from "../../src/bem/curve";
import { Panel } from "../../src/bem/panel";
import { SurfaceElements } from "../../src/bem/surface";
import type { Point } from "../../src/mesh/plane/geometry";
import type { Vector } from "../../src/mesh/volume/space";

export function closedCurve(panels: Panel[], k: number, fluxDegree: number): CurveElements {
  const nodes = panels.map((_, p) => Array.from({ length: k + 1 }, (_, j) => (p * k + j) % (panels.length * k)));
  return new CurveElements(panels, nodes, k, fluxDegree);
}

export const polygonPanels = (corners: Point[]): Panel[] =>
  corners.map((corner, i) => new Panel(corner, corners[(i + 1) % corners.length]));

export function circlePanels(radius: number, count: number): Panel[] {
  const sweep = (2 * Math.PI) / count;
  const at = (i: number): Point => [radius * Math.cos((i % count) * sweep), radius * Math.sin((i % count) * sweep)];
  return Array.from(
    { length: count },
    (_, i) => new Panel(at(i), at(i + 1), { x: 0, y: 0, radius, start: i * sweep, sweep }),
  );
}

/** The surface of (−½, ½)³ with n × n squares a side, each cut into four, and its points moved by `map`. */
export function cubeSurface(n: number, map = (point: number[]): number[] => point): SurfaceElements {
  const numbers = new Map<string, number>();
  const points: number[][] = [];
  const nodes: number[][] = [];
  for (let side = 0; side < 6; side++) {
    const node = (s: number, t: number): number => {
      const turned = side < 3 ? [n, s, t] : [0, t, s];
      const point = [0, 1, 2].map((axis) => turned[(axis + side) % 3]);
      if (!numbers.has(`${point}`)) numbers.set(`${point}`, points.push(map(point.map((x) => x / n - 0.5))) - 1);
      return numbers.get(`${point}`) as number;
    };
    for (let square = 0; square < n * n; square++) {
      const [s, t] = [square % n, Math.floor(square / n)];
      const around = [node(s, t), node(s + 1, t), node(s + 1, t + 1), node(s, t + 1)];
      for (let i = 0; i < 4; i++) nodes.push([node(s + 0.5, t + 0.5), around[i], around[(i + 1) % 4]]);
    }
  }
  return new SurfaceElements(points as Vector[], nodes);
}
