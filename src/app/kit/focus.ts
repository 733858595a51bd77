import { IS_EMBEDDED } from "./state/shell-store";

/** An iframe that focused or scrolled unasked would pull the reader down the page around it. */
export const mayDrawAttention = (): boolean => !IS_EMBEDDED || document.hasFocus();

/** When the control that had the focus has left the page, the header's button of this name takes it. */
export function catchFocus(label: string): void {
  requestAnimationFrame(() => {
    if (document.activeElement === document.body)
      document.querySelector<HTMLElement>(`.header [aria-label="${label}"]`)?.focus();
  });
}

export const focusPicture = (): void => document.querySelector<HTMLElement>(".viewport .surface[tabindex]")?.focus();
