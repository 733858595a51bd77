// A scene always holds a text that compiles. What has been typed since is a draft beside it, saved and undone with it.
import type { Snapshot } from "./scene-store";
import { useUi } from "./ui-store";

export const TEXT_PAGE = "text";

/** The text as the editor shows it, if the scene has one. */
export const typedText = ({ scene: { source }, work: { drafts } }: Snapshot): string | undefined =>
  drafts.text && drafts.text.over === source ? drafts.text.typed : source;

export const showText = (): void =>
  useUi.setState({ panelPage: TEXT_PAGE, sheet: "problem", isPanelHidden: false, hasInteracted: true });

export const starterText = async (): Promise<string> =>
  (await import("../../../language/templates")).templates[0].source;
