import type { ReactNode } from "react";
import { methods, subjects } from "../../../methods/registry";
import type { MethodEntry } from "../../../problem/method";
import { Menu, MenuItem } from "../../kit/controls/buttons";
import { chooseMethod } from "../../kit/state/actions";
import { useScene } from "../../kit/state/scene-store";

export function MethodPicker(): ReactNode {
  const { method } = useScene();
  const title = methods.find(({ id }) => id === method)?.title;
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

function MethodItem({ entry, isChosen }: { entry: MethodEntry; isChosen: boolean }): ReactNode {
  return (
    <MenuItem aria-current={isChosen} aria-label={entry.title} onClick={() => chooseMethod(entry.id)}>
      {entry.title}
      {entry.hasVolume && <span className="muted"> · also 3D</span>}
      <small>{entry.summary}</small>
    </MenuItem>
  );
}
