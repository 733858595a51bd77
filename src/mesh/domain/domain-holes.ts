import { InputError } from "../../base/errors";
import { contains } from "../plane/geometry";
import { asHole, checkedDomain, type Domain, domainFromOutlines, polygonsOf } from "./domain";

/** The domain with one more hole, which swallows whatever it surrounds. Names, arcs, the slit and the unit stay. */
export function withHole(domain: Domain, outline: readonly number[]): Domain {
  const [rim] = domainFromOutlines([outline]).loops;
  const polygons = polygonsOf(domain);
  const place = { outlines: [[...outline]] };
  const isInside = polygons.filter((polygon) => contains(polygon, ...rim[0].at)).length % 2 === 1;
  const kept = domain.loops.filter((loop) => !contains(outline, ...loop[0].at));
  const names = new Set(kept.flat().map(({ part }) => part));
  // Under a name that is taken, it would inherit that part's load.
  let name = "hole";
  for (let n = 2; names.has(name); n++) name = `hole-${n}`;
  const { unit, slit } = domain;
  // An outline that crosses the boundary is told so, wherever its first corner lies.
  domainFromOutlines([...polygons, rim.flatMap(({ at }) => at)]);
  if (!isInside) throw new InputError("A hole must lie inside the domain: draw it on the mesh.", place);
  return checkedDomain({ loops: [...kept, asHole(rim, name)], unit, ...(slit && { slit }) });
}
