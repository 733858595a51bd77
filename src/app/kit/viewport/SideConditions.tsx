import { type ReactNode, useMemo } from "react";
import { InputError } from "../../../base/errors";
import type { ConditionKind, Method } from "../../../problem/method";
import type { Scene } from "../../../scene/schema";
import { type Setup, setUp } from "../../../scene/setup";
import { finalTime, valuesOnSide } from "../../../scene/side-values";
import { plainText } from "../format";
import { edgesPath } from "./Annotations";
import { partColour } from "./colours";
import { beside, type Station, stationsOf, symbolPath } from "./side-symbols";
import type { Stage } from "./stage";

export interface SideConditionsProps {
  stage: Stage;
  scene: Scene;
  method: Method;
  /** Data that change in time are known here only at the end. */
  isMidway?: boolean;
}

interface Side {
  name: string;
  edges: number[];
  kind: ConditionKind;
  label: string;
  stations: Station[];
}

/** What an exact solution leaves on a side where it vanishes. */
const ROUNDING = 1e-11;
/** The stations that a letter of a label needs. */
const STATIONS_PER_LETTER = 0.9;

/** Gives the stations of loaded or moving sides their vectors, all to one scale. */
function measure(sides: Side[], setup: Setup, t: number): void {
  const sampled = sides.flatMap(({ name, stations }) => {
    const [x, y] = stations.length > 0 ? valuesOnSide(setup.condition(name).value, stations, t) : [];
    return y ? stations.map((station, i) => ({ station, x: x[i], y: y[i] })) : [];
  });
  const largest = sampled.reduce((most, { x, y }) => Math.max(most, Number.isFinite(x + y) ? Math.hypot(x, y) : 0), 0);
  const factor = largest > (setup.exact ? ROUNDING : 0) ? 1 / largest : 0;
  for (const { station, x, y } of sampled) station.vector = [factor * x, factor * y];
}

function sidesOf({ stage, method, isMidway }: SideConditionsProps, setup: Setup): Side[] {
  const { partNames, boundaryEdges, edgeParts } = stage.mesh;
  const stations = stationsOf(stage);
  const t = finalTime(method, setup.settings);
  const sides = partNames.flatMap((name, part) => {
    const kind = name !== method.openPart && method.conditions.find(({ id }) => id === setup.condition(name).kind);
    const edges = [...boundaryEdges].filter((edge) => edgeParts[edge] === part);
    if (!kind || edges.length === 0) return [];
    const isNamedAtZero = kind.atZero && !kind.symbol && !kind.otherData;
    const values = isNamedAtZero && valuesOnSide(setup.condition(name).value, stations[part], t);
    const label = values && values.every((own) => own.every((value) => value === 0)) ? kind.atZero : undefined;
    return [{ name, kind, label: label ?? kind.label, edges, stations: stations[part] }];
  });
  for (const symbol of ["load", "velocity"]) {
    const alike = sides.filter(({ kind }) => kind.symbol === symbol);
    measure(alike, setup, t);
    if (!isMidway) continue;
    for (const station of alike.flatMap((side) => side.stations))
      if (Math.hypot(...(station.vector ?? [0, 0])) > 1e-6) station.vector = undefined;
  }
  return sides;
}

/** Each side's symbol, in its part's colour. Where the kinds differ, one that has no symbol is named. */
export default function SideConditions(props: SideConditionsProps): ReactNode {
  const { stage, scene, method } = props;
  const setup = useMemo(() => unlessRefused(() => setUp(scene, method)), [scene, method]);
  const sides = (setup && unlessRefused(() => sidesOf(props, setup))) ?? [];
  const isMixed = new Set(sides.map(({ kind }) => kind)).size > 1;
  const isLifted = !!stage.display.heights;
  return sides.map(({ name, edges, kind: { symbol }, label, stations }) => {
    const path = symbol ? symbolPath(symbol, stations) : "";
    const carriesArrows = stations.some(({ vector = [0, 0] }) => Math.hypot(...vector) > 1e-6);
    const isInLegend = stage.display.picture.marks.some((mark) => mark.label === label);
    if (symbol ? !path : !isMixed || isInLegend) return null;
    return (
      <g key={name} className="side" data-part={name} data-symbol={symbol} style={{ color: partColour(name) }}>
        {!isLifted && <path className="rim" d={edgesPath(stage, edges)} />}
        {symbol ? (
          <path className={carriesArrows ? undefined : "support"} d={path} />
        ) : (
          <Label text={plainText(label)} stations={stations} />
        )}
      </g>
    );
  });
}

/** The solve reports a formula that cannot be read. Here it only goes undrawn. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function Label({ text, stations }: { text: string; stations: Station[] }): ReactNode {
  if (stations.length < STATIONS_PER_LETTER * text.length) return null;
  const station = stations[stations.length >> 1];
  const [u, v] = station.out;
  const degrees = (180 / Math.PI) * Math.atan2(v > 0.01 ? -u : u, Math.abs(v));
  return (
    <text dy={4} transform={`translate(${beside(station, 0, 11)}) rotate(${degrees})`}>
      {text}
    </text>
  );
}
