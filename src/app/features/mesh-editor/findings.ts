import { domains } from "../../../mesh/domain/domains";
import { families } from "../../../mesh/plane/generate/generate";
import { volumeFamilies } from "../../../mesh/volume/generate";
import { chooseStockDomain } from "../../kit/editing/domain-document";
import { extrudeMesh } from "../../kit/editing/extrude";
import type { Finding } from "../../kit/registry";
import { baseOf, chooseMesh } from "../../kit/state/dimension";
import { useSceneStore } from "../../kit/state/scene-store";
import { chooseFamily } from "./family-choices";
import { chooseVolumeFamily } from "./volume-actions";

async function chooseDomain(domain: string): Promise<void> {
  const { scene, method } = useSceneStore.getState();
  if (method.dimension === 3 && !baseOf(scene.mesh)) await chooseMesh(2);
  await chooseStockDomain(domain);
}

export const findings = (): Finding[] => [
  ...families.map(({ id, title, description }) => ({
    kind: "Mesh family",
    label: title,
    detail: description,
    words: id,
    run: () => chooseFamily(id),
  })),
  ...volumeFamilies.map(({ id, title, description }) => ({
    kind: "Mesh family",
    label: `${title} (3D)`,
    detail: description,
    words: `${id} polyhedra`,
    run: () => chooseVolumeFamily(id),
  })),
  ...domains.map(({ id, title }) => ({
    kind: "Domain",
    label: title,
    words: "shape geometry",
    run: () => chooseDomain(id),
  })),
  ...(useSceneStore.getState().method.dimension === 3
    ? []
    : [{ kind: "Command", label: "Extrude this mesh", words: "3D prisms", run: extrudeMesh }]),
];
