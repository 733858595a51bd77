import { type ReactNode, useEffect, useState } from "react";
import { MenuItem } from "../controls/buttons";
import { openRecent } from "../state/autosave";
import { listRecent, type RecentEntry } from "../state/recent";
import { useSceneStore } from "../state/scene-store";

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
