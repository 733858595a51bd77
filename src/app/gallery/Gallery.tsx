import type { ReactNode } from "react";
import { subjects } from "../../methods/registry";
import { closeDialog, Dialog } from "../controls/Dialog";
import { chooseMethod } from "../state/actions";

export default function Gallery(): ReactNode {
  return (
    <Dialog title="Gallery" className="gallery">
      {subjects
        .flatMap(({ methods }) => methods)
        .map(({ id, title }) => (
          <button key={id} type="button" onClick={() => [closeDialog(), chooseMethod(id)]}>
            {title}
          </button>
        ))}
    </Dialog>
  );
}
