import { type ReactNode, useMemo } from "react";
import { Sections } from "../../kit/controls/Sections";
import { registry } from "../../kit/registry";
import { TEXT_PAGE } from "../../kit/state/own-text";
import { useResult } from "../../kit/state/result-store";
import { useMethod, useScene, useSceneStore } from "../../kit/state/scene-store";
import { Editor } from "./Editor";
import { Forms } from "./Forms";
import { Reference, StartFrom } from "./menus";
import { useReading } from "./reading";
import "./text-editor.css";

/** The sections that hold what the text declares. They stand open, with no heading. */
const DECLARED = ["problem", "method"];

export function TextPage(): ReactNode {
  const { source } = useScene();
  const method = useMethod();
  const work = useSceneStore((state) => state.work.id);
  const inText = useReading((state) => state.fault);
  const failure = useResult(({ shown }) => (shown?.scene.source === source ? shown?.failure : undefined));
  const onMesh = useMemo(() => (source && failure?.span ? { text: source, failure } : undefined), [source, failure]);
  const fault = inText ?? onMesh;
  const declared = registry.sections.filter(({ id, serves }) => DECLARED.includes(id) && (serves?.(method) ?? true));
  return (
    <>
      <div className="text-menus">
        <StartFrom />
        <Reference />
      </div>
      <div className="text-page">
        <Editor key={work} fault={fault} />
        <output className="text-fault">{fault?.failure.message}</output>
        <Forms isOld={!!inText} />
        <div className="text-controls fold-body">
          {declared.map(({ id, Content }) => (
            <Content key={id} />
          ))}
        </div>
        <div>
          <Sections sections={registry.sections.filter(({ id }) => !DECLARED.includes(id))} page={TEXT_PAGE} />
        </div>
      </div>
    </>
  );
}
