import { ExternalLink, Minimize, SlidersHorizontal, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { exampleOf, orderOf } from "../../scene/setup";
import { IconButton } from "../kit/controls/buttons";
import { Equations } from "../kit/controls/Tex";
import { titleOf } from "../kit/state/dimension";
import { linkToScene } from "../kit/state/links";
import { reportingErrors } from "../kit/state/notices";
import { setPresenting } from "../kit/state/presenting";
import { travel, useMethod, useScene } from "../kit/state/scene-store";
import { EMBEDS_CONTROLS, useShell } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";

/** Stands in for the header in Present mode and in an iframe, and names what the hidden panel would. */
export function BareBar(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const isPresenting = useShell((state) => state.isPresenting);
  const isPanelOpen = useUi((state) => state.isPanelOpen);
  const isOwn = scene.exact ?? scene.data;
  return (
    <header className="header bare-bar" data-region tabIndex={-1}>
      <h1>{scene.title ?? (method.source === undefined ? titleOf(scene.method) : method.examples[0].title)}</h1>
      <span className="muted subtitle">
        {!isOwn && `${exampleOf(scene, method).title}, `}order {orderOf(scene, method)}
      </span>
      {method.equation.length < 110 && <Equations source={method.equation} />}
      <span className="spacer" />
      {(isPresenting || EMBEDS_CONTROLS) && (
        <IconButton
          className="panel-toggle tip-left"
          icon={SlidersHorizontal}
          label="Problem and mesh"
          aria-pressed={isPanelOpen}
          onClick={() => useUi.setState({ isPanelOpen: !isPanelOpen })}
        />
      )}
      <IconButton className="tip-left" icon={Undo2} label="Undo" shortcut="Ctrl+Z" onClick={() => travel("undo")} />
      {isPresenting ? (
        <IconButton
          className="tip-left"
          icon={Minimize}
          label="Stop presenting"
          shortcut="Esc"
          onClick={() => setPresenting(false)}
        />
      ) : (
        <IconButton
          className="tip-left"
          icon={ExternalLink}
          label="Open in Tessera"
          onClick={() => reportingErrors(() => open(linkToScene(), "_blank", "noopener"))}
        />
      )}
    </header>
  );
}
