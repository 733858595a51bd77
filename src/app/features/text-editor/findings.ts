import { benchmarks } from "../../../language/benchmarks";
import { templates } from "../../../language/templates";
import { OWN_METHOD } from "../../../scene/schema";
import type { Finding } from "../../kit/registry";
import { chooseMethod } from "../../kit/state/actions";
import { titleOf } from "../../kit/state/dimension";
import { startFrom } from "./start-from";

export const findings = (): Finding[] => [
  {
    kind: "Method",
    label: titleOf(OWN_METHOD),
    detail: "Type a weak form, and see it solved.",
    words: "text editor edit equation pde language custom vem",
    run: () => chooseMethod(OWN_METHOD),
  },
  ...[...templates, ...benchmarks].map((template) => ({
    kind: "Text",
    label: template.title,
    detail: template.summary,
    words: `${template.id} template`,
    run: () => startFrom(template),
  })),
];
