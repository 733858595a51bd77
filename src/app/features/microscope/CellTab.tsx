import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { cellCount } from "../../../mesh/plane/mesh";
import type { AnyMesh } from "../../../mesh/volume/volume-mesh";
import type { CellView, Focus } from "../../../microscope/inspect";
import type { Scene } from "../../../scene/schema";
import { IconButton, Segmented } from "../../kit/controls/buttons";
import { Prose } from "../../kit/controls/Tex";
import { pictureOf, useResult } from "../../kit/state/result-store";
import { useMethod, useSceneStore } from "../../kit/state/scene-store";
import { focusOn, useUi } from "../../kit/state/ui-store";
import { useLatest } from "../../kit/workers/use-latest";
import { DofDiagram } from "./DofDiagram";
import { Legend } from "./DofMarks";
import { MatricesPanel, StyleChoice } from "./MatricesPanel";
import { ModesPanel } from "./ModesPanel";
import { ShapePanel } from "./ShapePanel";
import { ComponentChoice, componentNames, FunctionPanel } from "./Sheets";
import { letterOf } from "./symbols";
import "./microscope.css";

const PANELS = [
  ["function", "Function"],
  ["matrices", "Matrices"],
  ["modes", "Eigenvalues"],
  ["shape", "Shape"],
] as const;

const PLACES = { vertex: "at a vertex", edge: "on an edge", face: "on a face", cell: "inside" };

interface Question {
  scene: Scene;
  cell: number;
  focus: Focus;
  mesh?: AnyMesh;
}

/** The microscope follows the scene itself, and so does not wait for the solve. Only an adapted mesh has to. */
function useQuestion(count: number): Question | undefined {
  const scene = useSceneStore((state) => state.scene);
  const systems = useMethod().systems?.length ?? 1;
  const cell = useUi((state) => state.selectedCell);
  const { panel, system, unknown, dof, mode, factor } = useUi((state) => state.focus);
  const mesh = useResult((state) => (scene.adapt ? pictureOf(state)?.mesh : undefined));
  const isThere = cell !== undefined && cell < count;
  return useMemo(() => {
    const focus = { panel, system: system && system < systems ? system : 0, unknown, dof, mode, factor };
    return isThere ? { scene, cell, focus, mesh } : undefined;
  }, [scene, cell, isThere, mesh, panel, system, systems, unknown, dof, mode, factor]);
}

export function CellTab(): ReactNode {
  const count = useResult((state) => {
    const picture = pictureOf(state);
    return picture ? cellCount(picture.mesh) : (state.shown?.summary?.cells ?? 0);
  });
  const question = useQuestion(count);
  const { systems } = useMethod();
  const answer = useLatest<Question, CellView>(question, (api, { scene, cell, focus, mesh }) =>
    api.inspectCell(scene, cell, focus, mesh),
  );
  if (!question) {
    return (
      <p className="empty">
        Click a cell to look inside it, or
        <button type="button" className="link" onClick={() => useUi.setState({ selectedCell: count >> 1 })}>
          take any
        </button>
      </p>
    );
  }
  const { value: view, failure } = answer;
  const { panel, system } = question.focus;
  // A panel stays until the next one's contents have come.
  const shown = panel === "shape" ? panel : answer.question?.focus.panel;
  return (
    <div className="microscope" data-point="cell" aria-busy={answer.isBusy}>
      <div className="specimen">{view && <Specimen view={view} asked={question.focus.dof} />}</div>
      <div className="study-controls" data-point="cell-controls">
        <Segmented
          label="Panel"
          options={PANELS}
          isChosen={(value) => value === panel}
          onChoose={(value) => focusOn({ panel: value })}
        />
        {systems && (
          <select
            aria-label="System"
            value={system}
            onChange={(event) => focusOn({ system: Number(event.target.value), dof: 0, mode: undefined })}
          >
            {systems.map((name, i) => (
              <option key={name} value={i}>
                {name}
              </option>
            ))}
          </select>
        )}
        {view && view.unknowns.length > 1 && (
          <Segmented
            label="Unknown"
            options={view.unknowns.map((name) => [name, letterOf(name)] as const)}
            isChosen={(name) => name === view.unknown}
            onChoose={(unknown) => focusOn({ unknown, dof: 0, mode: undefined })}
          />
        )}
        <span className="spacer" />
        {view?.sheets && shown !== "shape" && <ComponentChoice sheets={view.sheets} />}
        {view && shown === "matrices" && <StyleChoice />}
      </div>
      <div className="findings">
        {shown === "shape" ? (
          <ShapePanel cell={question.cell} />
        ) : !view ? (
          <p className="empty" role={failure && "alert"}>
            {failure ?? "Building the element…"}
          </p>
        ) : shown === "matrices" ? (
          <MatricesPanel view={view} />
        ) : shown === "modes" ? (
          <ModesPanel view={view} />
        ) : (
          <FunctionPanel view={view} />
        )}
      </div>
    </div>
  );
}

function Specimen({ view, asked }: { view: CellView; asked: number | undefined }): ReactNode {
  const { dofs, copies, components } = view;
  const method = useMethod();
  const count = copies * dofs.length;
  const chosen = asked !== undefined && dofs[asked % dofs.length] && asked < count ? asked : view.dof;
  const { label, carrier } = dofs[chosen % dofs.length];
  const step = (by: number): void => focusOn({ dof: (chosen + by + count) % count });
  return (
    <>
      <div className="specimen-title">
        <h3>Cell {view.cell + 1}</h3>
        <IconButton icon={ChevronLeft} label="Previous DOF" onClick={() => step(-1)} />
        <output data-point="cell-dof">
          DOF {chosen + 1} of {count}
        </output>
        <IconButton icon={ChevronRight} label="Next DOF" onClick={() => step(1)} />
      </div>
      <DofDiagram view={view} chosen={chosen} />
      <div className="specimen-dof">
        <Prose text={`$${label}$ ${PLACES[carrier]}`} />
        {copies > 1 && (
          <Segmented
            label={components > 1 ? "Row" : "Component"}
            options={componentNames(copies, method).map(
              (name, copy) => [copy, components > 1 ? `row ${copy + 1}` : name] as const,
            )}
            isChosen={(copy) => copy === Math.floor(chosen / dofs.length)}
            onChoose={(copy) => focusOn({ dof: copy * dofs.length + (chosen % dofs.length) })}
          />
        )}
      </div>
      <Legend dofs={dofs} />
    </>
  );
}
