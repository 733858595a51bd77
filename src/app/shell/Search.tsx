import { Command } from "cmdk";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { closeDialog, Dialog } from "../kit/controls/Dialog";
import { type Finding, registry } from "../kit/registry";
import { reportingErrors } from "../kit/state/notices";
import { openDialog } from "../kit/state/shell-store";
import { openTab } from "../kit/state/ui-store";
import { appliesNow } from "./commands";
import { exportsOnOffer } from "./exports";
import "./search.css";
import { ranked } from "./search-ranking";

const MOST_SHOWN = 40;

const findingsAtHand = (): Finding[] => [
  ...registry.tabs.map(({ id, label, words }) => ({ kind: "Inspector", label, words, run: () => openTab(id) })),
  ...registry.commands
    .filter((command) => !command.isKeyOnly && appliesNow(command))
    .map((command) => ({ ...command, kind: "Command" })),
  ...exportsOnOffer().map((command) => ({ ...command, kind: "Export", words: `save download ${command.words ?? ""}` })),
];

/** Each feature's findings join the list as they arrive. */
function useFindings(): { findings: Finding[]; isLoading: boolean } {
  const [found, setFound] = useState(() => registry.finders.map((): Finding[] | undefined => undefined));
  useEffect(() => {
    for (const [i, find] of registry.finders.entries()) {
      let findings: Finding[] = [];
      void reportingErrors(async () => (findings = await find())).then(() =>
        setFound((lists) => lists.with(i, findings)),
      );
    }
  }, []);
  return {
    findings: [...findingsAtHand(), ...found.flatMap((list) => list ?? [])],
    isLoading: found.includes(undefined),
  };
}

function choose({ run }: Finding): void {
  closeDialog();
  openDialog(undefined);
  void reportingErrors(run);
}

const keyOf = ({ kind, label, detail }: Finding): string => `${kind} ${label} ${detail}`;

export default function Search(): ReactNode {
  const [query, setQuery] = useState("");
  const [picked, setPicked] = useState<{ best: string; value: string }>();
  const { findings, isLoading } = useFindings();
  const shown = ranked(findings, query).slice(0, MOST_SHOWN);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  // The best finding is the one that Enter takes, even if it arrives after the typing.
  const best = shown[0] && keyOf(shown[0]);
  const value = picked?.best === best ? picked?.value : best;
  return (
    <Dialog title="Search" className="search">
      <Command
        label="Search"
        shouldFilter={false}
        vimBindings={false}
        loop
        value={value ?? ""}
        onValueChange={(next) => setPicked({ best, value: next })}
        aria-busy={isLoading}
      >
        <Command.Input
          ref={input}
          value={query}
          onValueChange={setQuery}
          placeholder="A method, example, mesh, lesson or command"
        />
        <Command.List>
          {shown.map((finding) => (
            <Command.Item key={keyOf(finding)} value={keyOf(finding)} onSelect={() => choose(finding)}>
              <b>{finding.label}</b>
              <span>{finding.detail}</span>
              {finding.keys && <kbd>{finding.keys[0]}</kbd>}
              <small>{finding.kind}</small>
            </Command.Item>
          ))}
        </Command.List>
        {shown.length === 0 && (
          <p className="empty">
            {isLoading ? "Looking…" : "Nothing has all these words. Try “heat”, “locking” or “export”."}
          </p>
        )}
      </Command>
    </Dialog>
  );
}
