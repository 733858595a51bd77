import type { ReactNode } from "react";
import { exampleOf } from "../../scene/setup";
import { Prose } from "../controls/Tex";
import { useMethod, useScene } from "../state/scene-store";

export function LessonTab(): ReactNode {
  const method = useMethod();
  const { title, description } = exampleOf(useScene(), method);
  const { problem, dofs, idea, tryThis, paper } = method.lesson;
  const parts = [
    ["The problem", problem],
    ["The degrees of freedom", dofs],
    ["The idea", idea],
    ["Try this", tryThis],
    [`This example: ${title}`, description],
    ["The paper", paper],
  ];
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
    </article>
  );
}
