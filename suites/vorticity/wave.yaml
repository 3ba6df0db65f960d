# yaml-language-server: $schema=../../suite.schema.json
name: vorticity
claims: ../../references/claims/vorticity.json
images: ../../references/images/vorticity
solver: { module: ../../kernels/schemes/vorticity/solver.ts }
parameters:
  domain: channel
  mesh: ""
  n: 8
  length: 6.283185307179586
  geometryDegree: 1
  distortion: 0
  pinned: ""
  k: 2
  family: serendipity
  surplus: 5
  flux: upwind
  integrator: rk3
  theta: 0.5
  newtonTolerance: 1e-13
  end: 37.69911184307752
  snapshots: 1
  steps: 0
  cflShare: 1
  crossing: 6.283185307179586

# Sec. 8.2: the quasi-geostrophic wave (A.4), for one period. With B = 1 no wall is pinned.
exact:
  define: { U: "[-dy(psi), dx(psi)]" }
  solution:
    psi: sin(x - t/6)*sin(y)
    xi: -3*sin(x - t/6)*sin(y) - y/2
  satisfies:
    - dt(xi) + div(xi*U)
    - laplacian(psi) - psi - y/2 - xi
functions: { A: 1, B: 1, D: -y/2, xi0: xi, bottom: 0, top: 2*pi, circulation_bottom: 0, circulation_top: 0 }

problems:
  random:
    solver: { module: "../../kernels/schemes/vorticity/analysis.ts#randomRates" }
    parameters: { seed: 1 }
  line:
    solver: { module: "../../kernels/schemes/vorticity/analysis.ts#stepLimit" }
  implicit:
    parameters: { integrator: theta, end: 10, steps: 50, snapshots: 50 }

checks:
  - id: table-1-cfl
    claim: vorticity/table-1-cfl
    kind: table
    problem: line
    relativeTolerance: 0.01
    columns:
      degree: { sets: k }
      central: { quantity: limit, with: { flux: central } }
      upwind: { quantity: limit, with: { flux: upwind } }
  - id: unstable-step
    title: At twice the limit of Table 1 the run stops, and says when and where
    kind: exact
    field: xi
    with: { cflShare: 2 }
    bound: 1
    must: stop
    because: blown up
  - id: stalled-step
    title: An implicit step that cannot reach its tolerance stops the run
    kind: exact
    problem: implicit
    field: xi
    with: { n: 4, k: 1, newtonTolerance: 1e-30 }
    bound: 1
    must: stop
    because: stalls

  - id: table-6-wave-xi-upwind
    claim: vorticity/table-6-wave-xi-upwind
    kind: table
    tier: full
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table6
      k: { sets: k }
      n: { sets: n }
      L1: { field: xi, norm: L1, relativeTolerance: 0.15 }
      L2: { field: xi, relativeTolerance: 0.03 }
      Linf: { quantity: xiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.5 }
  - id: table-6-wave-xi-upwind-finest
    claim: vorticity/table-6-wave-xi-upwind
    kind: table
    tier: paper
    rows: [4, 8, 12]
    columns: *table6
  - id: table-7-wave-xi-central
    claim: vorticity/table-7-wave-xi-central
    kind: table
    tier: full
    with: &central { flux: central, cflShare: 0.25 }
    rows: [1, 2, 3, 5, 6, 7, 9, 10]
    columns: &table7
      k: { sets: k }
      n: { sets: n }
      L1: { field: xi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: xi, relativeTolerance: 0.06 }
      Linf: { quantity: xiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-7-wave-xi-central-finest
    claim: vorticity/table-7-wave-xi-central
    kind: table
    tier: paper
    with: *central
    rows: [4, 8, 11, 12]
    columns: *table7
  - id: table-8-wave-psi-upwind
    claim: vorticity/table-8-wave-psi-upwind
    kind: table
    tier: full
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table8
      k: { sets: k }
      n: { sets: n }
      L1: { field: psi, norm: L1, relativeTolerance: 0.15 }
      L2: { field: psi, relativeTolerance: 0.03 }
      Linf: { quantity: psiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.5 }
  - id: table-8-wave-psi-upwind-finest
    claim: vorticity/table-8-wave-psi-upwind
    kind: table
    tier: paper
    rows: [4, 8, 12]
    columns: *table8
  - id: table-9-wave-psi-central
    claim: vorticity/table-9-wave-psi-central
    kind: table
    tier: full
    with: *central
    rows: [1, 2, 3, 5, 6, 7, 9, 10]
    columns: &table9
      k: { sets: k }
      n: { sets: n }
      L1: { field: psi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: psi, relativeTolerance: 0.06 }
      Linf: { quantity: psiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-9-wave-psi-central-finest
    claim: vorticity/table-9-wave-psi-central
    kind: table
    tier: paper
    with: *central
    rows: [4, 8, 11, 12]
    columns: *table9
  - id: table-6-coarsest
    claim: vorticity/table-6-wave-xi-upwind
    kind: table
    rows: [1, 5, 9]
    columns: *table6
  - id: table-6-stated-order
    claim: vorticity/table-6-wave-xi-upwind
    title: For k = 2 the order is the table's 2.4, and not the k + 1 of the text
    kind: value
    tier: full
    field: xi
    refine: { n: [16, 32] }
    cases:
      - { expect: 2.38, tolerance: 0.1 }
      - { min: k + 0.8, must: fail }
  - id: table-8-family
    claim: vorticity/table-8-wave-psi-upwind
    title: The table is that of serendipity cells; bicubic ones miss it
    kind: value
    tier: full
    field: psi
    expect: 2.28e-3
    relativeTolerance: 0.03
    cases:
      - { with: { k: 3 } }
      - { with: { k: 3, family: Q }, must: fail }
  - id: wave-picture
    title: Fig. 4, the vorticity after one period
    kind: image
    field: xi
    with: { n: 16 }
  - id: wave-noise-picture
    title: The central flux leaves grid noise in linear cells
    kind: image
    tier: full
    field: xi
    with: { n: 32, k: 1, flux: central, cflShare: 0.25 }

  - id: semi-discrete-energy-wave
    claim: vorticity/semi-discrete-energy
    title: Theorem 6 for a random vorticity
    kind: value
    problem: random
    probe: "./invariants.ts#rates"
    each: { k: [1, 2, 3], flux: [central, upwind, lax-friedrichs] }
    quantity: abs(energyRate)/energyScale
    max: 1e-11
  - id: semi-discrete-enstrophy-wave
    claim: vorticity/semi-discrete-enstrophy
    title: Lemma 8 for a random vorticity; what is lost is the sum of α[ξ]²/2 over the faces
    kind: value
    problem: random
    probe: "./invariants.ts#rates"
    each: { k: [1, 2, 3] }
    cases:
      - { with: { flux: central }, quantity: abs(enstrophyRate)/enstrophyScale, max: 1e-11 }
      - { with: { flux: upwind }, quantity: abs(enstrophyRate)/enstrophyScale, max: 1e-11, must: fail }
      - { with: { flux: upwind }, quantity: enstrophyRate/upwindLoss, expect: -1, tolerance: 1e-10 }
      - { with: { flux: lax-friedrichs }, quantity: enstrophyRate/laxFriedrichsLoss, expect: -1, tolerance: 1e-10 }

  - id: energy-rk3-coarse
    claim: vorticity/energy-rk3
    title: The change of energy is of third order in the step on any mesh
    kind: value
    probe: "./invariants.ts#histories"
    quantity: abs(energyChange)
    reduce: last
    refine: { steps: [500, 1000] }
    size: 1/steps
    min: log(7)/log(2)
    max: log(9)/log(2)
  - id: energy-rk3
    claim: vorticity/energy-rk3
    title: Fig. 5; the change falls 7 to 9 times for each halving of the step
    kind: value
    tier: full
    with: &figure5 { n: 32, snapshots: 10 }
    each: { flux: [central, upwind] }
    probe: "./invariants.ts#histories"
    quantity: abs(energyChange)
    reduce: last
    cases:
      - { refine: { steps: [1000, 2000] }, size: 1/steps, min: log(7)/log(2), max: log(9)/log(2) }
      - { refine: { steps: [2000, 4000] }, size: 1/steps, min: log(7)/log(2), max: log(9)/log(2) }
      - with: { steps: 1000 }
        quantity: energyChange
        expect: -1.3e-7
        relativeTolerance: 0.15
        plot: { curves: [{ y: energyChange }], xLabel: t }
  - id: enstrophy-rk3
    claim: vorticity/enstrophy-rk3
    title: Fig. 6; the change vanishes with the step only for the central flux
    kind: value
    tier: full
    with: *figure5
    probe: "./invariants.ts#histories"
    quantity: abs(enstrophyChange)
    reduce: last
    cases:
      - { with: { flux: central }, refine: { steps: [1000, 2000] }, size: 1/steps, min: log(3.5)/log(2) }
      - { with: { flux: central }, refine: { steps: [2000, 4000] }, size: 1/steps, min: log(3.5)/log(2) }
      - { with: { flux: central, steps: 4000 }, max: 1e-8 }
      - { with: { flux: upwind, steps: 4000 }, max: 1e-8, must: fail }
      - each: { steps: [2000, 4000] }
        quantity: enstrophyChange
        expect: -6.7e-7
        relativeTolerance: 0.1
        plot: { curves: [{ y: enstrophyChange }], xLabel: t }

  - id: theta-scheme-conserves
    claim: vorticity/theta-scheme
    title: θ = 1/2 keeps the energy, and with the central flux the enstrophy
    kind: invariant
    tier: full
    problem: implicit
    probe: "./invariants.ts#histories"
    conserved: true
    relativeTolerance: 1e-10
    cases:
      - { quantity: E, each: { flux: [central, upwind] } }
      - { quantity: S, with: { flux: central } }
      - { quantity: S, with: { flux: upwind }, must: fail }
      - { quantity: E, with: { theta: 0.75 }, must: fail }
  - id: theta-scheme-dissipates
    claim: vorticity/theta-scheme
    kind: invariant
    tier: full
    problem: implicit
    probe: "./invariants.ts#histories"
    monotone: decreasing
    cases:
      - { quantity: E, each: &damped { theta: [0.75, 1], flux: [central, upwind] } }
      - { quantity: S, each: *damped }
      - { quantity: S, with: { theta: 0.5, flux: upwind } }
      - { quantity: E, with: { theta: 0.45 }, must: fail }
  - id: theta-scheme-balance
    claim: vorticity/theta-scheme
    title: Each step loses the energy (θ - 1/2) L(Δψ, Δψ)
    kind: value
    tier: full
    problem: implicit
    each: { theta: [0.5, 0.75, 1], flux: [central, upwind] }
    probe: "./invariants.ts#energySteps"
    quantity: energyStep + (theta - 1/2)*jumpSize
    expect: 0
    tolerance: 1e-10
  - id: monitors
    title: The solver's own energy and enstrophy are those of its fields
    kind: value
    tier: full
    problem: implicit
    probe: "./invariants.ts#histories"
    expect: 1
    tolerance: 1e-12
    cases: [{ quantity: energy/E }, { quantity: enstrophy/S }]

defects:
  - id: downwind-flux
    file: ../../kernels/schemes/vorticity/residual.ts
    text: "return sub(mul(velocities[q]"
    replacement: "return add(mul(velocities[q]"
    checks: [semi-discrete-enstrophy-wave]
  - id: streamfunction-once-a-step
    file: ../../kernels/schemes/vorticity/system.ts
    text: "    streamfunction.solve(transport.psi, moments);"
    replacement: "    this.stages = (this.stages ?? 0) + 1; if (this.stages % 3 === 1) streamfunction.solve(transport.psi, moments);"
    checks: [energy-rk3-coarse]
