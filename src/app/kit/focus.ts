import { IS_EMBEDDED } from "./state/shell-store";

/** An iframe that focused or scrolled unasked would pull the reader down the page around it. */
export const mayDrawAttention = (): boolean => !IS_EMBEDDED || document.hasFocus();

/** When the control that had the focus has left the page, the header's button of this name takes it. */
export function catchFocus(label: string): void {
  requestAnimationFrame(() => {
    if (document.activeElement === document.body)
      document.querySelector<HTMLElement>(`:is(.header, .sheet-bar) [aria-label="${label}"]`)?.focus();
  });
}

export const focusPicture = (): void => document.querySelector<HTMLElement>(".viewport .surface[tabindex]")?.focus();

/** Moves the focus to the next part of the page that is in view: the header, a lesson, the panel, the picture or the inspector. */
export function focusRegion(step: 1 | -1): void {
  const regions = [...document.querySelectorAll<HTMLElement>("[data-region]")].filter(
    (region) => region.offsetParent && getComputedStyle(region).visibility === "visible",
  );
  const current = regions.findIndex((region) => region.contains(document.activeElement));
  regions.at((current < 0 ? Math.min(0, step) : current + step) % regions.length)?.focus();
}
