import { families } from "../../../mesh/plane/generate/generate";
import { volumeFamilies } from "../../../mesh/volume/generate";
import type { Method, Parameter } from "../../../problem/method";
import { isRecipe, type MeshSpec, type Scene } from "../../../scene/schema";
import { exampleOf, orderOf, parameterValue } from "../../../scene/setup";
import { plainText } from "../format";
import { titleOf } from "./dimension";

type Posed = { scene: Scene; method: Method };

function meshName(mesh: MeshSpec): string {
  if (!isRecipe(mesh)) return mesh.title ?? "edited mesh";
  const options = Object.entries(mesh.options ?? {}).map(([id, value]) => `, ${id} ${value}`);
  const domain = typeof mesh.domain === "object" ? "a drawn domain" : mesh.domain;
  const family = [...families, ...volumeFamilies].find(({ id }) => id === mesh.family)?.title ?? mesh.family;
  return `${family} ${mesh.n}${domain ? ` on ${domain}` : ""}${options.join("")}${mesh.seed ? `, seed ${mesh.seed}` : ""}`;
}

const parameterName = (parameter: Parameter): string =>
  parameter.type === "number" && parameter.weighsStabilisation ? "Stabilisation weight" : plainText(parameter.label);

function traitsOf({ scene, method }: Posed): Map<string, string> {
  return new Map([
    ["method", titleOf(scene.method)],
    ["problem", scene.exact ? "typed solution" : scene.data ? "own data" : exampleOf(scene, method).title],
    ["order", `order ${orderOf(scene, method)}`],
    ["mesh", meshName(scene.mesh)],
    ["adapt", scene.adapt ? `${scene.adapt} adaptive steps` : "not adapted"],
    ...method.parameters.map((parameter): [string, string] => [
      `parameter ${parameter.id}`,
      `${parameterName(parameter)} = ${parameterValue(scene, method, parameter)}`,
    ]),
  ]);
}

/** What tells a scene from another, as plain text. Parameters that come with another example or method are not listed. */
export function describeAgainst(own: Posed, other: Posed): string {
  const [traits, others] = [traitsOf(own), traitsOf(other)];
  const otherLines = other.scene.source?.split("\n").map((line) => line.trim());
  if (otherLines && own.scene.source !== other.scene.source && traits.get("problem") === others.get("problem")) {
    const lines = own.scene.source?.split("\n").map((line) => line.trim());
    const changed = lines?.find((line) => line && !otherLines.includes(line));
    traits.set("text", changed ? changed.replace(/^(.{60}).+/, "$1…") : "the shorter text");
  }
  const isAlike = ["method", "problem"].every((key) => traits.get(key) === others.get(key));
  const differing = [...traits].filter(
    ([key, text]) => text !== others.get(key) && (isAlike || !key.startsWith("parameter")),
  );
  return (differing.length > 0 ? differing.map(([, text]) => text) : [traits.get("order"), traits.get("mesh")]).join(
    ", ",
  );
}
