# A periodic tank: the steady wave of Sec. 5.1, and a standing wave.
version: 1
name: hamiltonian-water-waves
claims: ../../references/claims/hamiltonian-water-waves.json
images: ../../references/images/hamiltonian-water-waves
solver: { module: ../../kernels/schemes/hamiltonian-water-waves/solver.ts, timeout: 14400 }
parameters:
  g: 1
  gx: 0
  depth: 1
  length: 4.9636
  height: 0.27 # of the wave, whose period is then 5.914
  periodic: true
  nx: 32
  nz: 4
  cells: quadrilaterals # or triangles, mixed
  grading: 1
  distortion: 0
  perturbation: 0
  seed: 1
  tau: depth # or area
  c: 1
  end: 59.14
  steps: 720
  snapshots: 20
  tolerance: 1e-11
  reverse: false
  variant: corrected # or surface-nodes-only, printed-b, printed-c, printed-last-stage

problems:
  steady:
    exact: &steady { name: rienecker-fenton, with: { g: g, depth: depth, length: length, height: height } }
  standing:
    parameters: { end: 11.83, steps: 144, tolerance: 1e-12 }
    functions: { eta: 0.1*cos(2*pi*x/length), phi: 0 }
  flat:
    solver: { module: "../../kernels/schemes/hamiltonian-water-waves/analysis.ts#operators" }
    functions: { eta: 0, phi: 0 }
  derivatives:
    solver: { module: "../../kernels/schemes/hamiltonian-water-waves/analysis.ts#neighbourhood" }
    parameters: { end: 0, delta: 1e-5 }
    exact: *steady

checks:
  - id: table-1-triangles-coarsest
    kind: table
    problem: steady
    claim: &triangles hamiltonian-water-waves/table-1-triangles
    with: { cells: triangles }
    rows: [1]
    columns: &triangle-columns
      mesh: &meshes
        sets:
          32x4: &mesh-1 { nx: 32, nz: 4, steps: 720 }
          64x8: &mesh-2 { nx: 64, nz: 8, steps: 1440 }
          128x16: &mesh-3 { nx: 128, nz: 16, steps: 2880 }
          256x32: &mesh-4 { nx: 256, nz: 32, steps: 5760 }
      dt as printed: &unstable { ignore: see table-1-time-step }
      eta L2 error: { field: eta, relativeTolerance: 0.25 }
      eta order: &apart { ignore: held to a range by another check }
      energy range: *apart
      energy order: *apart
  - id: table-1-triangles-diagonals
    kind: value
    problem: steady
    claim: *triangles
    title: The diagonals alternate, which the errors are too alike to show
    with: { cells: triangles }
    quantity: mostCells
    probe: "./structure.ts#valence"
    expect: 8
    tolerance: 0
  - id: table-1-triangles-errors
    kind: table
    problem: steady
    claim: *triangles
    tier: full
    with: { cells: triangles }
    rows: [1, 2, 3]
    columns: *triangle-columns
  - id: table-1-triangles-orders
    kind: value
    problem: steady
    claim: *triangles
    tier: full
    with: { cells: triangles }
    quantity: &order log(coarse/fine)/log(2)
    min: 1.8
    max: 2.2
    cases: &error-pairs
      - from: { coarse: { field: eta, with: *mesh-1 }, fine: &error-2 { field: eta, with: *mesh-2 } }
      - from: { coarse: *error-2, fine: &error-3 { field: eta, with: *mesh-3 } }
  - id: table-1-triangles-energy
    kind: value
    problem: steady
    claim: *triangles
    tier: full
    with: { cells: triangles }
    cases:
      - { quantity: range, probe: &energy "./energy.ts#energy", with: *mesh-1, min: 3.1e-5/4, max: 3.1e-5*4 }
      - { quantity: range, probe: *energy, with: *mesh-2, min: 2.4e-6/4, max: 2.4e-6*4 }
      - quantity: coarse/fine
        from: &range-pair
          coarse: { quantity: range, probe: *energy, with: *mesh-1 }
          fine: &range-2 { quantity: range, probe: *energy, with: *mesh-2 }
        min: 3.5
      - quantity: coarse/fine
        from: { coarse: *range-2, fine: &range-3 { quantity: range, probe: *energy, with: *mesh-3 } }
        min: 3.5
  - id: table-1-triangles-finest
    kind: value
    problem: steady
    claim: *triangles
    tier: paper
    with: { cells: triangles }
    cases:
      - { field: eta, with: *mesh-4, expect: 2.4e-3, relativeTolerance: 0.25 }
      - { quantity: *order, from: { coarse: *error-3, fine: { field: eta, with: *mesh-4 } }, min: 1.8, max: 2.2 }
      - quantity: coarse/fine
        from: { coarse: *range-3, fine: { quantity: range, probe: *energy, with: *mesh-4 } }
        min: 3.5
  - id: table-1-triangles-picture
    kind: image
    problem: steady
    title: The steady wave after half a period, on the mesh that (28) has moved
    field: phi
    with: { cells: triangles, end: 2.957, steps: 36 }
    view: { edges: true, size: [720, 240] }

  - id: table-1-rectangles-coarsest
    kind: table
    problem: steady
    claim: &rectangles hamiltonian-water-waves/table-1-rectangles
    rows: [1]
    columns: &rectangle-columns
      mesh: *meshes
      dt as printed: *unstable
      eta L2 error: { field: eta, relativeTolerance: 0.2 }
      eta order: *apart
      energy range: *apart
      energy order: *apart
  - id: table-1-rectangles-errors
    kind: table
    problem: steady
    claim: *rectangles
    tier: full
    rows: [1, 2]
    columns: *rectangle-columns
  - id: table-1-rectangles-finest
    kind: value
    problem: steady
    claim: *rectangles
    tier: full
    field: eta
    with: *mesh-3
    min: 2.5e-3
    max: 4.6e-3
  - id: table-1-rectangles-orders
    kind: value
    problem: steady
    claim: *rectangles
    tier: full
    quantity: *order
    min: 1.85
    max: 2.5
    cases: *error-pairs
  - id: table-1-rectangles-under-half
    kind: value
    problem: steady
    claim: *rectangles
    tier: full
    quantity: rectangles/triangles
    from: { rectangles: { field: eta }, triangles: { field: eta, with: { cells: triangles } } }
    max: 0.5
    cases: [{ with: *mesh-1 }, { with: *mesh-2 }, { with: *mesh-3 }]
  - id: table-1-rectangles-energy
    kind: value
    problem: steady
    claim: *rectangles
    tier: full
    cases:
      - { quantity: range, probe: *energy, with: *mesh-1, min: 3.6e-6/4, max: 3.6e-6*4 }
      - { quantity: range, probe: *energy, with: *mesh-2, min: 2.7e-7/4, max: 2.7e-7*4 }
      - { quantity: range, probe: *energy, with: *mesh-3, min: 1.9e-8/4, max: 1.9e-8*4 }
      - { quantity: *order, from: *range-pair, min: 3.3 }

  - id: table-1-time-step-limits
    kind: table
    claim: &time-step hamiltonian-water-waves/table-1-time-step
    problem: flat
    table: recomputed
    relativeTolerance: 0.01
    columns:
      mesh: *meshes
      cells: { sets: cells }
      longest stable step: { quantity: limit, probe: "./structure.ts#stepLimit" }
  - id: table-1-time-step-as-printed
    kind: exact
    problem: steady
    claim: *time-step
    tier: full
    title: With 12 Nx/32 steps a period, no run lasts the 10 periods
    field: eta
    bound: 1
    each: { cells: [quadrilaterals, triangles] }
    must: stop
    because: " at t = "
    cases: [{ with: { steps: 120 } }, { with: { nx: 64, nz: 8, steps: 240 } }]
  - id: table-1-time-step-sharp
    kind: invariant
    problem: steady
    claim: *time-step
    title: Low waves keep their energy just below the limit of 0.3073, and not just above it
    tier: full
    with: { height: 0.001, steps: 300 }
    quantity: deviation
    probe: *energy
    min: -1e-3
    max: 1e-3
    cases: [{ with: { end: 90 } }, { with: { end: 95 }, must: fail }]

  - id: long-time-energy-bounds
    kind: value
    problem: steady
    claim: &long-time hamiltonian-water-waves/long-time-energy
    tier: full
    with: { end: 591.4, steps: 7200, snapshots: 100 }
    probe: *energy
    cases:
      - quantity: range
        max: 2e-5
        plot: { curves: [{ y: deviation }], xLabel: t, yLabel: H/H(0) - 1 }
      - { quantity: abs(drift), max: 5e-7 }
  - id: long-time-energy-surface-nodes-only
    kind: value
    problem: steady
    claim: *long-time
    title: Without the motion of the interior nodes, the bound is lost within 30 periods
    tier: full
    with: { end: 177.42, steps: 2160, variant: surface-nodes-only }
    quantity: range
    probe: *energy
    max: 2e-5
    must: fail

  - id: energy-conservation-order
    kind: value
    claim: &conservation hamiltonian-water-waves/energy-conservation
    problem: standing
    quantity: coarse/fine
    each: &jitter { perturbation: [0, 0.3] }
    min: 3.7
    max: 4.3
    cases:
      - from:
          coarse: { quantity: range, probe: *energy }
          fine: &halved { quantity: range, probe: *energy, with: { steps: 288 } }
      - from: &finer-pair { coarse: *halved, fine: { quantity: range, probe: *energy, with: { steps: 576 } } }
  - id: energy-conservation-recomputed
    kind: table
    claim: *conservation
    problem: standing
    table: recomputed
    relativeTolerance: 0.01
    columns: { steps: { sets: steps }, energy range: { quantity: range, probe: *energy } }
  - id: energy-conservation-volume
    kind: invariant
    claim: *conservation
    problem: standing
    field: eta
    statistic: integral
    each: { perturbation: [0, 0.3], steps: [144, 288, 576] }
    conserved: true
    tolerance: 1e-12
  - id: energy-conservation-reversal
    kind: value
    claim: *conservation
    problem: standing
    with: { reverse: true }
    probe: "./energy.ts#roundTrip"
    each: *jitter
    cases: [{ quantity: miss, max: 1e-8 }, { quantity: turn, min: 1e-3 }]
  - id: energy-conservation-surface-nodes-only
    kind: value
    claim: *conservation
    title: Without the motion of the interior nodes, an error remains that does not fall with the step
    tier: full
    problem: standing
    with: { variant: surface-nodes-only }
    quantity: coarse/fine
    from: *finer-pair
    min: 3.7
    must: fail

  - id: shape-derivative-differences
    kind: exact
    claim: hamiltonian-water-waves/shape-derivative
    problem: derivatives
    quantity: shapeDerivative
    probe: "./structure.ts#identities"
    each: { cells: [quadrilaterals, triangles, mixed] }
    bound: 1e-7
    cases:
      - {}
      - with: { perturbation: 0.3, grading: 3, tau: area }
      - { with: { variant: surface-nodes-only }, must: fail }
      - { with: { variant: printed-c }, must: fail }

  - id: newton-iterations
    kind: value
    problem: steady
    title: Three Newton iterations are enough, as Sec. 5.3 remarks
    quantity: newtonIterations
    min: 1
    max: 3
  - id: steady-wave-distorted
    kind: order
    problem: steady
    title: Another wave, in other units, on a distorted mesh of both shapes
    tier: full
    with: { g: 9.81, depth: 2, length: 8, height: 0.5, cells: mixed, distortion: 0.5, grading: 2, end: 0.5 }
    refine: { nx: [24, 48, 96], nz: [6, 12, 24], steps: [15, 30, 60] }
    expect: 2
    cases: [{ field: eta }, { field: phiSurface }, { field: phi }]

benchmarks:
  - id: new-surface
    title: Move the mesh, assemble and factor Φ_22, solve, and take the shape derivative, on 128×16 quadrilaterals
    kernel: { module: "../../kernels/schemes/hamiltonian-water-waves/solver.ts#newSurface" }
    problem: steady
    with: *mesh-3
    unit: unknowns
    output: { error: { field: phi, max: 2e-4 } }
  - id: stormer-verlet-step
    title: One step of the steady wave on 128×16 quadrilaterals
    kernel: { module: "../../kernels/schemes/hamiltonian-water-waves/solver.ts#wholeStep" }
    problem: steady
    with: *mesh-3
    unit: unknowns
    output: { error: { field: eta, max: 1e-4 } }
