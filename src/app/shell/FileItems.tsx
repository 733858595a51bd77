import type { ReactNode } from "react";
import { READABLE } from "../../mesh/formats/catalogue";
import { MenuItem } from "../kit/controls/buttons";
import { pickFiles } from "../kit/files/open";
import { openDialog } from "../kit/state/shell-store";
import { newScene } from "./commands";
import { exportsOnOffer } from "./exports";
import { RecentScenes } from "./RecentScenes";

export default function FileItems(): ReactNode {
  return (
    <div className="file-items">
      <section>
        <MenuItem onClick={newScene}>New scene</MenuItem>
        <MenuItem onClick={pickFiles}>Open a file…</MenuItem>
        <p className="muted formats">
          Or drop it anywhere on the page:{" "}
          {READABLE.map(({ title, extensions }) => (
            <code key={title} title={title}>
              {extensions.map((extension) => `.${extension} `)}
            </code>
          ))}
          <code title="A problem as text">.vem</code>
        </p>
        <RecentScenes />
        <MenuItem onClick={() => openDialog("help")}>Help and shortcuts</MenuItem>
      </section>
      <section>
        <p className="muted">Export</p>
        {exportsOnOffer().map(({ label, run }) => (
          <MenuItem key={label} onClick={() => run()}>
            {label}
          </MenuItem>
        ))}
      </section>
    </div>
  );
}
