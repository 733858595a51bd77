import { type ReactNode, useEffect, useState } from "react";
import { loadMethod, methods } from "../../../methods/registry";
import type { MethodEntry } from "../../../problem/method";
import { showpieceOf } from "../../../scene/opening";
import { closeDialog, Dialog } from "../../kit/controls/Dialog";
import { adoptScene } from "../../kit/state/actions";
import { reportingErrors } from "../../kit/state/notices";
import { reproducePaper } from "../../kit/state/shell-store";
import { useUi } from "../../kit/state/ui-store";
import "./gallery.css";
import { type Exhibit, showpieces } from "../../../scene/exhibits";
import { Studio } from "./Studio";
import { thumbnailsRestored, useThumbnails } from "./thumbnails";

async function exhibitOf({ id, title }: MethodEntry): Promise<Exhibit> {
  const method = await loadMethod(id);
  return { title, caption: method.examples[0].title, scene: showpieceOf(id, method) };
}

function open({ scene }: Exhibit): void {
  closeDialog();
  useUi.setState({ tool: "select", isDrawerTall: false });
  void reportingErrors(() => adoptScene(scene));
}

export default function Gallery(): ReactNode {
  const [ofMethods, setOfMethods] = useState<Exhibit[]>();
  useEffect(() => {
    void reportingErrors(async () =>
      setOfMethods((await Promise.all([Promise.all(methods.map(exhibitOf)), thumbnailsRestored]))[0]),
    );
  }, []);
  return (
    <Dialog title="Gallery" className="gallery">
      <h3>Showpieces</h3>
      <ul>
        {showpieces.map((exhibit) => (
          <Card key={exhibit.title} exhibit={exhibit} />
        ))}
      </ul>
      <h3>Methods</h3>
      <ul>
        {ofMethods?.map((exhibit) => (
          <Card key={exhibit.title} exhibit={exhibit}>
            <button
              type="button"
              className="link"
              aria-label={`Reproduce the paper: ${exhibit.title}`}
              onClick={() => reproducePaper(exhibit.scene.method)}
            >
              Reproduce the paper
            </button>
          </Card>
        ))}
      </ul>
      {ofMethods && <Studio exhibits={[...showpieces, ...ofMethods]} />}
    </Dialog>
  );
}

function Card({ exhibit, children }: { exhibit: Exhibit; children?: ReactNode }): ReactNode {
  const address = useThumbnails((state) => state[exhibit.title]);
  return (
    <li>
      <button type="button" className="exhibit" onClick={() => open(exhibit)}>
        <span className="picture">{address && <img src={address} alt="" />}</span>
        <b>{exhibit.title}</b>
        <small>{exhibit.caption}</small>
      </button>
      {children}
    </li>
  );
}
