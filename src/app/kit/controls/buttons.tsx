import type { LucideIcon } from "lucide-react";
import { Popover } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
  shortcut?: string;
  /** Whether the label is written beside the icon where there is room. */
  isCaptioned?: boolean;
  /** Written there in place of the label. */
  caption?: string;
}

export function IconButton({
  icon: Icon,
  label,
  shortcut,
  isCaptioned,
  caption = isCaptioned ? label : undefined,
  className = "",
  ...button
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`icon-button ${className}`}
      aria-label={label}
      data-tip={shortcut ? `${label} (${shortcut})` : isCaptioned ? undefined : label}
      {...button}
    >
      <Icon size={17} strokeWidth={1.8} aria-hidden />
      {caption && <span className="caption">{caption}</span>}
    </button>
  );
}

interface SegmentedProps<T> {
  label: string;
  options: readonly (readonly [value: T, text: string])[];
  isChosen(value: T): boolean;
  onChoose(value: T): void;
}

export function Segmented<T>({ label, options, isChosen, onChoose }: SegmentedProps<T>): ReactNode {
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map(([value, text]) => (
        <button key={text} type="button" aria-pressed={isChosen(value)} onClick={() => onChoose(value)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

/** A panel that drops from a button. Its `MenuItem`s close it. */
export function Menu({
  trigger,
  label,
  align = "start",
  children,
}: {
  trigger: ReactElement;
  label: string;
  align?: "start" | "end";
  children: ReactNode;
}): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="menu" aria-label={label} align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

export const MenuItem = (props: ComponentProps<"button">): ReactNode => (
  <Popover.Close className="menu-item" {...props} />
);
