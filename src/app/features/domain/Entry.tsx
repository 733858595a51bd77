import { type ComponentProps, type ReactNode, useState } from "react";

interface EntryProps extends Omit<ComponentProps<"input">, "value"> {
  value: string;
  /** Gives whether the scene took it. If not, the text stays to be mended. */
  onEnter(text: string): Promise<boolean>;
}

/** A short text that counts on Enter, or on leaving the field. */
export function Entry({ value, onEnter, ...input }: EntryProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: string; isSent?: boolean; isRefused?: boolean }>();
  const own = draft?.over === value ? draft : undefined;
  const commit = async (): Promise<void> => {
    if (!own || own.isSent) return;
    if (own.text.trim() === value) return setDraft(undefined);
    const sent = { ...own, isSent: true };
    setDraft(sent);
    const worked = await onEnter(own.text.trim());
    setDraft((now) => (now !== sent ? now : worked ? undefined : { ...sent, isRefused: true }));
  };
  return (
    <input
      {...input}
      value={own?.text ?? value}
      spellCheck={false}
      autoCapitalize="off"
      aria-invalid={!!own?.isRefused}
      onChange={({ target }) => setDraft({ text: target.value, over: value })}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(undefined))}
    />
  );
}
