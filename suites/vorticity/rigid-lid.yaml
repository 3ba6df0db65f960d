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
  geometryDegree: 3
  distortion: 0
  pinned: top
  k: 2
  family: serendipity
  surplus: 5
  flux: upwind
  integrator: rk3
  theta: 0.5
  newtonTolerance: 1e-13
  end: 8
  snapshots: 1
  steps: 0
  cflShare: 1
  crossing: 2.7646
  a: 1.5

# Sec. 8.3 and (A.6). The paper gives no domain; this is the Stuart channel F < G. The circulation is that of a = 1.5.
# `crossing` is 0.44 · 2π, which a quarter of the limit makes the step 0.11 CFL 2π/n.
exact:
  define:
    b: sqrt(a^2 - 1)
    F: a*cosh(y) + b*cos(x)
    G: 3*a + b
    coshY: (G - b*cos(x))/a
    Y: log(coshY + sqrt(coshY^2 - 1))
    U: "[-dy(psi), dx(psi)]"
  solution: { psi: -1/F, xi: 1/F }
  satisfies:
    - div(xi*U)
    - div(F*grad(psi)) - xi/F
    # The velocity equals the Stuart vortex's; Appendix A.3 says that it is opposite.
    - F*grad(psi) - grad(log(F))
functions: { A: F, B: 0, D: 0, xi0: xi, bottom: -Y, top: Y, pinnedPsi: -1/G, circulation_bottom: 6.180637249 }

problems:
  random:
    solver: { module: "../../kernels/schemes/vorticity/analysis.ts#randomRates" }
    parameters: { seed: 1 }

checks:
  - id: table-10-lid-xi-upwind
    claim: vorticity/table-10-lid-xi-upwind
    kind: table
    tier: full
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table10
      k: { sets: k }
      n: { sets: n }
      L1: { field: xi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: xi, relativeTolerance: 0.06 }
      Linf: { quantity: xiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-10-lid-xi-upwind-finest
    claim: vorticity/table-10-lid-xi-upwind
    kind: table
    tier: paper
    rows: [4, 8, 12]
    columns: *table10
  - id: table-11-lid-xi-central
    claim: vorticity/table-11-lid-xi-central
    kind: table
    tier: full
    with: &central { flux: central, cflShare: 0.25 }
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table11
      k: { sets: k }
      n: { sets: n }
      L1: { field: xi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: xi, relativeTolerance: 0.1 }
      Linf: { quantity: xiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-11-lid-xi-central-finest
    claim: vorticity/table-11-lid-xi-central
    kind: table
    tier: paper
    with: *central
    rows: [4, 8, 12]
    columns: *table11
  - id: table-12-lid-psi-upwind
    claim: vorticity/table-12-lid-psi-upwind
    kind: table
    tier: full
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table12
      k: { sets: k }
      n: { sets: n }
      L1: { field: psi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: psi, relativeTolerance: 0.06 }
      Linf: { quantity: psiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-12-lid-psi-upwind-finest
    claim: vorticity/table-12-lid-psi-upwind
    kind: table
    tier: paper
    rows: [4, 8, 12]
    columns: *table12
  - id: table-13-lid-psi-central
    claim: vorticity/table-13-lid-psi-central
    kind: table
    tier: full
    with: *central
    rows: [1, 2, 3, 5, 6, 7, 9, 10, 11]
    columns: &table13
      k: { sets: k }
      n: { sets: n }
      L1: { field: psi, norm: L1, relativeTolerance: 0.2 }
      L2: { field: psi, relativeTolerance: 0.06 }
      Linf: { quantity: psiMaximum, probe: "./errors.ts#sampledMaxima", relativeTolerance: 0.6 }
  - id: table-13-lid-psi-central-finest
    claim: vorticity/table-13-lid-psi-central
    kind: table
    tier: paper
    with: *central
    rows: [4, 8, 12]
    columns: *table13
  - { id: table-10-coarsest, claim: vorticity/table-10-lid-xi-upwind, kind: table, rows: [1, 5, 9], columns: *table10 }
  - { id: table-12-coarsest, claim: vorticity/table-12-lid-psi-upwind, kind: table, rows: [1, 5, 9], columns: *table12 }
  - id: rigid-lid-picture
    title: Fig. 7, the vorticity at t = 8
    kind: image
    tier: full
    field: xi
    with: { n: 16 }

  - id: error-estimate
    claim: vorticity/error-estimate
    title: Theorem 11, the least-squares slope of the errors of velocity and vorticity together
    kind: value
    tier: full
    probe: "./errors.ts#velocityError"
    quantity: velocityError + vorticityError
    from: { vorticityError: { field: xi } }
    refine: { n: [8, 16, 32] }
    size: 1/n
    each: { k: [1, 2, 3] }
    min: k - 0.2
    cases: [{ with: *central }, { with: { flux: upwind } }, { with: { flux: lax-friedrichs, cflShare: 0.5 } }]
  - id: error-estimate-finest
    claim: vorticity/error-estimate
    kind: value
    tier: paper
    probe: "./errors.ts#velocityError"
    quantity: velocityError + vorticityError
    from: { vorticityError: { field: xi } }
    refine: { n: [16, 32, 64] }
    size: 1/n
    each: { k: [1, 2, 3] }
    min: k - 0.2
    cases: [{ with: *central }, { with: { flux: upwind } }, { with: { flux: lax-friedrichs, cflShare: 0.5 } }]

  - id: semi-discrete-energy-lid
    claim: vorticity/semi-discrete-energy
    title: Theorem 6 for a random vorticity
    kind: value
    tier: full
    problem: random
    probe: "./invariants.ts#rates"
    each: { k: [1, 2, 3], flux: [central, upwind, lax-friedrichs] }
    quantity: abs(energyRate)/energyScale
    max: 1e-11
  - id: semi-discrete-enstrophy-lid
    claim: vorticity/semi-discrete-enstrophy
    title: Lemma 8 for a random vorticity; what is lost is the sum of α[ξ]²/2 over the faces
    kind: value
    tier: full
    problem: random
    probe: "./invariants.ts#rates"
    each: { k: [1, 2, 3] }
    cases:
      - { with: { flux: central }, quantity: abs(enstrophyRate)/enstrophyScale, max: 1e-11 }
      - { with: { flux: upwind }, quantity: abs(enstrophyRate)/enstrophyScale, max: 1e-11, must: fail }
      - { with: { flux: upwind }, quantity: enstrophyRate/upwindLoss, expect: -1, tolerance: 1e-10 }
      - { with: { flux: lax-friedrichs }, quantity: enstrophyRate/laxFriedrichsLoss, expect: -1, tolerance: 1e-10 }

benchmarks:
  - id: rk3-step
    title: One RK3 step, with three solves by the factored matrix, on 64×64 curved cubic cells
    kernel: { module: "../../kernels/schemes/vorticity/solver.ts#benchmark" }
    with: { n: 64, k: 3 }
    unit: unknowns
    output: { error: { field: xi, max: 4e-6 } }

defects:
  - id: unweighted-mass
    file: ../../kernels/schemes/vorticity/coefficients.ts
    text: "at: (x, y) => 1 / A(x, y, 0, 0)"
    replacement: "at: () => 1"
    checks: [table-10-coarsest]
  - id: circulation-sign
    file: ../../kernels/schemes/vorticity/streamfunction.ts
    text: "this.fixedLoad[unknown] += circulation"
    replacement: "this.fixedLoad[unknown] -= circulation"
    checks: [table-12-coarsest]
