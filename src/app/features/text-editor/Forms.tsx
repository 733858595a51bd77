import { type ReactNode, useState } from "react";
import type { Explanation } from "../../../language/explain";
import { Segmented } from "../../kit/controls/buttons";
import { Tex } from "../../kit/controls/Tex";
import { useReading } from "./reading";

const FORMS = ["Weak", "Discrete", "Strong"] as const;
type Form = (typeof FORMS)[number];

function groupsOf(
  { spaces, weak, discrete, strong }: Explanation,
  form: Form,
): { heading?: string; lines: string[] }[] {
  if (form === "Weak") return [{ lines: [spaces, ...weak] }];
  if (form === "Discrete") return [{ lines: discrete }];
  return [
    { lines: strong.equations },
    { heading: "Essential conditions", lines: strong.essential },
    { heading: "Natural conditions, wherever no essential one holds", lines: strong.natural },
  ];
}

/** What the compiler understood, typeset. */
export function Forms({ isOld }: { isOld: boolean }): ReactNode {
  const [form, setForm] = useState<Form>("Weak");
  const explanation = useReading((state) => state.explained?.explanation);
  const groups = explanation ? groupsOf(explanation, form).filter(({ lines }) => lines.length > 0) : [];
  return (
    <section className="text-forms" aria-label="How the text was read" data-old={isOld || undefined}>
      <Segmented
        label="Form"
        options={FORMS.map((name) => [name, name] as const)}
        isChosen={(name) => name === form}
        onChoose={setForm}
      />
      {groups.map(({ heading, lines }) => (
        <section key={heading ?? ""} aria-label={heading ?? `${form} form`} className="typeset" tabIndex={0}>
          {heading && <small className="muted">{heading}</small>}
          {lines.map((line, i) => (
            <Tex key={i} source={line} />
          ))}
        </section>
      ))}
      <p className="muted">{explanation?.summary}</p>
    </section>
  );
}
