import { type ComponentType, lazy } from "react";
import type { DrawerTab } from "../../kit/state/ui-store";

const later = (load: () => Promise<ComponentType>): ComponentType => lazy(async () => ({ default: await load() }));

export const DRAWER_TABS: { id: DrawerTab; label: string; Content: ComponentType }[] = [
  {
    id: "convergence",
    label: "Convergence",
    Content: later(async () => (await import("../convergence/ConvergenceTab")).ConvergenceTab),
  },
  { id: "results", label: "Results", Content: later(async () => (await import("../results/ResultsTab")).ResultsTab) },
  { id: "cell", label: "Cell", Content: later(async () => (await import("../microscope/CellTab")).CellTab) },
  { id: "matrix", label: "Matrix", Content: later(async () => (await import("../matrix/MatrixTab")).MatrixTab) },
  { id: "sweep", label: "Sweep", Content: later(async () => (await import("../sweep/SweepTab")).SweepTab) },
  {
    id: "shoot-out",
    label: "Shoot-out",
    Content: later(async () => (await import("../shoot-out/ShootOutTab")).ShootOutTab),
  },
  { id: "quality", label: "Mesh quality", Content: later(async () => (await import("../quality/QualityTab")).QualityTab) },
  { id: "lesson", label: "Lesson", Content: later(async () => (await import("../about/AboutTab")).LessonTab) },
];
