# yaml-language-server: $schema=../../suite.schema.json
name: internal-waves
claims: ../../references/claims/internal-waves.json
images: ../../references/images/internal-waves
solver: { module: ../../kernels/schemes/internal-waves/solver.ts }
parameters:
  model: compressible
  gamma: 0
  mesh: ""
  dimensions: 3
  n: 8
  nx: 0
  length: 1
  periodic: false
  pattern: quadrilaterals
  distortion: 0
  p: 0
  theta: 0.5
  start: given
  seed: 1
  project: true
  stepper: midpoint
  period: 0.57510391619489
  periods: 3
  stepsPerPeriod: 512
  method: iterative
  tolerance: 1e-14
  restart: 30
  maxIterations: 10000
  ilu: true
  snapshots: 0
  history: false

# (64) and (65). The paper prints the profile without its 0.5.
exact:
  define:
    sigma: sqrt((12*pi^2 + 9/4 + sqrt((12*pi^2 + 9/4)^2 - 64*pi^2))/2)
    size: exp(-1.5*z)/(sigma^2 - 8*pi^2)
    profile: 2*pi*cos(2*pi*z) + 0.5*sin(2*pi*z)
    cells: cos(2*pi*x)*cos(2*pi*y)
  solution: &standing
    u: 2*pi*size*profile*sin(2*pi*x)*cos(2*pi*y)*sin(sigma*t + 0.1)
    v: 2*pi*size*profile*cos(2*pi*x)*sin(2*pi*y)*sin(sigma*t + 0.1)
    w: exp(-1.5*z)*sin(2*pi*z)*cells*sin(sigma*t + 0.1)
    rho: sigma*size*cells*(2*pi*cos(2*pi*z) - (1.5 - 16*pi^2/sigma^2)*sin(2*pi*z))*cos(sigma*t + 0.1)
    P: sigma*size*profile*cells*cos(sigma*t + 0.1)
  satisfies: &equations
    - dt(u) + dx(P)
    - dt(v) + dy(P)
    - dt(w) + dz(P) + rho
    - dt(rho) + dx(u) + dy(v) + dz(w)
    - dt(P) - w + rho0*(dx(u/rho0) + dy(v/rho0) + dz(w/rho0))
functions: { rho0: exp(-3*z), rho0Slope: dz(rho0), N2: -rho0Slope/rho0 - 1 }

problems:
  as-printed:
    exact:
      define:
        sigma: 2*pi/period
        size: exp(-1.5*z)/(sigma^2 - 8*pi^2)
        profile: 2*pi*cos(2*pi*z) + sin(2*pi*z)
        cells: cos(2*pi*x)*cos(2*pi*y)
      solution: *standing
  # (66), with u and v read as momenta.
  lamb:
    parameters: { periodic: true, period: 0.7071067811865476 }
    exact:
      solution:
        u: -P/sqrt(2)
        v: -P/sqrt(2)
        w: 0
        rho: P
        P: exp(-z)*cos(2*pi*x + 2*pi*y + 2*sqrt(2)*pi*t)
      satisfies: *equations
  leaking:
    functions: { fRho: 1e-9, fP: 1e-9 }
  unstable:
    exact: { solution: { w: 0 } }
    functions: { rho0: exp(-z^2) }
  bracket:
    solver: { module: "../../kernels/schemes/internal-waves/analysis.ts#bracket" }

checks:
  - id: standing-wave
    title: A quarter period of (64) with cubics
    kind: exact
    with: &short { p: 3, n: 4, periods: 0.25, stepsPerPeriod: 64 }
    relative: true
    bound: 0.1
    cases: [{ field: u }, { field: v }, { field: w }]
  - id: standing-wave-picture
    title: Fig. 4, the vertical momentum on the plane y = 0.5
    kind: image
    field: w
    with: *short
    view: { slice: { axis: y, at: 0.5 } }
  - id: lamb-wave-picture
    title: Fig. 6, the density on the plane y = 0.5 after three periods
    kind: image
    tier: full
    problem: lamb
    field: rho
    with: { n: 16, tolerance: 1e-7 }
    view: { slice: { axis: y, at: 0.5 } }
  - id: breakdowns
    title: A fluid that is lighter than neutral below z = 1/2, and a solve that is cut short
    kind: value
    with: { n: 4, periods: 1, stepsPerPeriod: 1 }
    quantity: iterations
    min: 0
    must: stop
    cases:
      - { problem: unstable, because: the stratification is not stable }
      - { with: { p: 1, restart: 2, maxIterations: 2 }, because: GMRES stalls }

  - id: table-2
    claim: internal-waves/table-2
    title: In the corner norm
    kind: table
    tier: full
    # Of each step's change in the pressure. It halves the work, and the paper tier has 1e-14.
    with: &brisk { tolerance: 1e-7 }
    probe: probes.ts#cornerErrors
    columns: &corners
      p: { sets: p }
      K: { sets: n }
      u: { quantity: uCorners }
      w: { quantity: wCorners }
      rho: { quantity: rhoCorners }
      P: { quantity: PCorners }
    cases:
      - { rows: [3, 4, 7, 14], relativeTolerance: 0.12 }
      - { rows: [11], relativeTolerance: 0.3 }
  - id: table-2-true-l2
    claim: internal-waves/table-2
    title: The true L2 errors, which are not the printed ones
    kind: table
    tier: full
    with: *brisk
    columns: &l2
      p: { sets: p }
      K: { sets: n }
      u: { field: u }
      w: { field: w }
      rho: { field: rho }
      P: { field: P }
    rows: [3, 4, 7, 11, 14]
    relativeTolerance: 0.3
    must: fail
  - id: table-2-misprint
    claim: internal-waves/table-2
    title: Half a period from (64) as printed does not end on it
    kind: exact
    tier: full
    with: { p: 3, n: 8, periods: 0.5, stepsPerPeriod: 64, tolerance: 1e-7 }
    field: u
    relative: true
    bound: 0.05
    cases: [{}, { problem: as-printed, must: fail }]
  - id: table-2-fine
    claim: internal-waves/table-2
    kind: table
    tier: paper
    probe: probes.ts#cornerErrors
    columns: *corners
    cases:
      - { rows: [5, 8, 9, 15], relativeTolerance: 0.12 }
      - { rows: [12], relativeTolerance: 0.3 }

  - id: table-3
    claim: internal-waves/table-3
    title: In the corner norm
    kind: table
    tier: full
    problem: lamb
    with: *brisk
    probe: probes.ts#cornerErrors
    columns: *corners
    cases:
      - { rows: [2, 3], relativeTolerance: 0.12 }
      - { rows: [7, 14], relativeTolerance: 0.05 }
  - id: table-3-true-l2
    claim: internal-waves/table-3
    title: The true L2 errors, which are not the printed ones
    kind: table
    tier: full
    problem: lamb
    with: *brisk
    columns: *l2
    rows: [2, 3, 7, 14]
    relativeTolerance: 0.18
    must: fail
  - id: table-3-fine
    claim: internal-waves/table-3
    kind: table
    tier: paper
    problem: lamb
    probe: probes.ts#cornerErrors
    columns: *corners
    cases:
      - { rows: [4, 5], relativeTolerance: 0.12 }
      - { rows: [8, 9, 15, 16], relativeTolerance: 0.05 }
      - { rows: [11, 12, 13], relativeTolerance: 0.18 }

  - id: compressible-invariants-short
    claim: internal-waves/compressible-invariants
    title: One period on a coarse mesh; backward Euler, a loose solve, a source and a random state each lose an invariant
    kind: invariant
    with: { p: 1, n: 4, periods: 1, stepsPerPeriod: 8, history: true }
    conserved: true
    cases:
      - { quantity: energy, relativeTolerance: 1e-11 }
      - { quantity: energy, relativeTolerance: 1e-11, with: { method: coupled } }
      - { quantity: energy, relativeTolerance: 1e-11, with: { stepper: backward-euler }, must: fail }
      - { quantity: energy, relativeTolerance: 1e-11, with: { tolerance: 1e-6 }, must: fail }
      - { quantity: mass, tolerance: 1e-11, with: { start: random } }
      - { quantity: mass, tolerance: 1e-11, problem: leaking, must: fail }
      - { quantity: momentumW, tolerance: 1e-11, with: { start: random }, must: fail }
  - id: compressible-invariants
    claim: internal-waves/compressible-invariants
    title: Fig. 5, at every step of 100 periods; the energy also from the fields
    kind: invariant
    tier: full
    with: &long { p: 1, periods: 100, stepsPerPeriod: 8, history: true, snapshots: 5, method: direct }
    conserved: true
    cases: &all
      - &energy { quantity: energy, relativeTolerance: 1e-11 }
      - &fieldEnergy { quantity: fieldEnergy, probe: probes.ts#fieldEnergy, relativeTolerance: 1e-11 }
      - &mass { quantity: mass, tolerance: 1e-11 }
      - { quantity: momentumU, tolerance: 1e-11 }
      - { quantity: momentumV, tolerance: 1e-11 }
      - { quantity: momentumW, tolerance: 1e-11 }
  - id: compressible-invariants-lamb
    claim: internal-waves/compressible-invariants
    kind: invariant
    tier: full
    problem: lamb
    with: *long
    conserved: true
    cases: *all
  - id: compressible-invariants-random
    claim: internal-waves/compressible-invariants
    kind: invariant
    tier: full
    with: *long
    each: { start: [random] }
    conserved: true
    cases: [*energy, *fieldEnergy, *mass]
  - id: compressible-invariants-energy
    claim: internal-waves/compressible-invariants
    kind: value
    tier: full
    with: *long
    probe: probes.ts#fieldEnergy
    quantity: fieldEnergy
    reduce: first
    expect: 0.1805
    relativeTolerance: 0.01

benchmarks:
  - id: compressible-step
    title: One midpoint step by GMRES on 12³ linear cells
    kernel: { module: "../../kernels/schemes/internal-waves/solver.ts#benchmark" }
    with: { p: 1, n: 12, periods: 0.25 }
    unit: unknowns
    output: { error: { field: w, relative: true, max: 0.2 } }

defects:
  - id: divergence-without-slope
    file: ../../kernels/schemes/internal-waves/elements.ts
    text: " + slope * up[axis] * values[q * size + i]"
    replacement: " + 0 * slope"
    checks: [standing-wave]
  - id: loose-solve
    file: ../../kernels/schemes/internal-waves/reduced.ts
    text: "{ ...iteration, precondition }"
    replacement: "{ ...iteration, precondition, tolerance: 1e-6 }"
    checks: [compressible-invariants-short]
