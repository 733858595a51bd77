import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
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
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-label={title}
      closedby="any"
      onClose={() => useShell.setState({ dialog: undefined })}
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
