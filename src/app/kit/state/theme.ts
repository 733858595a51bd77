// Light or dark. The choice belongs to this browser, and to no scene.
import { create } from "zustand";

export type Theme = "system" | "light" | "dark";

const KEY = "tessera-theme";
const darkness = matchMedia("(prefers-color-scheme: dark)");

export const useTheme = create<{ theme: Theme; isDark: boolean }>(() => ({ theme: "system", isDark: false }));

export const useIsDark = (): boolean => useTheme((state) => state.isDark);

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme, isDark: theme === "system" ? darkness.matches : theme === "dark" });
}

export function chooseTheme(theme: Theme): void {
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Where storage is barred, the choice lasts for this visit.
  }
}

function storedTheme(): Theme {
  try {
    const stored = localStorage.getItem(KEY);
    return stored === "light" || stored === "dark" ? stored : "system";
  } catch {
    return "system";
  }
}

apply(storedTheme());
darkness.addEventListener("change", () => apply(useTheme.getState().theme));
