import { Fragment, type ReactNode } from "react";
import { loadMethod, subjects } from "../../../methods/registry";
import { pictureAddress, shelves } from "../../../scene/exhibits";
import { showpieceOf } from "../../../scene/opening";
import type { Scene } from "../../../scene/schema";
import { closeDialog, Dialog } from "../../kit/controls/Dialog";
import { adoptScene } from "../../kit/state/actions";
import { reportingErrors } from "../../kit/state/notices";
import { reproducePaper } from "../../kit/state/shell-store";
import { useUi } from "../../kit/state/ui-store";
import "./gallery.css";

export default function Gallery(): ReactNode {
  return (
    <Dialog title="Gallery" className="gallery">
      {shelves.map(({ title, exhibits }) => (
        <Fragment key={title}>
          <h3>{title}</h3>
          <ul>
            {exhibits.map((exhibit) => (
              <Card key={exhibit.title} {...exhibit} load={async () => exhibit.scene} />
            ))}
          </ul>
        </Fragment>
      ))}
      <div className="subjects">
        {subjects.map((subject) => (
          <section key={subject.title} style={{ gridColumn: `span min(var(--columns), ${subject.methods.length})` }}>
            <h3>{subject.title}</h3>
            <ul>
              {subject.methods.map(({ id, title, summary }) => (
                <Card key={id} title={title} caption={summary} load={async () => showpieceOf(id, await loadMethod(id))}>
                  <button
                    type="button"
                    className="link"
                    aria-label={`Reproduce the paper: ${title}`}
                    onClick={() => reproducePaper(id)}
                  >
                    Reproduce the paper
                  </button>
                </Card>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

interface CardProps {
  title: string;
  caption: string;
  load(): Promise<Scene>;
  children?: ReactNode;
}

function Card({ title, caption, load, children }: CardProps): ReactNode {
  const open = (): void => {
    closeDialog();
    useUi.setState({ tool: "select", isInspectorFull: false });
    void reportingErrors(async () => adoptScene(await load()));
  };
  return (
    <li>
      <button type="button" className="exhibit" onClick={open}>
        <img src={pictureAddress(title)} alt="" />
        <b>{title}</b>
        <small>{caption}</small>
      </button>
      {children}
    </li>
  );
}
