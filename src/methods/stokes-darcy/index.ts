import type { Method, Parameter } from "../../problem/method";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { derive } from "./physics";
import { REGIONS, withRegions } from "./regions";
import { solve } from "./solve";

const coefficient = (
  id: string,
  label: string,
  meaning: string,
  value: number,
  min: number,
  max: number,
): Parameter => ({
  type: "number",
  id,
  label,
  meaning,
  default: value,
  min,
  max,
  log: true,
  varies: true,
});

export default {
  equation:
    "-\\mu\\Delta u + \\nabla p = f,\\ u = \\operatorname{curl}\\chi \\quad\\big|\\quad -\\kappa\\Delta\\varphi = g",
  orders: [2],
  parameters: [
    coefficient("mu", "Viscosity $\\mu$", "Of the free fluid.", 1, 1e-6, 1e4),
    coefficient("kappa", "Conductivity $\\kappa$", "Darcy's velocity is −κ∇φ.", 1, 1e-12, 1e4),
    coefficient("alpha", "Slip coefficient $\\alpha$", "The friction on the interface is γ = αμ / √κ.", 1, 0, 1e4),
    coefficient("K", "Permeability $K$", "Unless it is 0, it sets κ to Kμ, as the scaffold does.", 0, 0, 1e3),
    {
      ...coefficient("gamma", "Friction $\\gamma$", "Unless it is 0, it replaces αμ / √κ.", 0, 0, 1e8),
      advanced: true,
    },
  ],
  unknowns: [
    { id: "u", label: "Stream function $\\chi$", components: 1 },
    { id: "p", label: "Fluid pressure $p$", components: 1 },
    { id: "phi", label: "Darcy pressure $\\varphi$", components: 1 },
  ],
  data: [
    { id: "f", label: "Force $f$ on the fluid", components: 2 },
    { id: "g", label: "Source $g$ in the medium", components: 1 },
    { id: "stream", label: "Stream function on walls, with its gradient", components: 1 },
    { id: "pressure", label: "Pressure on open sides", components: 1 },
    { id: "flux", label: "Outward Darcy flux", components: 1 },
  ],
  conditions: [
    { id: "wall", label: "Given velocity", datum: "stream" },
    { id: "open", label: "Open, at a pressure", datum: "pressure" },
    { id: "seepage", label: "Given Darcy flux", datum: "flux" },
  ],
  regions: REGIONS,
  fields: [
    { id: "velocity", label: "Velocity in fluid and medium", kind: "vector", role: "velocity" },
    { id: "stream", label: "Stream function $\\chi_h$", kind: "scalar" },
    { id: "phi", label: "Darcy pressure $\\varphi_h$", kind: "scalar" },
    { id: "vorticity", label: "Vorticity of the fluid", kind: "scalar" },
    { id: "divergence", label: "Divergence of the fluid", kind: "scalar" },
    { id: "exact", label: "Exact fluid velocity", kind: "vector", role: "velocity" },
    { id: "error", label: "Relative error per cell", kind: "scalar" },
  ],
  errors: [
    { id: "total", label: "Total relative error", rate: () => 1 },
    { id: "stream-h2", label: "Stream function, relative H² error", rate: () => 1 },
    { id: "pressure-h1", label: "Darcy pressure, relative H¹ error", rate: () => 1 },
    { id: "outflow", label: "Flux out of the medium's open sides" },
    { id: "channel-share", label: "Share of the flow that crosses the mid-line as free fluid" },
    { id: "interface-pressure", label: "Mean pressure on the interface" },
  ],
  checks: [{ id: "mass-balance", label: "Mass balance of the porous medium" }],
  examples,
  lesson,
  derive,
  prepareMesh: (mesh, _settings, note) => withRegions(mesh, note),
  solve,
} satisfies Method;
