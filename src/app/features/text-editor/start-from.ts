import type { Template } from "../../../language/templates/template";
import { parseScene } from "../../../scene/schema";
import { adoptScene } from "../../kit/state/actions";
import { reportingErrors } from "../../kit/state/notices";
import { showText } from "../../kit/state/own-text";

/** It is a new piece of work, so the text in hand stays among the recent scenes. */
export const startFrom = ({ source }: Template): Promise<boolean> =>
  reportingErrors(async () => {
    await adoptScene(parseScene({ source }));
    showText();
  });
