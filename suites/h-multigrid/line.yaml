# yaml-language-server: $schema=../../suite.schema.json
# Multigrid for advection and diffusion on a line: Section 4.4.
version: 1
name: h-multigrid
claims: ../../references/claims/h-multigrid.json
images: ../../references/images/h-multigrid
solver: { module: ../../kernels/schemes/h-multigrid/model-problem.ts }
parameters:
  a: 1
  d: 0.025
  eta: 2
  grid: shishkin
  n: 32
  distortion: 0
  dt: 5
  slabs: 1
  levels: 3
  cycle: V
  pre: 2
  post: 2
  switchAt: 1
  limits: least
  exiCfl: 1.6
  exiNeumann: 0.1
  exvCfl: 0.3
  exvNeumann: 0.8
  orders: 10
  maxWork: 100000
  rough: 0
  roughOrders: 1
  compared: 0
  maxSingleWork: 100000
  measuredOrders: 10
exact:
  solution: { u: "(exp(a/d) - exp(a*x/d))/(exp(a/d) - 1)" }
  satisfies: ["a*dx(u) - d*dx(dx(u))"]
functions: { initial: 1 - x }
problems:
  round-trip: { solver: { module: "../../kernels/schemes/h-multigrid/model-problem.ts#roundTrip" } }
  fixed-point: { solver: { module: "../../kernels/schemes/h-multigrid/model-problem.ts#fixedPoint" } }
  wave:
    parameters: { grid: periodic, orders: 8 }
    exact:
      solution: { u: "exp(-4*pi^2*d*t)*sin(2*pi*(x - a*t))" }
      satisfies: ["dt(u) + a*dx(u) - d*dx(dx(u))"]
    functions: { initial: u }
  manufactured:
    parameters: { grid: bounded, distortion: 0.5, a: -0.7, cycle: W, orders: 6 }
    exact: { solution: { u: "exp(x)*cos(3*t + 2*x)" } }
    functions: { initial: u, f: "dt(u) + a*dx(u) - d*dx(dx(u))" }

checks:
  - id: line-manufactured
    title: Against the wind, on a distorted mesh, with W-cycles
    kind: order
    problem: manufactured
    field: u
    refine: { n: [16, 32, 64], slabs: [4, 8, 16], dt: [0.125, 0.0625, 0.03125] }
    expect: 2
  - id: second-order
    claim: h-multigrid/second-order
    kind: order
    tier: full
    problem: wave
    field: u
    refine: { n: [32, 64, 128, 256], slabs: [16, 32, 64, 128], dt: [0.03125, 0.015625, 0.0078125, 0.00390625] }
    expect: 2
  - id: second-order-finest
    claim: h-multigrid/second-order
    kind: value
    tier: full
    problem: wave
    cases:
      - { field: u, with: &finest { n: 256, slabs: 128, dt: 0.00390625 }, expect: 4.15e-5, relativeTolerance: 0.03 }
      - quantity: log(coarser/finer)/log(2)
        from: { finer: { field: u, with: *finest }, coarser: { field: u, with: { n: 128, slabs: 64, dt: 0.0078125 } } }
        min: 1.9
        max: 2.2

  - id: shishkin-unsteady
    claim: h-multigrid/shishkin-unsteady
    kind: value
    with: { dt: 0.05, slabs: 3 }
    probe: ./probes.ts#convergence
    cases:
      - { quantity: cycles, with: { measuredOrders: 8 }, max: 55 }
      - { quantity: firstFactor, expect: 0.4, tolerance: 0.03 }
  - id: shishkin-steady
    claim: h-multigrid/shishkin-steady
    kind: value
    tier: full
    probe: ./probes.ts#convergence
    cases:
      - quantity: cycles
        max: 180
        plot: { log: true, xLabel: work units, yLabel: residual, curves: [{ x: work, y: residuals }] }
      - { quantity: firstFactor, expect: 0.86, tolerance: 0.02 }
      - { quantity: firstFactor, with: { levels: 1 }, min: 0.97, max: 1 }
  - id: shishkin-solution
    claim: h-multigrid/shishkin-solution
    kind: value
    tier: full
    field: u
    relativeTolerance: 0.05
    cases:
      - { with: { slabs: 6 }, expect: 1.18e-3 }
      - { with: { dt: 1e6 }, expect: 1.18e-3 }
      - { with: { dt: 1e6, n: 64 }, expect: 4.59e-4 }
      - { with: { dt: 1e6, n: 128 }, expect: 1.65e-4 }
      - { expect: 1.18e-3, must: fail }
  - { id: boundary-layer, kind: exact, field: u, with: { dt: 1e6 }, bound: 1.3e-3 }
  - id: shishkin-history
    title: Figure 6
    kind: image
    field: history
    with: { dt: 0.05, slabs: 20, orders: 8 }
    view: { labels: [x, t], contours: 10 }
  - id: transfer-identity
    claim: h-multigrid/transfer-identity
    kind: value
    tier: full
    expect: 0
    cases:
      - { problem: round-trip, quantity: after - before, tolerance: 1e-13 }
      - problem: round-trip
        quantity: fine - coarse
        from: { fine: { field: u, statistic: integral }, coarse: { field: coarse, statistic: integral } }
        tolerance: 1e-13
      - { problem: fixed-point, quantity: after - before, tolerance: 1e-11 }
  - { id: stall, kind: exact, tier: full, field: u, with: { maxWork: 20 }, bound: 1, must: stop, because: stalls at }
