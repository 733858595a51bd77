// Faults and doubts about a form as a whole, which a solve would show only as a singular matrix or a poor result.
import { fault } from "../syntax/fault";
import { add, isZero, reads, readsOf, withZero } from "./algebra";
import type { Conditions } from "./conditions";
import type { Expander } from "./expand";
import type { Term } from "./form";
import { differ, sampled } from "./sites";
import { DIVERGENCE, isNumber, isTrial, orderOf, slotName, slotsIn } from "./slots";
import type { Unknown } from "./unknowns";

type Numbers = Readonly<Record<string, number>>;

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
        !test && terms.some(({ residual }) => residual.some((entry) => entry.test.field === name.text))
          ? `the energy is linear in ${name.text}, so it has no minimum: add a term such as int(norm(grad ${name.text})^2)/2`
          : `the ${test ? "equations do" : "energy does"} not hold the unknown ${name.text}: add a term with it, or remove it`,
      );
    if (hasEdgeTerms || family === "Hdiv") continue;
    // Terms in h, as SUPG has, vanish with the cells.
    const beyond = entries.find(
      ({ test: tested, trial, value, site }) =>
        site.kind === "cells" &&
        [tested, trial].every((slot) => slot.field === name.text && orderOf(slot) > m) &&
        !readsOf(value).has("h"),
    );
    const own = entries.filter(
      ({ test: tested, trial, site }) =>
        site.kind === "cells" && tested.field === name.text && trial.field === name.text,
    );
    const strong = own.find(({ trial, value }) => orderOf(trial) > m && !readsOf(value).has("h"));
    if (strong && m > 0 && own.every(({ test: tested }) => orderOf(tested) === 0))
      fault(
        strong.span,
        `${space} is not smooth enough for this derivative of ${name.text}: integrate by parts, so that -(lap u, v) becomes (grad u, grad v)`,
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

export const doubtsAbout = (expander: Expander, terms: readonly Term[], numbers: Numbers): string[] => [
  ...unstableChoices(expander, terms),
  ...[...expander.unknowns.values()].flatMap((unknown) => doubtsAboutTerms(expander, unknown, terms, numbers)),
];

/** A leading term of the wrong sign, and a plate's gradient term that spoils the order. Both solve without complaint. */
function doubtsAboutTerms(
  { text, unknowns }: Expander,
  unknown: Unknown,
  terms: readonly Term[],
  numbers: Numbers,
): string[] {
  const { name, space, family, m, degree } = unknown;
  const diagonal = terms
    .flatMap(({ tangent, site, span }) => (site.kind === "cells" ? tangent.map((entry) => ({ ...entry, span })) : []))
    .filter(
      ({ test, trial }) =>
        test.field === name && slotName({ ...test, role: "trial", rate: trial.rate }) === slotName(trial),
    );
  const having = (order: number, rate: number): typeof diagonal =>
    diagonal.filter(({ trial }) => orderOf(trial) === order && trial.rate === rate);
  const signOf = (entries: typeof diagonal): number => {
    const sum = add(...entries.map(({ value }) => value));
    return [...readsOf(sum)].every(isNumber) ? Math.sign(sampled(sum, numbers)) : 0;
  };
  const leading = having(m, 0);
  const rate = having(0, 2).length > 0 ? 2 : 1;
  const doubts: string[] = [];
  if (m > 0 && unknowns.size === 1 && text.energy && !text.find.eigenvalue && signOf(leading) < 0)
    doubts.push(
      `In line ${leading[0].span.line}, the energy has no minimum, and this is only a stationary point: check its sign.`,
    );
  if (m > 0 && unknowns.size === 1 && text.time && signOf(leading) * signOf(having(0, rate)) < 0)
    doubts.push(
      `In line ${leading[0].span.line}, the rate of ${name} and its highest derivatives have opposite signs, so the problem is ill-posed: check the sign from integrating by parts.`,
    );
  const slope = diagonal.find(({ trial }) => orderOf(trial) === 1 && !trial.projection);
  if (family === "conforming" && m === 2 && degree > 2 && slope)
    doubts.push(
      `In line ${slope.span.line}, grad ${name} in ${space} is the gradient of a projection, which converges only as order 2 does: write proj(grad ${name}, ${degree - 1}), and the same for its test function.`,
    );
  return doubts;
}

function unstableChoices({ unknowns, choices }: Expander, terms: readonly Term[]): string[] {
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
