// Faults and doubts about a form as a whole, which a solve would show only as a singular matrix or a poor result.
import { fault } from "../syntax/fault";
import { isZero, reads, readsOf, withZero } from "./algebra";
import type { Conditions } from "./conditions";
import type { Expander } from "./expand";
import type { Term } from "./form";
import { differ } from "./sites";
import { DIVERGENCE, isTrial, orderOf, slotName, slotsIn } from "./slots";
import type { Unknown } from "./unknowns";

export function refuseUnsound(
  { text, unknowns }: Expander,
  terms: readonly Term[],
  { essentials, starts }: Conditions,
): void {
  const entries = terms.flatMap(({ tangent, site, span }) => tangent.map((entry) => ({ ...entry, site, span })));
  const hasEdgeTerms = terms.some(({ site }) => site.kind === "inner");
  for (const [i, { name }] of text.find.unknowns.entries()) {
    const { space, family, m } = unknowns.get(name.text) as Unknown;
    const test = text.form?.tests[i];
    if (test && !terms.some(({ residual }) => residual.some((entry) => entry.test.field === name.text)))
      fault(test, `no equation holds the test function ${test.text}: add one for ${name.text}`);
    if (!entries.some(({ trial }) => trial.field === name.text))
      fault(
        name,
        `the ${test ? "equations do" : "energy does"} not hold the unknown ${name.text}: add a term with it, or remove it`,
      );
    if (hasEdgeTerms || family === "Hdiv") continue;
    // Terms in h, as SUPG has, vanish with the cells.
    const beyond = entries.find(
      ({ test: tested, trial, value, site }) =>
        site.kind === "cells" &&
        [tested, trial].every((slot) => slot.field === name.text && orderOf(slot) > m) &&
        !readsOf(value).has("h"),
    );
    if (beyond && family === "P")
      fault(beyond.span, `nothing joins the cells of ${space} in this term: add jump terms on edges, or use H1`);
    if (beyond)
      fault(
        beyond.span,
        `${space} is not smooth enough for derivatives of order ${orderOf(beyond.test)} on both sides: use H${orderOf(beyond.test)}, or add jump terms on edges`,
      );
  }
  if (
    text.time &&
    !entries.some(({ trial }) => trial.rate > 0) &&
    !terms.some(({ residual }) =>
      residual.some(
        ({ value }) =>
          readsOf(value).has("t") || slotsIn(value).some(({ role, when }) => role === "datum" || when === "old"),
      ),
    ) &&
    !essentials.some(({ values }) => values.some((value) => readsOf(value).has("t") || slotsIn(value).length > 0))
  )
    fault(text.time, "nothing in the problem changes with time: add a term such as (du/dt, v), or remove this line");
  for (const start of starts)
    if (start.rate === 1 && !entries.some(({ trial }) => trial.field === start.unknown && trial.rate === 2))
      fault(
        start.span,
        `the equation is of first order in time, so it sets the rate itself: give ${start.unknown} at start instead`,
      );

  const { eigenvalue } = text.find;
  if (!eigenvalue) return;
  if (!entries.some(({ trial }) => trial.rate === 1))
    fault(
      eigenvalue.name,
      `the equations do not hold ${eigenvalue.name.text}: write the right side as ${eigenvalue.name.text} (u, v)`,
    );
  for (const { residual, tangent, span } of terms)
    if (
      tangent.some(({ value }) => reads(value, isTrial)) ||
      residual.some(({ value }) => !isZero(withZero(isTrial)(value)))
    )
      fault(
        span,
        "every term of an eigenproblem must be linear in the unknowns, with no load: change or remove this one",
      );
  for (const { relation, values, span } of essentials)
    if (
      relation !== "=" ||
      !values.every((value) => isZero(value) || slotsIn(value).some(({ role }) => role === "exact"))
    )
      fault(span, "the conditions of an eigenproblem must be zero: change this one");
}

/** The known unstable choices. */
export function doubtsAbout({ unknowns, choices }: Expander, terms: readonly Term[]): string[] {
  const entries = terms.flatMap(({ tangent, site }) => (site.kind === "cells" ? tangent : []));
  const hasEdgeTerms = terms.some(({ site }) => site.kind === "inner");
  return [...unknowns.values()].flatMap(({ name, space, shape, family, m, degree }) => {
    if (shape.join() !== `${choices.dimension}` || m !== 1 || hasEdgeTerms) return [];
    const own = entries.filter(({ test }) => test.field === name && orderOf(test) === 1 && test.axes !== DIVERGENCE);
    const pressure = own
      .map(({ trial }) => unknowns.get(trial.field) as Unknown)
      .find(
        (other) =>
          other.shape.length === 0 &&
          other.family !== "R" &&
          !entries.some(({ test, trial }) => test.field === other.name && trial.field === other.name),
      );
    const isTooRich = pressure && (pressure.degree >= degree || (degree === 1 && family !== "nonconforming"));
    if (isTooRich)
      return [
        `${space}^d with ${pressure.space} is not a stable pair, so ${pressure.name} may oscillate and ${name} lock: use H1(2)^d with P(1), or H1nc(1)^d with P(0).`,
      ];
    const entry = (component: number, axes: string): (typeof own)[number] | undefined =>
      own.find(
        ({ test, trial }) =>
          test.component === 0 &&
          test.axes === "y" &&
          slotName(trial) === slotName({ ...trial, field: name, component, axes }),
      );
    const [straight, crossed] = [entry(0, "y"), entry(1, "x")];
    const isStrain = straight && crossed && !differ(straight.value, crossed.value);
    return isStrain && family === "nonconforming" && degree === 1
      ? [`Korn's inequality fails in H1nc(1), so eps ${name} does not control ${name}: use grad ${name}, or order 2.`]
      : [];
  });
}
