import type { ReactNode } from "react";
import { domains } from "../../../mesh/domain/domains";
import { dimensionOf, isRecipe } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { baseOf } from "../../kit/state/dimension";
import { useMethod, useScene } from "../../kit/state/scene-store";

export function DomainSummary(): ReactNode {
  const scene = useScene();
  const example = exampleOf(scene, useMethod());
  const base = baseOf(scene.mesh);
  const mesh = base ?? scene.mesh;
  const domain = isRecipe(mesh) ? (mesh.domain ?? (base ? "square" : example.domain)) : undefined;
  const named = domains.find(({ id }) => id === domain)?.title;
  const inherited = scene.source === undefined ? "The example's own" : "As in the text";
  const other = !domain ? "As the mesh gives it" : domain === example.domain ? inherited : "Your own";
  return `${named ?? other}${base ? ", extruded" : dimensionOf(mesh) === 3 ? ", in 3D" : ""}`;
}
