import { type ReactNode, useEffect, useEffectEvent } from "react";
import { maxAbs } from "../../../linalg/dense/vector";
import type { CellView } from "../../../microscope/inspect";
import type { FunctionSheets, Sheet } from "../../../microscope/sheets";
import type { Method } from "../../../problem/method";
import { Segmented } from "../../kit/controls/buttons";
import { Prose } from "../../kit/controls/Tex";
import { formatNumber, plainText } from "../../kit/format";
import { useMethod } from "../../kit/state/scene-store";
import { focusOn, useUi } from "../../kit/state/ui-store";
import { boundsOf, scalarsOn, spanOf } from "./framing";
import { SheetPicture } from "./SheetPicture";
import { turnToShow } from "./turning";

const COMPONENT_NAMES: Record<number, string[]> = { 2: ["x", "y"], 4: ["xx", "xy", "yx", "yy"] };

/** In a complex method, two components are the parts of one number. */
export const componentNames = (count: number, { isComplex }: Method): string[] =>
  isComplex && count === 2
    ? ["Re", "Im"]
    : (COMPONENT_NAMES[count] ?? Array.from({ length: count }, (_, i) => String(i + 1)));

const hasArrows = (count: number, { isComplex }: Method): boolean => count in COMPONENT_NAMES && !isComplex;

/** The component to draw as a surface, or none for arrows. */
function useComponent({ projection: { values } }: FunctionSheets): number | undefined {
  const chosen = useUi((state) => state.focus.component);
  const method = useMethod();
  if (chosen !== undefined && values[chosen]) return chosen;
  if (hasArrows(values.length, method)) return undefined;
  const sizes = values.map((component) => maxAbs(component));
  return sizes.indexOf(Math.max(...sizes));
}

export function ComponentChoice({ sheets }: { sheets: FunctionSheets }): ReactNode {
  const component = useComponent(sheets);
  const method = useMethod();
  const count = sheets.projection.values.length;
  if (count === 1) return null;
  return (
    <Segmented<number | undefined>
      label="Draw as"
      options={[
        ...(hasArrows(count, method) ? [[undefined, "Arrows"] as const] : []),
        ...componentNames(count, method).map((name, i) => [i, name] as const),
      ]}
      isChosen={(value) => value === component}
      onChoose={(value) => focusOn({ component: value })}
    />
  );
}

interface SheetsProps {
  view: CellView;
  sheets: FunctionSheets;
  /** The pictures to draw, by their captions. */
  captions: Partial<Record<"virtual" | "projection" | "difference", string>>;
}

/** A function's pictures, all at one scale of height. The difference has colours of its own. */
export function Sheets({ view, sheets, captions }: SheetsProps): ReactNode {
  const component = useComponent(sheets);
  const spanOver = (list: (Sheet | undefined)[], isTrimmed = false): [number, number] =>
    spanOf(
      list.flatMap((sheet) => (sheet ? [scalarsOn(sheet, component)] : [])),
      isTrimmed,
    );
  const parts = (["virtual", "projection", "difference"] as const).filter((part) => captions[part] && sheets[part]);
  const isArrows = component === undefined;
  const span = spanOver(
    parts.map((part) => sheets[part]),
    isArrows,
  );
  const noise =
    1e-10 *
    Math.max(...sheets.projection.values.flatMap((values) => spanOf([values]).map(Math.abs)), span[1], -span[0]);
  const shared = isArrows ? span : spanOver([sheets.virtual, sheets.projection]);
  return parts.map((part) => {
    const sheet = sheets[part] as Sheet;
    const caption = captions[part] as string;
    const scalars = scalarsOn(sheet, component);
    const ends = [Math.min(...scalars), Math.max(...scalars)].map((end) => (Math.abs(end) > noise ? end : 0));
    const size = Math.max(-ends[0], ends[1]) || 1;
    const isSigned = part === "difference" && !isArrows;
    const isNil = Math.max(span[1], -span[0]) <= noise;
    return (
      <figure key={part} className="sheet-figure" data-point={`cell-${part}`}>
        <SheetPicture
          label={plainText(caption)}
          frame={view.frame}
          sheet={sheet}
          component={component}
          isMotion={!!view.modes && view.dofs[0].carrier === "vertex"}
          span={isNil ? [0, 1] : span}
          palette={isSigned ? "diverging" : "viridis"}
          colourSpan={isSigned ? [-size, size] : isNil ? [0, 1] : shared}
        />
        <figcaption>
          <Prose text={caption} />
          <span className="muted">{[...new Set(ends.map((end) => formatNumber(end)))].join(" to ")}</span>
        </figcaption>
      </figure>
    );
  });
}

export function FunctionPanel({ view }: { view: CellView }): ReactNode {
  const { sheets, dofs, dof } = view;
  const reveal = useEffectEvent(() => {
    const { at, carrier } = dofs[dof % dofs.length];
    const { centre } = boundsOf(view.frame);
    if (sheets && carrier !== "cell") turnToShow(at.map((x, axis) => x - centre[axis]));
  });
  useEffect(() => reveal(), [view.cell, view.unknown, dof]);
  if (!sheets) return null;
  const phi = `\\varphi_{${dof + 1}}`;
  const where = sheets.source === "traces" ? " on the boundary" : "";
  const captions = {
    virtual: `${sheets.source === "solved" ? "Virtual function " : sheets.source === "polynomial" ? "Basis function " : ""}$${phi}$${where}`,
    projection: `Projection $\\Pi${phi}$`,
    difference: where ? `$${phi}-\\Pi${phi}$${where}` : `Difference $${phi}-\\Pi${phi}$`,
  };
  return (
    <>
      <div className="sheets">
        <Sheets view={view} sheets={sheets} captions={captions} />
      </div>
      <p className="explanation" data-point="cell-statement">
        <Prose text={`DOF ${dof + 1} of $${phi}$ is 1, and its others are 0. ${sheets.statement}`} />
      </p>
    </>
  );
}
