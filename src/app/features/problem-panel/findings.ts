import { loadMethod, methods } from "../../../methods/registry";
import type { Example, MethodEntry } from "../../../problem/method";
import { plainText } from "../../kit/format";
import type { Finding } from "../../kit/registry";
import { chooseExample, chooseExampleIn, chooseMethod } from "../../kit/state/actions";
import { useSceneStore } from "../../kit/state/scene-store";

export const methodFindings = (): Finding[] =>
  methods.map(({ id, title, summary, keywords }) => ({
    kind: "Method",
    label: title,
    detail: summary,
    words: `${id} ${keywords}`,
    run: () => chooseMethod(id),
  }));

async function openExample(id: string, dimension: 2 | 3, example: Example): Promise<void> {
  await chooseMethod(id);
  const { scene, method } = useSceneStore.getState();
  if (scene.method !== id) return;
  if ((method.dimension ?? 2) === dimension) chooseExample(example);
  else await chooseExampleIn(dimension, example);
}

async function examplesOf({ id, title }: MethodEntry): Promise<Finding[]> {
  const { examples, volume } = await loadMethod(id);
  const findingIn =
    (dimension: 2 | 3) =>
    (example: Example): Finding => ({
      kind: "Example",
      label: example.title,
      detail: dimension === 3 ? `${title}, in 3D` : title,
      words: plainText(example.description),
      run: () => openExample(id, dimension, example),
    });
  return [...examples.map(findingIn(2)), ...(volume?.examples ?? []).map(findingIn(3))];
}

export const exampleFindings = async (): Promise<Finding[]> => (await Promise.all(methods.map(examplesOf))).flat();
