import { type ReactNode, useEffect, useState } from "react";
import { MenuItem } from "../kit/controls/buttons";
import { openRecent } from "../kit/state/autosave";
import { listRecent, type RecentEntry } from "../kit/state/recent";
import { useSceneStore } from "../kit/state/scene-store";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** Menu items for the saved scenes of all tabs, other than the one on show. */
export function RecentScenes(): ReactNode {
  const [entries, setEntries] = useState<RecentEntry[]>([]);
  const current = useSceneStore((state) => state.work.id);
  useEffect(() => void listRecent().then(setEntries), []);
  const others = entries.filter(({ id }) => id !== current);
  if (others.length === 0) return null;
  return (
    <section className="recent" aria-label="Recent scenes">
      <p className="muted">Recent scenes</p>
      {others.map(({ id, title, savedAt, isEdited }) => (
        <MenuItem key={id} onClick={() => openRecent(id)}>
          {title}
          <small className="muted">
            {isEdited ? "Edited, " : ""}
            {WHEN.format(savedAt)}
          </small>
        </MenuItem>
      ))}
    </section>
  );
}
