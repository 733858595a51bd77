import { Component, type ReactNode } from "react";
import { isDownloadFailure } from "../../../scene/failure";
import { reportError } from "../state/notices";

interface BoundaryProps {
  fallback: ReactNode;
  /** In place of the fallback, if that would be untrue of a part whose code could not be downloaded. */
  unloaded?: ReactNode;
  children: ReactNode;
}

interface BoundaryState {
  fault?: "download" | "other";
}

/** Keeps a failure in one part of the page from blanking the rest. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { fault: isDownloadFailure(error) ? "download" : "other" };
  }

  override componentDidCatch(error: unknown): void {
    if (isDownloadFailure(error)) reportError(error);
  }

  override render(): ReactNode {
    const { fallback, unloaded = fallback, children } = this.props;
    return this.state.fault === "download" ? unloaded : this.state.fault ? fallback : children;
  }
}
