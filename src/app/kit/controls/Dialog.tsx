import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useShell } from "../state/shell-store";
import { IconButton } from "./buttons";

export const closeDialog = (): void => document.querySelector<HTMLDialogElement>("dialog[open]")?.close();

/** The frame of the one dialog that `useShell` names. */
export function Dialog({
  title,
  className,
  children,
}: {
  title: string;
  className: string;
  children: ReactNode;
}): ReactNode {
  const [id] = useState(useShell.getState().dialog);
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-label={title}
      closedby="any"
      // The event comes late, when another dialog may have taken this one's place.
      onClose={() => useShell.setState((state) => (state.dialog === id ? { dialog: undefined } : state))}
    >
      <header>
        <h2>{title}</h2>
        <IconButton className="tip-left" icon={X} label="Close" onClick={closeDialog} />
      </header>
      <section className="dialog-body" aria-label={`${title}: contents`} tabIndex={0}>
        {children}
      </section>
    </dialog>
  );
}
