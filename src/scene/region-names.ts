// The regions that a scene's formulas may name. They are found without the mesh, and without the language's parser.
import type { Scope } from "../expression/parse";
import { regionVariable } from "../expression/regions";
import { COORDINATES, FUNCTION_NAMES } from "../expression/vocabulary";
import type { Example, Method } from "../problem/method";
import { isText } from "./domain-spec";
import { isRecipe, type MeshSpec } from "./schema";

const TAKEN = [...COORDINATES, ...FUNCTION_NAMES, "pi", "e"];

function declaredIn(text: string): string[] {
  const statements = text
    .replace(/#.*/g, "")
    .matchAll(/^[ \t]*region\s+(.*(?:\r?\n(?:[ \t].*)?)*?)(?=\r?\n\S|\r?\n\s*region\s|$(?![^]))/gm);
  return [...statements].flatMap(([, items]) => {
    let depth = 0;
    const outer = [...items].filter((sign) => {
      depth += Number("([".includes(sign)) - Number(")]".includes(sign));
      return depth === 0;
    });
    return [...outer.join("").matchAll(/(?:^|,)\s*(?:"([^"]+)"|([\w-]+))/g)].map(([, quoted, word]) => quoted ?? word);
  });
}

function namesIn(mesh: MeshSpec): string[] {
  if (!isRecipe(mesh)) return (mesh.regions ?? []).map(({ name }) => name);
  return [...(isText(mesh.domain) ? declaredIn(mesh.domain.text) : []), ...(mesh.base ? namesIn(mesh.base) : [])];
}

/** A hyphen or a space in a name is written "_". A region hides no coordinate and no function. */
export function regionScope(mesh: MeshSpec, { domain }: Example, method: Method): Scope {
  const names = [...(method.regions ?? []), ...(isText(domain) ? declaredIn(domain.text) : []), ...namesIn(mesh)];
  return Object.fromEntries(
    names
      .map((name) => [name.replace(/[- ]/g, "_"), regionVariable(name)] as const)
      .filter(([word]) => /^[A-Za-z]\w*$/.test(word) && !TAKEN.includes(word)),
  );
}
