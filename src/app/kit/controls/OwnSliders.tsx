import type { ReactNode } from "react";
import { isFormula, readNumber } from "../../../expression/number";
import { isText } from "../../../scene/domain-spec";
import { domainTextOf, type OwnSlider, ownSliders, withSliderAt } from "../../../scene/own-sliders";
import { isRecipe, type MeshRecipe } from "../../../scene/schema";
import { parameterValue } from "../../../scene/setup";
import { setParameters } from "../state/actions";
import { updateScene, useMethod, useScene } from "../state/scene-store";
import { SliderField } from "./SliderField";

const withText = (mesh: MeshRecipe, text: string): MeshRecipe =>
  !isText(mesh.domain) && mesh.base && isRecipe(mesh.base)
    ? { ...mesh, base: { ...mesh.base, domain: { text } } }
    : { ...mesh, domain: { text } };

/** The params of the domain's text: those that the text itself uses, or those that are for formulas. */
export function OwnSliders({ movesShapes }: { movesShapes: boolean }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const { mesh } = scene;
  if (!isRecipe(mesh)) return null;
  const text = domainTextOf(mesh);
  const words: string[] = text.replace(/#.*/g, "").match(/[A-Za-z]\w*/g) ?? [];
  const isInShapes = ({ id }: OwnSlider): boolean => words.indexOf(id) !== words.lastIndexOf(id);
  return ownSliders(text)
    .filter((slider) => isInShapes(slider) === movesShapes)
    .map((slider) => {
      // The method's own number of that name has the last word.
      const shared = method.parameters.find(
        (own) => own.type === "number" && own.id === slider.id && !isFormula(parameterValue(scene, method, own)),
      );
      return (
        <SliderField
          key={slider.id}
          slider={slider}
          value={shared ? readNumber(parameterValue(scene, method, shared), shared.id) : slider.default}
          onChange={(value, gesture) =>
            shared
              ? setParameters({ [shared.id]: value }, gesture)
              : updateScene({ mesh: withText(mesh, withSliderAt(text, slider, value)) }, { gesture })
          }
        />
      );
    });
}
