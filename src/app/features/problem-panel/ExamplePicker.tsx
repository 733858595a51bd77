import { type ReactNode, useEffect, useState } from "react";
import { loadMethod } from "../../../methods/registry";
import type { Method } from "../../../problem/method";
import { exampleOf, examplesOf } from "../../../scene/setup";
import { chooseExample, chooseExampleIn } from "../../kit/state/actions";
import { useMethod, useScene } from "../../kit/state/scene-store";

/** The examples of the mesh's dimension, and after them those of the other. */
export function ExamplePicker(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const [plane, setPlane] = useState<Method>();
  useEffect(() => void loadMethod(scene.method).then(setPlane), [scene.method]);
  const other = method.dimension === 3 ? 2 : 3;
  const others = (other === 3 ? method.volume : plane?.volume === method.volume ? plane : undefined)?.examples ?? [];
  const own = examplesOf(method);
  const choose = (index: number): unknown =>
    index < own.length ? chooseExample(own[index]) : chooseExampleIn(other, others[index - own.length]);
  return (
    <select
      aria-label="Example"
      data-point="example"
      value={exampleOf(scene, method).id}
      onChange={(event) => choose(event.target.selectedIndex)}
    >
      {own.map(({ id, title }) => (
        <option key={id} value={id}>
          {title}
        </option>
      ))}
      {others.length > 0 && (
        <optgroup label={`In ${other}D`}>
          {others.map(({ id, title }) => (
            <option key={id} value={`${other}D ${id}`}>
              {title}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
