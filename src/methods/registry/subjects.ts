// Every method, under what it models.
import type { MethodEntry } from "../../problem/method";

export interface Subject {
  title: string;
  methods: readonly MethodEntry[];
}

export const subjects: readonly Subject[] = [
  {
    title: "Diffusion and potentials",
    methods: [
      {
        id: "poisson",
        title: "Poisson",
        summary: "Steady heat, diffusion and electrostatics: the place to start.",
        keywords: "laplace heat temperature conduction membrane elliptic reaction robin adaptive",
        showpiece: { example: "hills", order: 2 },
        hasVolume: true,
        load: () => import("../poisson"),
      },
      {
        id: "transmission-bem",
        title: "Potential in free space",
        summary: "A field that reaches to infinity, by boundary elements outside.",
        keywords: "electrostatics charge exterior unbounded transmission BEM coupling",
        showpiece: { example: "charges" },
        hasVolume: true,
        load: () => import("../transmission-bem"),
      },
      {
        id: "stress-assisted-diffusion",
        title: "Stress-assisted diffusion",
        summary: "A solute swells a solid, whose stress steers the solute.",
        keywords: "battery lithium anode concentration swelling coupled nonlinear",
        showpiece: { example: "anode" },
        load: () => import("../stress-assisted-diffusion"),
      },
    ],
  },
  {
    title: "Waves and vibration",
    methods: [
      {
        id: "laplace-eigen",
        title: "Modes of a drum",
        summary: "The frequencies and shapes in which a membrane vibrates.",
        keywords: "eigenvalue eigenmode spectrum resonance sloshing laplace",
        showpiece: { example: "drum" },
        load: () => import("../laplace-eigen"),
      },
      {
        id: "helmholtz-exterior",
        title: "Wave scattering",
        summary: "A wave meets an obstacle and runs out to infinity.",
        keywords: "helmholtz acoustics sound diffraction slit exterior unbounded BEM",
        showpiece: { example: "scatterer" },
        load: () => import("../helmholtz-exterior"),
      },
    ],
  },
  {
    title: "Solids",
    methods: [
      {
        id: "elasticity",
        title: "Linear elasticity",
        summary: "How a loaded body deforms, and where it is stressed.",
        keywords: "stress strain beam cantilever structure displacement locking von mises",
        showpiece: { example: "cook", field: "stress" },
        load: () => import("../elasticity"),
      },
      {
        id: "elasticity-pseudostress",
        title: "Elasticity in pseudostress",
        summary: "The stress is an unknown of its own, so rubber does not lock.",
        keywords: "mixed incompressible locking rubber",
        showpiece: { example: "bushing", field: "u-star" },
        load: () => import("../elasticity-pseudostress"),
      },
    ],
  },
  {
    title: "Plates",
    methods: [
      {
        id: "polyharmonic-conforming",
        title: "Polyharmonic, conforming",
        summary: "A thin plate bends, with slopes that are continuous.",
        keywords: "kirchhoff biharmonic triharmonic bending deflection C1 fourth order",
        showpiece: { example: "moving-load" },
        load: () => import("../polyharmonic-conforming"),
      },
      {
        id: "polyharmonic-nonconforming",
        title: "Polyharmonic, nonconforming",
        summary: "Plates and higher orders with fewer unknowns.",
        keywords: "kirchhoff biharmonic triharmonic bending deflection morley fourth order",
        showpiece: { example: "supported-disc" },
        hasVolume: true,
        load: () => import("../polyharmonic-nonconforming"),
      },
      {
        id: "plate-cdg",
        title: "Plate, C⁰ discontinuous Galerkin",
        summary: "A plate on triangles, whose slopes may jump.",
        keywords: "kirchhoff biharmonic bending moments DG",
        showpiece: { example: "simply-supported", field: "moments" },
        load: () => import("../plate-cdg"),
      },
    ],
  },
  {
    title: "Contact and friction",
    methods: [
      {
        id: "contact-mixed",
        title: "Two bodies in contact",
        summary: "Two elastic bodies press on each other, each with its own mesh.",
        keywords: "hertz signorini nonmatching pressure incompressible",
        showpiece: { example: "hertz", order: 2 },
        load: () => import("../contact-mixed"),
      },
      {
        id: "frictional-contact",
        title: "Frictional contact",
        summary: "An elastic block sticks or slips on its base.",
        keywords: "tresca sliding variational inequality",
        showpiece: { example: "block" },
        load: () => import("../frictional-contact"),
      },
      {
        id: "hemivariational",
        title: "Contact with a brittle foundation",
        summary: "A foundation that gives way as it is pressed.",
        keywords: "hemivariational nonmonotone nonconvex softening hysteresis",
        showpiece: { example: "arch" },
        load: () => import("../hemivariational"),
      },
      {
        id: "friction",
        title: "Membrane with friction",
        summary: "The simplest model of sticking and slipping.",
        keywords: "tresca scalar variational inequality",
        showpiece: { example: "all-round" },
        load: () => import("../friction"),
      },
      {
        id: "plate-obstacle",
        title: "Plate on an obstacle",
        summary: "A plate finds where it touches what lies under it.",
        keywords: "kirchhoff bending active set variational inequality",
        showpiece: { example: "draped" },
        load: () => import("../plate-obstacle"),
      },
    ],
  },
  {
    title: "Viscous flow",
    methods: [
      {
        id: "stokes-nonconforming",
        title: "Stokes, divergence-free",
        summary: "Slow flow that keeps its mass in every cell.",
        keywords: "fluid incompressible creeping cavity cylinder nonconforming crouzeix raviart",
        showpiece: { example: "cavity" },
        load: () => import("../stokes-nonconforming"),
      },
      {
        id: "stokes-unsteady",
        title: "Stokes, time-dependent",
        summary: "Slow flow that starts, pulses and dies down.",
        keywords: "fluid incompressible unsteady transient time stepping",
        showpiece: { example: "taylor-green", field: "vorticity" },
        load: () => import("../stokes-unsteady"),
      },
      {
        id: "stokes-pseudostress",
        title: "Stokes in pseudostress",
        summary: "Slow flow with the stress as the main unknown.",
        keywords: "fluid incompressible creeping mixed adaptive",
        showpiece: { example: "source-lshape" },
        load: () => import("../stokes-pseudostress"),
      },
      {
        id: "stokes-quasi-newtonian",
        title: "Quasi-Newtonian Stokes",
        summary: "A fluid that thins where it is sheared.",
        keywords: "non-newtonian carreau viscosity polymer blood nonlinear mixed",
        showpiece: { example: "obstacle", order: 1 },
        load: () => import("../stokes-quasi-newtonian"),
      },
      {
        id: "navier-stokes-brinkman",
        title: "Navier–Stokes–Brinkman",
        summary: "Flow with inertia, and with the drag of a porous medium.",
        keywords: "navier stokes fluid reynolds convection wake nonlinear mixed",
        showpiece: { example: "kovasznay" },
        load: () => import("../navier-stokes-brinkman"),
      },
    ],
  },
  {
    title: "Porous media",
    methods: [
      {
        id: "darcy-mixed",
        title: "Mixed Darcy flow",
        summary: "Water seeps through rock, and no cell loses any.",
        keywords: "groundwater permeability pressure flux raviart thomas conservation",
        showpiece: { example: "inclusion" },
        load: () => import("../darcy-mixed"),
      },
      {
        id: "darcy-transport",
        title: "Transport in Darcy flow",
        summary: "The seeping water carries a solute along.",
        keywords: "convection advection diffusion pollutant concentration wells time",
        showpiece: { example: "plume" },
        load: () => import("../darcy-transport"),
      },
      {
        id: "brinkman",
        title: "Nonlinear Brinkman",
        summary: "Flow that is partly free and partly held back by pores.",
        keywords: "filter carreau permeability fluid mixed",
        showpiece: { example: "filter" },
        load: () => import("../brinkman"),
      },
      {
        id: "stokes-darcy",
        title: "Stokes–Darcy coupling",
        summary: "A free stream beside a porous bed.",
        keywords: "river filter interface beavers joseph stream function fluid",
        showpiece: { example: "riverbed" },
        load: () => import("../stokes-darcy"),
      },
    ],
  },
];
