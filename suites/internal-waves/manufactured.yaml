# yaml-language-server: $schema=../../suite.schema.json
name: internal-waves
claims: ../../references/claims/internal-waves.json
images: ../../references/images/internal-waves
solver: { module: ../../kernels/schemes/internal-waves/solver.ts }
parameters:
  model: compressible
  gamma: 0
  mesh: ""
  dimensions: 2
  n: 8
  nx: 0
  length: 1
  periodic: true
  pattern: quadrilaterals
  distortion: 0.3
  p: 0
  theta: 0.5
  start: given
  seed: 1
  project: true
  stepper: midpoint
  period: 1
  periods: 0.25
  stepsPerPeriod: 128
  method: iterative
  tolerance: 1e-14
  restart: 30
  maxIterations: 10000
  ilu: true
  snapshots: 0
  history: false

# Every term of (2), with N² from (3) varying. With period = 1, "periods" is the final time.
manufactured:
  solution:
    u: cos(2*pi*x - t)*cos(pi*y)
    w: sin(2*pi*x - t)*sin(pi*y)
    rho: (1 + y)*cos(2*pi*x + t)
    P: exp(-y)*sin(2*pi*x + 2*t)
  sources:
    fU: dt(u) + dx(P)
    fW: dt(w) + dy(P) + rho
    fRho: dt(rho) + dx(u) + dy(w)
    fP: dt(P) - w + rho0*(dx(u/rho0) + dy(w/rho0))
functions: { rho0: exp(-2*y - y^2/2), rho0Slope: dy(rho0) }

problems:
  # (4) and (5) in a closed box, with the background layered across a tilted gravity.
  incompressible:
    parameters: { model: incompressible, method: direct, periodic: false, gamma: 0.4 }
    manufactured:
      define: &flow { height: x*sin(gamma) + y*cos(gamma), psi: sin(pi*x)*sin(pi*y)*cos(x + y - 2*t)/pi }
      solution:
        u: rho0*dy(psi)
        w: -rho0*dx(psi)
        rho: &rho (1 + y)*cos(2*x + t)
        P: &pressure exp(-y)*cos(pi*x)*cos(2*t)
      sources:
        fU: &fU dt(u) + dx(P) + rho*sin(gamma)
        fW: &fW dt(w) + dy(P) + rho*cos(gamma)
        fRho: dt(rho) + (u*dx(rho0) + w*dy(rho0))/rho0
    functions: { rho0: exp(-2*height - height^2/2), rho0Slope: dx(rho0)*sin(gamma) + dy(rho0)*cos(gamma) }
  boussinesq:
    parameters: { model: boussinesq, method: direct, periodic: false, gamma: 0.4 }
    manufactured:
      define: *flow
      solution: { u: dy(psi), w: -dx(psi), rho: *rho, P: *pressure }
      sources: { fU: *fU, fW: *fW, fRho: dt(rho) - N2*(u*sin(gamma) + w*cos(gamma)) }
    functions: { N2: 2 + height }

checks:
  - id: manufactured-linear
    title: Linear elements on a distorted mesh; the central flux gives first order
    kind: order
    with: { p: 1, stepsPerPeriod: 32 }
    refine: { n: [4, 8, 16, 32] }
    expect: 1
    cases: &fields [{ field: u }, { field: w }, { field: rho }, { field: P }]
  - id: manufactured-degrees
    title: Constants and quadratics on a distorted mesh
    kind: order
    tier: full
    each: { p: [0, 2] }
    refine: { n: [4, 8, 16, 32] }
    expect: max(1, p)
    cases: *fields
  - id: manufactured-cubic
    title: Cubics on a distorted mesh
    kind: order
    tier: full
    with: { p: 3, tolerance: 1e-8 }
    # The step shrinks with the cells, so that its error stays below theirs.
    refine: { n: [4, 8, 16, 32], stepsPerPeriod: [64, 128, 384, 1024] }
    size: 1/n
    expect: 3
    cases: *fields
  - id: manufactured-constrained
    title: The incompressible models under tilted gravity, on a distorted mesh
    kind: order
    tier: full
    problem: [incompressible, boussinesq]
    with: { p: 2 }
    refine: { n: [4, 8, 16, 32], stepsPerPeriod: [32, 64, 128, 256] }
    size: 1/n
    expect: 2
    cases: [{ field: u }, { field: w }, { field: rho }, { field: P, upToConstant: true }]
  - id: manufactured-time
    title: The midpoint rule with sources
    kind: order
    with: { p: 1, n: 4 }
    against: finer
    in: time
    refine: { stepsPerPeriod: [32, 64, 128, 256] }
    size: 1/stepsPerPeriod
    expect: 2
    cases:
      - { field: u }
      - { field: P }
      - { field: rho, problem: incompressible }
      - { field: w, problem: boussinesq }
      - { field: u, with: { stepper: backward-euler }, must: fail }
