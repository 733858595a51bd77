// Problems with a published answer. A text's first line is its title, and its last gives that answer.
import { type Template, templatesOf } from "../templates/template";

const SOURCES = import.meta.glob<string>("./*.vem", { eager: true, query: "?raw", import: "default" });

export const benchmarks: readonly Template[] = templatesOf(SOURCES, {
  "nafems-t4": "Temperature 18.2538, from the series solution of NAFEMS T4.",
  "nafems-le1": "Hoop stress 92.7 MPa, from NAFEMS LE1.",
  cylinder: "Drag 5.5795 and pressure drop 0.11752, from Schäfer and Turek 1996, case 2D-1.",
  inclusion: "Field 2/(1 + contrast) = 0.181818, in closed form.",
  "point-load": "Deflection 0.0116008, from Navier's series.",
  drum: "Eigenvalues 2.537944 and 12.337006, from Driscoll 1997.",
}).map((benchmark) => ({ ...benchmark, source: `${benchmark.source}# ${benchmark.summary}\n` }));
