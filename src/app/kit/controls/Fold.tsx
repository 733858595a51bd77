import { type ReactNode, Suspense } from "react";
import { useLesson } from "../state/lesson-store";
import { useUi } from "../state/ui-store";
import { Boundary } from "./Boundary";

interface FoldProps {
  /** The name under which the visit remembers whether it is open. */
  id: string;
  heading: ReactNode;
  /** Stands beside the heading while the rest is folded away. */
  line?: ReactNode;
  startsOpen?: boolean;
  className?: string;
  children: ReactNode;
}

export function Fold({ id, heading, line, startsOpen = false, className = "fold", children }: FoldProps): ReactNode {
  const isOpen = useUi((state) => state.unfolded[id] ?? startsOpen);
  // A lesson looks for its controls in the page, and unfolds what hides them.
  const isInLesson = useLesson((state) => !!state.lesson);
  const remember = (open: boolean): void =>
    useUi.setState(({ unfolded }) => ({ unfolded: { ...unfolded, [id]: open } }));
  return (
    <details
      className={className}
      data-fold={id}
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => open !== isOpen && remember(open)}
    >
      <summary>
        {heading}
        <Boundary fallback={null}>
          <Suspense>{!isOpen && line}</Suspense>
        </Boundary>
      </summary>
      <div className="fold-body">
        <Boundary fallback={<p>This could not be loaded: check the connection, and reload.</p>}>
          <Suspense>{(isOpen || isInLesson) && children}</Suspense>
        </Boundary>
      </div>
    </details>
  );
}
