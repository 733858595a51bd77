// Data that an exact solution gives, which can be read but not typed.
import { type ReactNode, useMemo } from "react";
import { compile } from "../../../expression/evaluate";
import { coordinatesOf } from "../../../mesh/plane/mesh";
import type { FormulaInput } from "../../../problem/method";
import { setUp } from "../../../scene/setup";
import { finalTime, sidePoint, valuesOnSide } from "../../../scene/side-values";
import { Prose } from "../controls/Tex";
import { formatNumber } from "../format";
import { useResult } from "../state/result-store";

/** About this many vertices are sampled for a range. */
const SAMPLES = 2000;
const ROUNDING = 1e-11;

function rangeText(values: Float64Array): string {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) => {
    const extreme = finite.reduce((a, b) => pick(a, b), finite[0]);
    return formatNumber(Math.abs(extreme) < ROUNDING ? 0 : extreme);
  });
  return low === high ? low : `${low} to ${high}`;
}

/** A datum's range in the result on show: over the vertices, or along one part of a plane boundary. */
export default function Derived({ datum, part }: { datum: FormulaInput; part?: string }): ReactNode {
  const shown = useResult((state) => state.shown);
  const text = useMemo(() => {
    const mesh = (shown?.picture ?? shown?.volume)?.mesh;
    if (!shown?.summary || !mesh) return undefined;
    const { data, derived, settings, condition } = setUp(shown.scene, shown.method);
    const isOwn =
      part !== undefined && shown.method.conditions.find(({ id }) => id === condition(part).kind)?.datum === datum.id;
    // A compiled text derives its loads while it solves, so no formula of them is at hand.
    if (isOwn && shown.method.source !== undefined) return "from the exact solution";
    const formulas = isOwn ? condition(part).value : data[datum.id];
    if (!formulas) return undefined;
    const t = finalTime(shown.method, settings);
    const source =
      datum.id in derived ? "derived" : shown.method.source === undefined ? "as in the example" : "as in the text";
    let components: Float64Array[];
    if (part === undefined) {
      const points = coordinatesOf(mesh).map((axis) =>
        axis.filter((_, i) => i % Math.ceil(axis.length / SAMPLES) === 0),
      );
      components = compile(formulas).run(points, { t });
    } else if (mesh.dimension === 2) {
      const edges = [...mesh.boundaryEdges].filter((edge) => mesh.partNames[mesh.edgeParts[edge]] === part);
      components = valuesOnSide(
        formulas,
        edges.flatMap((edge) => [0, 0.5, 1].map((at) => sidePoint(mesh, edge, at))),
        t,
      );
    } else return source;
    return `${components.map(rangeText).join("; ")} (${source})`;
  }, [shown, datum, part]);
  return (
    text && (
      <p className="derived muted">
        <Prose text={datum.label} />: <span>{text}</span>
      </p>
    )
  );
}
