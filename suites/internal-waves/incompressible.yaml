# yaml-language-server: $schema=../../suite.schema.json
name: internal-waves
claims: ../../references/claims/internal-waves.json
images: ../../references/images/internal-waves
solver: { module: ../../kernels/schemes/internal-waves/solver.ts }
parameters:
  model: incompressible
  gamma: 0
  mesh: ""
  dimensions: 2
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
  period: 6.322848851930389
  periods: 3
  stepsPerPeriod: 512
  method: direct
  tolerance: 1e-14
  restart: 30
  maxIterations: 10000
  ilu: true
  snapshots: 0
  history: false

# (67) and (68).
exact:
  define: { sigma: sqrt(8*pi^2/(1 + 8*pi^2)), profile: exp(-y)*(sin(2*pi*y)/(2*pi) + cos(2*pi*y)) }
  solution:
    u: -profile*sin(2*pi*x)*sin(sigma*t + 0.1)
    w: exp(-y)*sin(2*pi*y)*cos(2*pi*x)*sin(sigma*t + 0.1)
    rho: -2/sigma*exp(-y)*sin(2*pi*y)*cos(2*pi*x)*cos(sigma*t + 0.1)
    P: -sigma/(2*pi)*profile*cos(2*pi*x)*cos(sigma*t + 0.1)
  satisfies:
    - dt(u) + dx(P)
    - dt(w) + dy(P) + rho
    - dt(rho) + w/rho0*dy(rho0)
    - dx(u/rho0) + dy(w/rho0)
functions: { rho0: exp(-2*y), rho0Slope: dy(rho0), N2: -rho0Slope/rho0 }

problems:
  bracket:
    solver: { module: "../../kernels/schemes/internal-waves/analysis.ts#bracket" }

checks:
  - id: table-4-coarse
    claim: internal-waves/table-4
    title: In the corner norm
    kind: table
    probe: probes.ts#cornerErrors
    columns: &corners
      p: { sets: p }
      K: { sets: n }
      u: { quantity: uCorners }
      w: { quantity: wCorners }
      rho: { quantity: rhoCorners }
      P: { quantity: PCorners }
    rows: [4]
    relativeTolerance: 0.07
  - id: table-4
    claim: internal-waves/table-4
    title: In the corner norm
    kind: table
    tier: full
    probe: probes.ts#cornerErrors
    relativeTolerance: 0.07
    cases:
      - { rows: [5, 6, 9, 10, 13], columns: *corners }
      - rows: [16]
        columns:
          p: { sets: p }
          K: { sets: n }
          u: { quantity: uCorners }
          w: { quantity: wCorners }
          rho: { quantity: rhoCorners }
          P: { ignore: the time error of the paper is unknown }
  - id: table-4-true-l2
    claim: internal-waves/table-4
    title: The true L2 errors are not the printed ones, and match an independent program's
    kind: table
    tier: full
    columns:
      p: { sets: p }
      K: { sets: n }
      u: { field: u }
      w: { field: w }
      rho: { field: rho }
      P: { field: P }
    relativeTolerance: 0.07
    cases:
      - { rows: [4, 5, 6, 9, 10, 13, 16], must: fail }
      - { table: recomputed }

  - id: divergence-and-energy
    claim: internal-waves/divergence-and-energy
    title: Fig. 7, at every step of 100 periods; the energy also from the fields
    kind: invariant
    tier: full
    with: { n: 16, periods: 100, stepsPerPeriod: 16, history: true, snapshots: 10 }
    cases:
      - &divergence { quantity: divergence, max: 1e-11 }
      - &energy { quantity: energy, conserved: true, relativeTolerance: 1e-11 }
      - &fieldEnergy { quantity: fieldEnergy, probe: probes.ts#fieldEnergy, conserved: true, relativeTolerance: 1e-11 }
  - id: divergence-and-energy-random
    claim: internal-waves/divergence-and-energy
    kind: invariant
    tier: full
    with: { p: 2, start: random, periods: 100, stepsPerPeriod: 16, history: true, snapshots: 10 }
    cases: [*divergence, *energy, *fieldEnergy]
  - id: divergence-and-energy-controls
    claim: internal-waves/divergence-and-energy
    title: One period from a random state; without the projection the divergence stays, and backward Euler loses energy
    kind: invariant
    with: { p: 2, start: random, periods: 1, stepsPerPeriod: 16, history: true }
    cases:
      - *divergence
      - { quantity: divergence, min: 1e-3, with: { project: false } }
      - { quantity: energy, conserved: true, relativeTolerance: 1e-11, with: { project: false }, must: fail }
      - { quantity: energy, conserved: true, relativeTolerance: 1e-11, with: { stepper: backward-euler }, must: fail }

  - id: poisson-structure-stability-bracket
    claim: internal-waves/poisson-structure-stability
    kind: value
    problem: bracket
    with: { n: 4 }
    each: &all { model: [compressible, incompressible, boussinesq], p: [0, 1, 2], theta: [0, 0.3, 0.5, 1] }
    probe: probes.ts#skewness
    quantity: symmetricPart
    max: 1e-13
  - id: poisson-structure-stability
    claim: internal-waves/poisson-structure-stability
    title: 100 steps of 0.01, 1 and 10 periods from a random state
    kind: invariant
    tier: full
    with: { n: 4, start: random, history: true }
    each: *all
    quantity: energy
    conserved: true
    relativeTolerance: 1e-9
    cases:
      - { with: { periods: 1, stepsPerPeriod: 100 } }
      - { with: { periods: 100, stepsPerPeriod: 1 } }
      - { with: { periods: 1000, stepsPerPeriod: 0.1 } }

benchmarks:
  - id: incompressible-step
    title: One midpoint step with the factored pressure matrix, on 24×24 quadratic cells
    kernel: &kernel { module: "../../kernels/schemes/internal-waves/solver.ts#benchmark" }
    with: { p: 2, n: 24, periods: 0.25 }
    unit: unknowns
    output: { error: { field: w, relative: true, max: 0.01 } }
  - id: coupled-step
    title: One midpoint step by GMRES with block ILU, on 8×8 quadratic cells
    kernel: *kernel
    with: { p: 2, periods: 0.25, method: coupled }
    unit: unknowns
    output: { error: { field: w, relative: true, max: 0.1 } }

defects:
  - id: no-initial-projection
    file: ../../kernels/schemes/internal-waves/solver.ts
    text: '!system.isCompressible && inputs.flag("project")'
    replacement: "false"
    checks: [divergence-and-energy-controls]
