import type { ReactNode } from "react";
import { domains } from "../../../mesh/domain/domains";
import { dimensionOf, isRecipe } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { type Choice, Thumbnails } from "../../kit/controls/Thumbnails";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf, chooseMesh } from "../../kit/state/dimension";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { domainThumbnail } from "./thumbnails";
import { extrudeMesh } from "./volume-actions";

const CAPTIONS: Record<string, string> = {
  "Plate with a hole": "With a hole",
  "Cook's membrane": "Cook's",
  "Channel with an obstacle": "Channel",
};

const STOCK = domains.map(
  (domain): Choice => ({
    id: domain.id,
    title: domain.title,
    caption: CAPTIONS[domain.title],
    drawing: <path className="domain" d={domainThumbnail(domain)} />,
    choose: () => updateRecipe({ domain: domain.id }),
  }),
);

export function DomainSection(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const base = baseOf(scene.mesh);
  const isPlane = dimensionOf(scene.mesh) === 2;
  const plane = isPlane ? scene.mesh : base;
  const own = exampleOf(scene, method).domain;
  const domain = plane && isRecipe(plane) ? (plane.domain ?? own) : undefined;
  const examples: Choice[] =
    typeof own !== "string" && "loops" in own
      ? [
          {
            id: "example",
            title: "The example's domain",
            caption: "Example's",
            drawing: <path className="domain" d={domainThumbnail(own)} />,
            choose: () => updateRecipe({ domain: undefined }),
          },
        ]
      : [];
  const chosen = typeof domain === "string" ? domain : domain === own ? "example" : undefined;
  return (
    <>
      {plane && <Thumbnails label="Domain" point="domains" choices={[...examples, ...STOCK]} chosen={chosen} />}
      {method.volume && (
        <div className="spread" data-point="dimension">
          <Segmented
            label="Dimension"
            options={[
              [true, "Plane"],
              [false, "3D"],
            ]}
            isChosen={(plain) => plain === isPlane}
            onChoose={(plain) => plain !== isPlane && chooseMesh(plain ? (base ?? 2) : 3)}
          />
          {isPlane && (
            <button type="button" className="link" onClick={extrudeMesh}>
              Extrude this mesh
            </button>
          )}
        </div>
      )}
    </>
  );
}
