// The methods as plain data, for `tessera list` and the library.

import { loadMethod, methods } from "../methods/registry";
import type { Example, Parameter } from "../problem/method";

interface Offer {
  orders: readonly number[];
  examples: Pick<Example, "id" | "title">[];
}

export interface MethodDescription extends Offer {
  id: string;
  title: string;
  parameters: readonly Parameter[];
  errors: { id: string; label: string }[];
  volume?: Offer;
}

const withOthers = <T extends { id: string }>(own: readonly T[], others: readonly T[] = []): T[] => [
  ...own,
  ...others.filter((other) => !own.some(({ id }) => id === other.id)),
];

const titled = (examples: readonly Example[]): Offer["examples"] => examples.map(({ id, title }) => ({ id, title }));

/** A copy without the titles of its choices, which only the page shows. */
function untitled(parameter: Parameter): Parameter {
  const copy = structuredClone(parameter);
  if (copy.type === "choice") delete copy.titles;
  return copy;
}

export const describeMethods = (): Promise<MethodDescription[]> =>
  Promise.all(
    methods.map(async ({ id, title }) => {
      const { orders, examples, parameters, errors, volume } = await loadMethod(id);
      return {
        id,
        title,
        orders: [...orders],
        examples: titled(withOthers(examples, volume?.examples)),
        parameters: withOthers(parameters, volume?.parameters).map(untitled),
        errors: withOthers(errors, volume?.errors).map(({ id, label }) => ({ id, label })),
        volume: volume && { orders: [...(volume.orders ?? orders)], examples: titled(volume.examples) },
      };
    }),
  );
