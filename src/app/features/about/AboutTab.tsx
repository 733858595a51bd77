import type { ReactNode } from "react";
import { exampleOf } from "../../../scene/setup";
import { Prose } from "../../kit/controls/Tex";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { reproducePaper } from "../../kit/state/shell-store";

export function AboutTab(): ReactNode {
  const method = useMethod();
  const scene = useScene();
  const { title, description } = exampleOf(scene, method);
  const { problem, dofs, idea, tryThis, paper } = method.lesson;
  const parts = [
    ["The problem", problem],
    ["The degrees of freedom", dofs],
    ["The idea", idea],
    ["Try this", tryThis],
    [`This example: ${title}`, description],
    ["The paper", paper],
  ].filter(([, text]) => text);
  return (
    <article className="lesson">
      {parts.map(([heading, text]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          <p>
            <Prose text={text} />
          </p>
        </section>
      ))}
      {scene.source === undefined && (
        <button type="button" data-point="reproduce" onClick={() => reproducePaper(scene.method)}>
          Reproduce the paper
        </button>
      )}
    </article>
  );
}
