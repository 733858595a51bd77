import { Box, Circle, Egg, type LucideIcon, Pentagon, RectangleHorizontal, Shapes, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { isFormula, readNumber } from "../../../expression/number";
import { setArgument } from "../../../language/geometry/edit";
import type { ListedShape } from "../../../language/geometry/list";
import { ARGUMENTS } from "../../../language/geometry/shapes";
import { IconButton } from "../../kit/controls/buttons";
import { editDomain } from "../../kit/editing/domain-document";
import { formatNumber } from "../../kit/format";
import { useDrawing } from "./drawing-store";
import { Entry } from "./Entry";
import { deleteShape, renameShape, useShapes } from "./shapes";

const KINDS: Record<ListedShape["kind"], [string, LucideIcon]> = {
  rectangle: ["Rectangle", RectangleHorizontal],
  disc: ["Disc", Circle],
  ellipse: ["Ellipse", Egg],
  polygon: ["Polygon", Pentagon],
  box: ["Box", Box],
  named: ["Named domain", Shapes],
};
const ROLES = { "+": "added", "-": "cut out", "&": "intersected" };
/** A longer outline is edited by its handles, or in the text. */
const MAX_FIELDS = 48;

function sizeOf({ kind, numbers }: ListedShape): string | undefined {
  const half = numbers.length / 2;
  const listed = (sizes: number[]): string => sizes.map((size) => formatNumber(Math.abs(size), 3)).join(" × ");
  if (kind === "disc") return `radius ${listed([numbers[2]])}`;
  if (kind === "ellipse") return listed([2 * numbers[2], 2 * numbers[3]]);
  if (kind === "polygon") return `${half} corners`;
  return kind === "named" ? undefined : listed(numbers.slice(half).map((end, axis) => end - numbers[axis]));
}

function ShapeFields({ shape, index }: { shape: ListedShape; index: number }): ReactNode {
  const { kind, formulas, name, region } = shape;
  const fields = useRef<HTMLDivElement>(null);
  useEffect(() => void fields.current?.scrollIntoView({ block: "nearest" }), []);
  const labelOf = (i: number): string => ARGUMENTS[kind]?.[i] ?? `${"xy"[i % 2]}${(i >> 1) + 1}`;
  const set = (i: number, typed: string): Promise<boolean> =>
    editDomain(({ text }) => setArgument(text, index, i, isFormula(typed) ? typed : readNumber(typed, labelOf(i))));
  return (
    <div ref={fields} className="shape-fields" data-kind={kind}>
      {formulas.length <= MAX_FIELDS &&
        formulas.map((formula, i) => (
          <div key={i}>
            <span>{labelOf(i)}</span>
            <Entry aria-label={labelOf(i)} value={formula} onEnter={(typed) => set(i, typed)} />
          </div>
        ))}
      <footer>
        <Entry
          aria-label="Name of the shape"
          placeholder="Name"
          maxLength={40}
          value={region ?? name ?? ""}
          onEnter={(typed) => renameShape(shape, index, typed)}
        />
        <IconButton className="tip-left" icon={Trash2} label="Delete the shape" onClick={() => deleteShape(index)} />
      </footer>
    </div>
  );
}

/** The domain's shapes and the regions'. The chosen one shows its numbers. */
export function ShapeList(): ReactNode {
  const chosen = useDrawing((state) => state.chosen);
  const shapes = useShapes()?.shapes;
  return (
    shapes && (
      <ul className="shape-list" aria-label="Shapes">
        {shapes.map((shape, i) => {
          const [title, Icon] = KINDS[shape.kind];
          const role = shape.operator ? ROLES[shape.operator] : shape.region && "region";
          return (
            <li key={i}>
              <button
                type="button"
                aria-expanded={i === chosen}
                onClick={() => useDrawing.setState({ chosen: i === chosen ? undefined : i })}
              >
                <Icon size={15} aria-hidden />
                <span>{shape.region ?? shape.name ?? title}</span>
                <small>{[role, sizeOf(shape)].filter(Boolean).join(", ")}</small>
              </button>
              {i === chosen && <ShapeFields shape={shape} index={i} />}
            </li>
          );
        })}
      </ul>
    )
  );
}
