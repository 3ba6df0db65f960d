# Solver B: P1 DG for u_t + (a u + b u²/2)_x = f (Sec. 4.1.1).
version: 1
name: model-problems
claims: ../../references/claims/model-problems.json
images: ../../references/images/model-problems
solver: { module: ../../kernels/schemes/model-problems/space-dg.ts }
parameters:
  a: 1
  b: 0
  n: 40
  length: 12
  distortion: 0
  boundary: periodic # or inflow, wall
  end: 12
  snapshots: 1
  integrator: rk3 # or rk2
  cfl: 0.1
  speed: 1 # in the CFL number; 0 takes it from the solution at every step
  dt: 1 # the longest step
  flux: godunov # or printed
  limiter: false
  gamma: 1
  indicator: absolute # or printed
exact: { name: advection-sine, with: { a: a, period: length } }

problems:
  box:
    exact: { name: advection-box, with: { a: a, period: length } }
  burgers:
    parameters: { a: 0, b: 1, end: 1 }
    exact: { name: burgers-sine }
  riemann:
    parameters: { a: 0, b: 1, n: 120, end: 4, boundary: inflow, limiter: true, speed: 0, left: 1, right: 0, x0: 1 }
    exact: { name: burgers-riemann, with: { left: left, right: right, x0: x0 } }
  manufactured:
    parameters: { a: 0, b: 1, end: 1, distortion: 0.5, speed: 0 }
    manufactured:
      solution: { u: "0.5 + sin(pi*(x - t)/6)*exp(-t/10)" }
      sources: &source { f: "dt(u) + dx(a*u + b*u^2/2)" }
  walls:
    parameters: { a: 0, b: 1, end: 1, distortion: 0.5, speed: 0, boundary: wall }
    manufactured:
      solution: { u: "sin(pi*x/6)*(1 + 0.3*sin(x/3 - t))" }
      sources: *source
  limited-once:
    solver: { module: "../../kernels/schemes/model-problems/space-dg.ts#limitOnce" }
    exact: { name: advection-box, with: { from: 3.1, to: 5.9 } }
  fourier:
    solver: { module: ../../kernels/schemes/model-problems/step-limit.ts }
    parameters: { kappa: 0, traces: alternating, angles: 720 }

checks:
  - id: advection-order-sine
    kind: table
    claim: model-problems/advection-order
    table: recomputed
    relativeTolerance: 0.02
    columns: &errors { N: { sets: n }, L2: { field: u } }
  - id: advection-order-box
    kind: order
    claim: model-problems/advection-order
    title: A box converges at about 3/4 in L1 and 3/8 in L2
    tier: full
    problem: box
    field: u
    refine: &sizes { n: [40, 80, 160] }
    sharp: true
    cases:
      - { norm: L1, expect: 0.75, tolerance: 0.1 }
      - { norm: L2, expect: 0.375, tolerance: 0.075 }
  - id: advection-order-box-as-printed
    kind: order
    claim: model-problems/advection-order
    title: A box does not converge at the second order that Exercise 1d asks for
    tier: full
    problem: box
    field: u
    refine: *sizes
    expect: 2
    must: fail
    because: expected 2
    cases: [{ norm: L1 }, { norm: L2 }]
  - id: advection-order-inflow
    kind: order
    claim: model-problems/advection-order
    title: Inflow from either side, on a distorted mesh
    tier: full
    field: u
    with: { boundary: inflow, distortion: 0.5, end: 3 }
    each: { a: [1, -1] }
    refine: *sizes
    expect: 2

  - id: rk-cfl-limits
    kind: table
    claim: model-problems/rk-cfl
    problem: fourier
    table: recomputed
    tolerance: 0.005
    columns: { integrator: { sets: integrator }, CFL: { quantity: limit } }
  - id: rk-cfl-as-printed
    kind: exact
    claim: model-problems/rk-cfl
    title: A run at CFL 1 blows up
    field: u
    with: { cfl: 1, end: 120 }
    each: { integrator: [rk2, rk3] }
    bound: 1
    must: stop
    because: blown up
  - id: rk-cfl-runs
    kind: invariant
    claim: model-problems/rk-cfl
    title: The real solver keeps its energy just below each limit, and gains some just above
    tier: full
    problem: box
    field: u
    statistic: energy
    with: { end: 120, snapshots: 10 }
    monotone: decreasing
    cases:
      - with: { integrator: rk2, cfl: 0.328 }
      - with: { integrator: rk3, cfl: 0.404 }
      - { with: { integrator: rk2, cfl: 0.339 }, must: fail, because: rises }
      - { with: { integrator: rk3, cfl: 0.415 }, must: fail, because: rises }

  - id: burgers-smooth-and-breaking-errors
    kind: table
    claim: model-problems/burgers-smooth-and-breaking
    problem: burgers
    table: recomputed
    relativeTolerance: 0.02
    columns: *errors
  - id: burgers-smooth-and-breaking-time
    kind: value
    claim: model-problems/burgers-smooth-and-breaking
    tier: full
    problem: burgers
    with: { n: 320, end: 1.5, snapshots: 30 }
    probe: burgers.ts#breaking
    quantity: breakingTime
    expect: 6/pi
    relativeTolerance: 0.03
  - id: burgers-smooth-and-breaking-shock-state
    kind: value
    claim: model-problems/burgers-smooth-and-breaking
    title: The state just left of the standing shock, with periodic ends and between walls
    tier: full
    problem: burgers
    field: u
    at: [6 - 1e-6]
    with: { end: 4 }
    expect: 0.92987
    tolerance: 1e-3
    cases:
      - each: { n: [40, 80, 160] }
      - with: { n: 80, length: 6, boundary: wall }
  - id: burgers-smooth-and-breaking-characteristics
    kind: value
    claim: model-problems/burgers-smooth-and-breaking
    title: The solution obeys u = u0(x - u t), and not the printed u = u0(x - u)
    tier: full
    problem: burgers
    with: { n: 160, end: 0.5 }
    probe: burgers.ts#characteristics
    max: 1e-3
    cases:
      - { quantity: defect }
      - { quantity: printedDefect, must: fail, because: at most }
  - id: burgers-smooth-and-breaking-manufactured
    kind: order
    claim: model-problems/burgers-smooth-and-breaking
    problem: manufactured
    field: u
    refine: *sizes
    expect: 2
  - id: burgers-smooth-and-breaking-manufactured-boundaries
    kind: order
    claim: model-problems/burgers-smooth-and-breaking
    title: Inflow and walls, also for a flux with both terms
    tier: full
    field: u
    refine: { n: [40, 80, 160, 320] }
    expect: 2
    cases:
      - { problem: manufactured, with: { boundary: inflow } }
      - { problem: manufactured, with: { boundary: inflow, a: 0.3, b: -0.8, integrator: rk2 } }
      - { problem: walls }
  - id: burgers-smooth-and-breaking-manufactured-time
    kind: order
    claim: model-problems/burgers-smooth-and-breaking
    tier: full
    problem: manufactured
    field: u
    with: { n: 12, cfl: 1, a: 1, boundary: inflow }
    refine: { dt: [0.02, 0.01, 0.005, 0.0025] }
    against: finer
    sharp: true
    cases:
      - { with: { integrator: rk2 }, expect: 2 }
      - { with: { integrator: rk3 }, expect: 3 }

  - id: burgers-riemann-shock
    kind: value
    claim: model-problems/burgers-riemann
    tier: full
    problem: riemann
    each: { n: [120, 240, 480] }
    probe: burgers.ts#shock
    quantity: crossings
    expect: 3
    tolerance: length/n
  - id: burgers-riemann-order
    kind: order
    claim: model-problems/burgers-riemann
    tier: full
    problem: riemann
    field: u
    norm: L1
    refine: { n: [120, 240, 480] }
    expect: 1
    tolerance: 0.2
    cases: &riemann
      - with: { left: 1, right: 0, x0: 1 }
      - with: { left: 0, right: 1, x0: 1 }
      - with: { left: -1, right: 1, x0: 6 }
  # The order cannot show a missing sonic case: the limiter lets the standing jump open after a delay of order h.
  - id: burgers-riemann-sonic
    kind: value
    claim: model-problems/burgers-riemann
    title: The fan from -1 to 1 is two mirrored fans from 0 to 1, and has about twice the error of one
    problem: riemann
    with: { x0: 6, limiter: false } # a limiter would look across the mirror
    quantity: whole/half
    from:
      whole: { field: u, norm: L1, with: { left: -1, right: 1 } }
      half: { field: u, norm: L1, with: { left: 0, right: 1 } }
    expect: 2
    tolerance: 0.2
  - id: burgers-riemann-mass
    kind: invariant
    claim: model-problems/burgers-riemann
    tier: full
    problem: riemann
    each: { n: [120, 240, 480] }
    probe: burgers.ts#massBalance
    quantity: balance
    conserved: true
    tolerance: 1e-12
    cases: *riemann
  - id: burgers-riemann-as-printed
    kind: exact
    claim: model-problems/burgers-riemann
    title: The cases of (4.1.22) leave the flux undefined for a fan from a zero state
    problem: riemann
    field: u
    with: { flux: printed, left: 0, right: 1 }
    bound: 1
    must: stop
    because: u is NaN
  - id: burgers-riemann-printed-elsewhere
    kind: value
    claim: model-problems/burgers-riemann
    title: Without a zero state the printed flux is ours, shocks and sonic fan included
    tier: full
    problem: riemann
    quantity: printed/ours
    from:
      printed: { field: u, norm: L1, with: { flux: printed } }
      ours: { field: u, norm: L1 }
    expect: 1
    tolerance: 1e-9
    cases:
      - with: { left: -1, right: 1, x0: 6 }
      - with: { left: 0.5, right: -1, x0: 6 }

  - id: limiter-box
    kind: value
    claim: model-problems/limiter
    tier: full
    problem: box
    field: u
    statistic: max
    with: { n: 160 }
    cases:
      - { with: { limiter: false }, min: 1.05 }
      - { with: { limiter: true, gamma: 1 }, min: 0.99, max: 1.005 }
      - { with: { limiter: true, gamma: 10 }, min: 0.99, max: 1.005 }
  - id: limiter-sine
    kind: order
    claim: model-problems/limiter
    tier: full
    field: u
    norm: L1
    with: { limiter: true }
    each: { gamma: [1, 10] }
    refine: *sizes
    expect: 2
    tolerance: 0.1
  - id: limiter-means
    kind: value
    claim: model-problems/limiter
    title: It changes slopes, and no mean
    problem: limited-once
    with: { distortion: 0.5 }
    each: { gamma: [1, 10] }
    probe: cells.ts#limiterChange
    cases:
      - { quantity: ofMeans, max: 1e-15 }
      - { quantity: ofSlopes, min: 0.1 }
  - id: limiter-as-printed
    kind: value
    claim: model-problems/limiter
    title: With the signed indicator the box explodes
    tier: full
    problem: box
    field: u
    statistic: max
    with: { limiter: true, indicator: printed }
    max: 10
    must: fail
    because: at most 10

benchmarks:
  - id: p1-step
    title: One RK3 step of Burgers' equation
    kernel: { module: "../../kernels/schemes/model-problems/benchmarks.ts#explicitStep" }
    problem: burgers
    with: { n: 10000, dt: 1e-4 }
    unit: cell stages
    output:
      error: { field: u, max: 1e-6 }
  - id: p1-step-growth
    title: The step's cost goes as the cells
    kernel: { module: "../../kernels/schemes/model-problems/benchmarks.ts#explicitStep" }
    problem: burgers
    with: { dt: 1e-5 }
    refine: { n: [2000, 8000, 32000] }
    growth: 1
    unit: cell stages
    output:
      error: { field: u, max: 100/n^2 }
