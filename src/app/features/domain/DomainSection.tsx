import { type ReactNode, useMemo } from "react";
import { InputError } from "../../../base/errors";
import type { Domain } from "../../../mesh/domain/domain";
import { domains } from "../../../mesh/domain/domains";
import type { Method } from "../../../problem/method";
import { isText, surroundingsOf } from "../../../scene/domain-spec";
import { domainOf, geometryOf } from "../../../scene/geometry-spec";
import { dimensionOf, isRecipe, type Scene } from "../../../scene/schema";
import { exampleOf, settingsOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { Fold } from "../../kit/controls/Fold";
import { OwnSliders } from "../../kit/controls/OwnSliders";
import { type Choice, Thumbnails } from "../../kit/controls/Thumbnails";
import { chooseStockDomain } from "../../kit/editing/domain-document";
import { extrudeMesh } from "../../kit/editing/extrude";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf, chooseMesh } from "../../kit/state/dimension";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { domainThumbnail } from "../../kit/viewport/thumbnail";
import { DomainText } from "./DomainText";
import { ShapeList } from "./ShapeList";
import "./domain.css";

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
    choose: () => chooseStockDomain(domain.id),
  }),
);

/** The example's plane domain, unless it is one of the stock. */
function examplesDomain(scene: Scene, method: Method): Domain | undefined {
  const { domain } = exampleOf(scene, method);
  if (!isText(domain)) return typeof domain !== "string" && "loops" in domain ? domain : undefined;
  try {
    const geometry = geometryOf(undefined, domain, surroundingsOf(method, settingsOf(scene, method)));
    return geometry && domainOf(geometry);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function DomainSection(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const base = baseOf(scene.mesh);
  const isPlane = dimensionOf(scene.mesh) === 2;
  const plane = isPlane ? scene.mesh : base;
  const own = exampleOf(scene, method).domain;
  const domain = plane && isRecipe(plane) ? (plane.domain ?? own) : undefined;
  const outline = useMemo(() => examplesDomain(scene, method), [scene, method]);
  const examples: Choice[] = outline
    ? [
        {
          id: "example",
          title: "The example's domain",
          caption: "Example's",
          drawing: <path className="domain" d={domainThumbnail(outline)} />,
          choose: () => updateRecipe({ domain: undefined }),
        },
      ]
    : [];
  const chosen = typeof domain === "string" ? domain : domain === own ? "example" : undefined;
  return (
    <>
      <ShapeList />
      <OwnSliders movesShapes />
      <Fold id="domain-text" heading="The domain as text" startsOpen={!plane}>
        <DomainText />
      </Fold>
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
