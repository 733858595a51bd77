import { extent } from "d3-array";
import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { coordinatesOf } from "../../../mesh/plane/mesh";
import type { ReadOut } from "../../../problem/method";
import { reportTable, toCsv } from "../../../studies/tables";
import { IconButton, Menu, MenuItem } from "../../kit/controls/buttons";
import { download, formatReported } from "../../kit/format";
import { notify } from "../../kit/state/notices";
import { meshOf, useResult } from "../../kit/state/result-store";
import { useScene } from "../../kit/state/scene-store";
import { addOverPlace, addReadOut, freeName, OVER_A_PLACE, pointText, quantityOnShow, setReadOuts } from "./read-outs";
import "./read-outs.css";

/** Hands over its text on Enter, or when it is left. */
function TextField(props: {
  label: string;
  value: string;
  maxLength: number;
  onChange(text: string): void;
}): ReactNode {
  const { label, value, maxLength, onChange } = props;
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft.trim() !== value) onChange(draft.trim());
  };
  return (
    <input
      aria-label={label}
      value={draft ?? value}
      maxLength={maxLength}
      spellCheck={false}
      autoCapitalize="off"
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(undefined))}
    />
  );
}

function Row({ entries, place, answer }: { entries: [string, string][]; place: number; answer?: ReadOut }): ReactNode {
  const [name, source] = entries[place];
  const rename = (wanted: string): void => {
    if (!/^[A-Za-z]/.test(wanted) || entries.some(([other]) => other === wanted))
      notify("A read-out needs a name of its own that starts with a letter.");
    else setReadOuts(entries.with(place, [wanted, source]));
  };
  return (
    <li data-read-out={name} data-value={JSON.stringify(answer?.value)}>
      <TextField label={`Name of ${name}`} value={name} maxLength={40} onChange={rename} />
      <output>{answer?.value !== undefined && formatReported(answer.value)}</output>
      <IconButton icon={X} label={`Remove ${name}`} onClick={() => setReadOuts(entries.toSpliced(place, 1))} />
      <TextField
        label={`Formula of ${name}`}
        value={source}
        maxLength={2000}
        onChange={(text) => setReadOuts(entries.with(place, [name, text]))}
      />
      {answer?.fault && (
        <p className="mistake" role="alert">
          {answer.fault}
        </p>
      )}
    </li>
  );
}

/** Each starts a read-out of the field on show, whose formula can then be changed. */
function AddMenu(): ReactNode {
  const mesh = useResult(meshOf);
  const hasModes = useResult((state) => !!state.shown?.plots?.some(({ id }) => id === "spectrum"));
  const [place, setPlace] = useState("");
  if (!mesh) return null;
  const regions = mesh.regionNames.length > 1 ? mesh.regionNames : [];
  const chosen = [...mesh.partNames, ...regions].find((name) => name === place);
  const isSide = chosen !== undefined && mesh.partNames.includes(chosen);
  const bounds = coordinatesOf(mesh).map((axis) => extent(Array.from(axis)) as [number, number]);
  const middle = bounds.map(([low, high]) => Number(((low + high) / 2).toPrecision(6)));
  const ends = bounds[0].map((x) => pointText(middle.with(0, Number(x.toPrecision(6)))));
  return (
    <Menu
      label="Add a read-out"
      trigger={<IconButton className="add" icon={Plus} label="Add a read-out" isCaptioned />}
    >
      <MenuItem onClick={() => addReadOut(freeName(), `${quantityOnShow()} at ${pointText(middle)}`)}>
        Value at a point
      </MenuItem>
      <MenuItem onClick={() => addReadOut(freeName("line"), `${quantityOnShow()} from ${ends[0]} to ${ends[1]}`)}>
        Plot along a line
      </MenuItem>
      {hasModes && <MenuItem onClick={() => addReadOut(freeName("eigenvalues"), "lambda")}>Eigenvalues</MenuItem>}
      <label className="read-out-place">
        Over
        <select value={chosen ?? ""} onChange={({ target }) => setPlace(target.value)}>
          <option value="">the whole domain</option>
          {[...new Set([...mesh.partNames, ...regions])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {OVER_A_PLACE.filter((what) =>
        what === "Plot" ? isSide && mesh.dimension === 2 : what !== "Reaction" || isSide || !chosen,
      ).map((what) => (
        <MenuItem key={what} onClick={() => addOverPlace(what, chosen)}>
          {what}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function ReadOutList(): ReactNode {
  const entries = Object.entries(useScene().reports ?? {});
  const shown = useResult((state) => state.shown);
  const table = reportTable(shown?.summary?.reports);
  const answerTo = ([name, source]: [string, string]): ReadOut | undefined =>
    shown?.scene.reports?.[name] === source ? shown.readOuts?.find((answer) => answer.name === name) : undefined;
  return (
    <section className="figures read-outs">
      <h3>Read-outs</h3>
      <ul>
        {entries.map((entry, place) => (
          <Row key={place} entries={entries} place={place} answer={answerTo(entry)} />
        ))}
      </ul>
      <div>
        <AddMenu />
        {table.rows.length > 0 && (
          <button
            type="button"
            aria-label="Save the figures as CSV"
            onClick={() => download("figures.csv", toCsv(table))}
          >
            CSV
          </button>
        )}
      </div>
    </section>
  );
}
