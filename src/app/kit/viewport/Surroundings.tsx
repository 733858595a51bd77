// What is drawn round the body. The first picture does not wait for its code.
import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../controls/Boundary";
import type { SideConditionsProps } from "./SideConditions";
import type { Stage } from "./stage";
import "./surroundings.css";

const SideConditions = lazy(() => import("./SideConditions"));
const AxisTicks = lazy(() => import("./AxisTicks"));

const whenLoaded = (content: ReactNode): ReactNode => (
  <Boundary fallback={null} unloaded={null}>
    <Suspense>{content}</Suspense>
  </Boundary>
);

export const Sides = (props: SideConditionsProps): ReactNode => whenLoaded(<SideConditions {...props} />);

export const Axes = ({ stage }: { stage: Stage }): ReactNode => whenLoaded(<AxisTicks stage={stage} />);
