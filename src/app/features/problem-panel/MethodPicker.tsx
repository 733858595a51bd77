import type { ReactNode } from "react";
import { subjects } from "../../../methods/registry";
import type { MethodEntry } from "../../../problem/method";
import { OWN_METHOD } from "../../../scene/schema";
import { Menu, MenuItem } from "../../kit/controls/buttons";
import { chooseMethod } from "../../kit/state/actions";
import { titleOf } from "../../kit/state/dimension";
import { useScene } from "../../kit/state/scene-store";

type Listed = Pick<MethodEntry, "id" | "title" | "summary" | "hasVolume">;

const OWN_ENTRY: Listed = {
  id: OWN_METHOD,
  title: titleOf(OWN_METHOD),
  summary: "Type a weak form, and see it solved.",
  hasVolume: true,
};

export function MethodPicker(): ReactNode {
  const { method } = useScene();
  const title = titleOf(method);
  return (
    <Menu
      label="Methods"
      trigger={
        <button type="button" className="picker method-picker" data-point="method" aria-label={`Method: ${title}`}>
          {title}
        </button>
      }
    >
      <div className="methods">
        <section>
          <h2>Any equation</h2>
          <MethodItem entry={OWN_ENTRY} isChosen={method === OWN_METHOD} />
        </section>
        {subjects.map((subject) => (
          <section key={subject.title}>
            <h2>{subject.title}</h2>
            {subject.methods.map((entry) => (
              <MethodItem key={entry.id} entry={entry} isChosen={entry.id === method} />
            ))}
          </section>
        ))}
      </div>
    </Menu>
  );
}

function MethodItem({ entry, isChosen }: { entry: Listed; isChosen: boolean }): ReactNode {
  return (
    <MenuItem aria-current={isChosen} aria-label={entry.title} onClick={() => chooseMethod(entry.id)}>
      {entry.title}
      {entry.hasVolume && <span className="muted"> · also 3D</span>}
      <small>{entry.summary}</small>
    </MenuItem>
  );
}
