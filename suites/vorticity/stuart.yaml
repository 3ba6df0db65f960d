# yaml-language-server: $schema=../../suite.schema.json
name: vorticity
claims: ../../references/claims/vorticity.json
images: ../../references/images/vorticity
solver: { module: ../../kernels/schemes/vorticity/solver.ts }
parameters:
  domain: island
  mesh: ""
  n: 6
  length: 6.283185307179586
  geometryDegree: 3
  distortion: 0
  pinned: island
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
  crossing: 0
  a: 1.5

# Sec. 8.1 and (A.1), on 20 n² cells. (A.2) swaps the ranges of c_1 and c_2; its values are right.
# The circulations are those of a = 1.5.
exact:
  define:
    b: sqrt(a^2 - 1)
    F: a*cosh(y) + b*cos(x)
    G: 3*a + b
    coshY: (G - b*cos(x))/a
    Y: log(coshY + sqrt(coshY^2 - 1))
    U: "[-dy(psi), dx(psi)]"
    shore: a + b - a*sqrt(5)/2
  solution: { psi: log(F), xi: 1/F^2 }
  satisfies:
    - div(xi*U)
    - laplacian(psi) - xi
functions:
  A: 1
  B: 0
  D: 0
  xi0: xi
  bottom: -Y
  top: Y
  island: F - shore
  pinnedPsi: log(shore)
  circulation_bottom: 6.180637249
  circulation_top: 6.180637249
  topFlux: dy(psi) - dx(Y)*dx(psi)

problems:
  # A blob beside the island makes the flow unsteady, and is sheared far below the size of the cells.
  stirred:
    parameters: { n: 2, integrator: theta, flux: central, end: 100, steps: 1000, snapshots: 50 }
    functions: { xi0: xi + exp(-4*(x - 1.5)^2 - 4*(y - 0.8)^2) }
  forced:
    parameters: { n: 2, end: 1 }
    functions: { f: 0.01 }
  overlapping:
    parameters: { n: 2, end: 0 }
    functions: { island: (x - pi)^2 + y^2 - 2.5^2 }

checks:
  - id: stuart-circulation-integral
    claim: vorticity/stuart-circulation
    kind: value
    with: { n: 2, end: 0 }
    probe: "./errors.ts#topCirculation"
    quantity: circulation
    expect: 6.180637249
    tolerance: 1e-8
  - id: stuart-circulation-walls
    claim: vorticity/stuart-circulation
    title: With (57) as their circulation both outer walls get the exact ψ; it is no value of ψ, as the text has it
    kind: value
    tier: full
    with: { n: 12, k: 3, end: 0 }
    field: psi
    expect: 1.7259818
    tolerance: 2e-4
    cases:
      - { at: [0, log(3 + sqrt(8))] }
      - { at: [0, -log(3 + sqrt(8))] }
      - { at: [0, log(3 + sqrt(8))], expect: 6.180637249, must: fail }
  - id: stuart-vortex
    title: The steady vortex round the island is kept up to t = 8
    kind: exact
    with: { n: 3 }
    relative: true
    bound: 0.01
    cases: [{ field: xi }, { field: psi }]
  - id: stuart-vorticity-picture
    title: Figs. 2 and 3a, the mesh of 720 cells and the vorticity at t = 8
    kind: image
    tier: full
    field: xi
    view: { edges: true }
  - id: stuart-streamfunction-picture
    title: Fig. 3b
    kind: image
    tier: full
    field: psi
    view: { contours: 12 }
  - id: tangled-mesh
    title: An island that cuts the walls stops the run
    kind: exact
    problem: overlapping
    field: psi
    bound: 1
    must: stop
    because: tangled

  - id: table-2-stuart-xi-upwind-order
    claim: vorticity/table-2-stuart-xi-upwind
    kind: value
    tier: full
    field: xi
    cases:
      - { with: { k: 1 }, refine: { n: [6, 12] }, min: 1.4 }
      - { with: { k: 2 }, refine: { n: [6, 8] }, min: 2.5 }
      - { with: { k: 3 }, refine: { n: [6, 8] }, min: 3.5 }
  - id: table-2-stuart-xi-upwind-order-finest
    claim: vorticity/table-2-stuart-xi-upwind
    kind: value
    tier: paper
    field: xi
    cases:
      - { with: { k: 1 }, refine: { n: [24, 48] }, min: 1.4 }
      - { with: { k: 2 }, refine: { n: [24, 48] }, min: 2.5 }
      - { with: { k: 3 }, refine: { n: [24, 48] }, min: 3.5 }
  - id: table-2-stuart-xi-upwind-ceiling
    claim: vorticity/table-2-stuart-xi-upwind
    kind: table
    tier: full
    title: No error is more than five times the paper's
    rows: [1, 2, 5, 9]
    columns: &table2
      k: { sets: k }
      cells: &cells { sets: { 720: { n: 6 }, 2880: { n: 12 }, 11520: { n: 24 }, 46080: { n: 48 } } }
      L1: &otherMesh { ignore: the paper's mesh is unknown }
      L2: { field: xi, relativeTolerance: 4 }
      Linf: *otherMesh
  - id: table-2-stuart-xi-upwind-ceiling-finest
    claim: vorticity/table-2-stuart-xi-upwind
    kind: table
    tier: paper
    rows: [3, 4, 6, 7, 8, 10, 11, 12]
    columns: *table2
  - id: table-2-stuart-xi-upwind-floor
    claim: vorticity/table-2-stuart-xi-upwind
    kind: value
    tier: full
    title: Which errors are at least a fifth of the paper's
    field: xi
    cases:
      - { with: { k: 1, n: 6 }, min: 8.22e-02/5, must: fail }
      - { with: { k: 1, n: 12 }, min: 3.21e-02/5, must: fail }
      - { with: { k: 2, n: 6 }, min: 7.20e-03/5, must: fail }
      - { with: { k: 3, n: 6 }, min: 7.53e-03/5, must: fail }
  - id: table-2-stuart-xi-upwind-pinned
    claim: vorticity/table-2-stuart-xi-upwind
    kind: table
    tier: full
    title: Our own errors, against regression
    table:
      columns: [k, cells, L2]
      rows: [[1, 720, 1.22e-02], [1, 2880, 3.15e-03], [2, 720, 8.07e-04], [3, 720, 4.58e-05]]
    columns: { k: { sets: k }, cells: *cells, L2: { field: xi, relativeTolerance: 0.02 } }

  - id: table-3-stuart-xi-central-order
    claim: vorticity/table-3-stuart-xi-central
    kind: value
    tier: full
    with: &central { flux: central, cflShare: 0.25 }
    field: xi
    cases:
      - { with: { k: 1 }, refine: { n: [3, 6] }, min: 0.55 }
      - { with: { k: 2 }, refine: { n: [3, 6] }, min: 1.9 }
      - { with: { k: 3 }, refine: { n: [3, 6] }, min: 2.6, must: fail }
      # From 180 cells, fewer than the paper ever has, k = 3 falls just short.
      - { with: { k: 3 }, refine: { n: [3, 6] }, expect: 2.55, tolerance: 0.02 }
  - id: table-3-stuart-xi-central-order-finest
    claim: vorticity/table-3-stuart-xi-central
    kind: value
    tier: paper
    with: *central
    field: xi
    cases:
      - { with: { k: 1 }, refine: { n: [24, 48] }, min: 0.55 }
      - { with: { k: 2 }, refine: { n: [24, 48] }, min: 1.9 }
      - { with: { k: 3 }, refine: { n: [24, 48] }, min: 2.6 }
      - { with: { k: 3 }, refine: { n: [6, 12] }, min: 2.6 }
  - id: table-3-stuart-xi-central-ceiling
    claim: vorticity/table-3-stuart-xi-central
    kind: table
    tier: full
    with: *central
    title: No error is more than five times the paper's
    rows: [1, 5, 9]
    columns: &table3
      k: { sets: k }
      cells: *cells
      L1: *otherMesh
      L2: { field: xi, relativeTolerance: 4 }
      Linf: *otherMesh
  - id: table-3-stuart-xi-central-ceiling-finest
    claim: vorticity/table-3-stuart-xi-central
    kind: table
    tier: paper
    with: *central
    rows: [2, 3, 4, 6, 7, 8, 10, 11, 12]
    columns: *table3
  - id: table-3-stuart-xi-central-floor
    claim: vorticity/table-3-stuart-xi-central
    kind: value
    tier: full
    with: *central
    title: Which errors are at least a fifth of the paper's
    field: xi
    cases:
      - { with: { k: 1, n: 6 }, min: 1.78e-01/5 }
      - { with: { k: 2, n: 6 }, min: 4.93e-02/5, must: fail }
      - { with: { k: 3, n: 6 }, min: 1.95e-02/5 }
  - id: table-3-stuart-xi-central-pinned
    claim: vorticity/table-3-stuart-xi-central
    kind: table
    tier: full
    with: *central
    title: Our own errors, against regression
    table:
      columns: [k, cells, L2]
      rows: [[1, 720, 6.60e-02], [2, 720, 4.08e-03], [3, 720, 4.00e-03]]
    columns: { k: { sets: k }, cells: *cells, L2: { field: xi, relativeTolerance: 0.02 } }

  - id: table-4-stuart-psi-upwind-order
    claim: vorticity/table-4-stuart-psi-upwind
    kind: value
    tier: full
    field: psi
    cases:
      - { with: { k: 1 }, refine: { n: [6, 12] }, min: 1.85 }
      - { with: { k: 2 }, refine: { n: [6, 8] }, min: 2.8 }
      - { with: { k: 3 }, refine: { n: [6, 8] }, min: 3.7 }
  - id: table-4-stuart-psi-upwind-order-finest
    claim: vorticity/table-4-stuart-psi-upwind
    kind: value
    tier: paper
    field: psi
    cases:
      - { with: { k: 1 }, refine: { n: [24, 48] }, min: 1.85 }
      - { with: { k: 2 }, refine: { n: [24, 48] }, min: 2.8 }
      - { with: { k: 3 }, refine: { n: [24, 48] }, min: 3.7 }
  - id: table-4-stuart-psi-upwind-ceiling
    claim: vorticity/table-4-stuart-psi-upwind
    kind: table
    tier: full
    title: No error is more than five times the paper's
    rows: [1, 2, 5, 9]
    columns: &table4
      k: { sets: k }
      cells: *cells
      L1: *otherMesh
      L2: { field: psi, relativeTolerance: 4 }
      Linf: *otherMesh
  - id: table-4-stuart-psi-upwind-ceiling-finest
    claim: vorticity/table-4-stuart-psi-upwind
    kind: table
    tier: paper
    rows: [3, 4, 6, 7, 8, 10, 11, 12]
    columns: *table4
  - id: table-4-stuart-psi-upwind-floor
    claim: vorticity/table-4-stuart-psi-upwind
    kind: value
    tier: full
    title: Which errors are at least a fifth of the paper's
    field: psi
    cases:
      - { with: { k: 1, n: 6 }, min: 1.90e-02/5 }
      - { with: { k: 1, n: 12 }, min: 4.20e-03/5 }
      - { with: { k: 2, n: 6 }, min: 1.15e-03/5, must: fail }
      - { with: { k: 3, n: 6 }, min: 1.02e-03/5, must: fail }
  - id: table-4-stuart-psi-upwind-pinned
    claim: vorticity/table-4-stuart-psi-upwind
    kind: table
    tier: full
    title: Our own errors, against regression
    table:
      columns: [k, cells, L2]
      rows: [[1, 720, 9.23e-03], [1, 2880, 2.29e-03], [2, 720, 7.55e-05], [3, 720, 4.15e-06]]
    columns: { k: { sets: k }, cells: *cells, L2: { field: psi, relativeTolerance: 0.02 } }

  - id: table-5-stuart-psi-central-order
    claim: vorticity/table-5-stuart-psi-central
    kind: value
    tier: full
    with: *central
    field: psi
    cases:
      - { with: { k: 1 }, refine: { n: [3, 6] }, min: 1.7 }
      - { with: { k: 2 }, refine: { n: [3, 6] }, min: 2.8 }
      - { with: { k: 3 }, refine: { n: [3, 6] }, min: 3.6 }
  - id: table-5-stuart-psi-central-order-finest
    claim: vorticity/table-5-stuart-psi-central
    kind: value
    tier: paper
    with: *central
    field: psi
    cases:
      - { with: { k: 1 }, refine: { n: [24, 48] }, min: 1.7 }
      - { with: { k: 2 }, refine: { n: [24, 48] }, min: 2.8 }
      - { with: { k: 3 }, refine: { n: [24, 48] }, min: 3.6 }
  - id: table-5-stuart-psi-central-ceiling
    claim: vorticity/table-5-stuart-psi-central
    kind: table
    tier: full
    with: *central
    title: No error is more than five times the paper's
    rows: [1, 5, 9]
    columns: &table5
      k: { sets: k }
      cells: *cells
      L1: *otherMesh
      L2: { field: psi, relativeTolerance: 4 }
      Linf: *otherMesh
  - id: table-5-stuart-psi-central-ceiling-finest
    claim: vorticity/table-5-stuart-psi-central
    kind: table
    tier: paper
    with: *central
    rows: [2, 3, 4, 6, 7, 8, 10, 11, 12]
    columns: *table5
  - id: table-5-stuart-psi-central-floor
    claim: vorticity/table-5-stuart-psi-central
    kind: value
    tier: full
    with: *central
    title: Which errors are at least a fifth of the paper's
    field: psi
    cases:
      - { with: { k: 1, n: 6 }, min: 2.27e-02/5 }
      - { with: { k: 2, n: 6 }, min: 1.51e-03/5, must: fail }
      - { with: { k: 3, n: 6 }, min: 1.04e-03/5, must: fail }
  - id: table-5-stuart-psi-central-pinned
    claim: vorticity/table-5-stuart-psi-central
    kind: table
    tier: full
    with: *central
    title: Our own errors, against regression
    table:
      columns: [k, cells, L2]
      rows: [[1, 720, 1.03e-02], [2, 720, 7.58e-05], [3, 720, 5.06e-06]]
    columns: { k: { sets: k }, cells: *cells, L2: { field: psi, relativeTolerance: 0.02 } }

  - id: table-3-stuart-xi-central-larger
    claim: vorticity/table-3-stuart-xi-central
    title: Each error exceeds that of the upwind flux
    kind: value
    tier: full
    quantity: central/upwind
    from: { central: { field: xi, with: *central }, upwind: { field: xi } }
    min: 1
    each: { k: [1, 2, 3], n: [3, 6] }
  - id: table-3-stuart-xi-central-larger-finest
    claim: vorticity/table-3-stuart-xi-central
    title: Each error exceeds that of the upwind flux
    kind: value
    tier: paper
    quantity: central/upwind
    from: { central: { field: xi, with: *central }, upwind: { field: xi } }
    min: 1
    each: { k: [1, 2, 3], n: [12, 24, 48] }

  - id: curved-boundary-one-solve
    claim: vorticity/curved-boundary
    title: Straight sides leave cubic cells with second order
    kind: value
    tier: quick
    field: psi
    with: { k: 3, end: 0 }
    refine: { n: [2, 3, 4] }
    cases:
      - { min: 3.6 }
      - { with: { geometryDegree: 1 }, max: 2.4 }
  - id: curved-boundary
    claim: vorticity/curved-boundary
    title: Straight sides leave cubic cells with second order
    kind: value
    tier: full
    field: psi
    with: { k: 3 }
    refine: { n: [2, 3, 6] }
    cases:
      - { min: 3.6 }
      - { with: { geometryDegree: 1 }, max: 2.4 }
  - id: curved-boundary-finest
    claim: vorticity/curved-boundary
    title: Straight sides leave cubic cells with second order
    kind: value
    tier: paper
    field: psi
    with: { k: 3 }
    refine: { n: [6, 12, 24] }
    cases:
      - { min: 3.6 }
      - { with: { geometryDegree: 1 }, max: 2.4 }

  - id: long-run
    title: 1000 implicit steps of an unsteady flow round the island, beside a run that loses each invariant
    kind: invariant
    tier: full
    problem: stirred
    conserved: true
    relativeTolerance: 1e-10
    cases:
      - { probe: &histories "./invariants.ts#histories", quantity: E }
      - { probe: *histories, quantity: S }
      - { field: xi, statistic: integral }
      - { probe: *histories, quantity: E, with: { integrator: rk3, steps: 0 }, must: fail }
      - { probe: *histories, quantity: S, with: { flux: upwind, end: 10, steps: 100 }, must: fail }
      - { problem: forced, field: xi, statistic: integral, must: fail }

defects:
  - id: straight-sides
    file: ../../kernels/schemes/vorticity/domain.ts
    text: 'inputs.integer("geometryDegree", { min: 1, max: 6 })'
    replacement: "1"
    checks: [curved-boundary-one-solve]
