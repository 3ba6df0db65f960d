# Solver C: local DG for u_t + (a u + b u²/2)_x = kappa u_xx + f (Sec. 4.1.2).
version: 1
name: model-problems
claims: ../../references/claims/model-problems.json
images: ../../references/images/model-problems
solver: { module: ../../kernels/schemes/model-problems/ldg.ts }
parameters:
  a: 1
  b: 0
  kappa: 0.1
  traces: alternating # (4.1.39); or reversed (4.3.2), central (4.3.3)
  n: 40
  length: 12
  distortion: 0
  boundary: periodic # or inflow, wall
  end: 1
  snapshots: 1
  integrator: rk3 # or rk2
  cfl: 0.1
  speed: 1 # in the CFL number; 0 takes it from the solution at every step
  diffusionNumber: 0.02 # the largest kappa dt/h²
  dt: 1 # the longest step
exact: { name: advection-diffusion-sine, with: { a: a, kappa: kappa, period: length } }

problems:
  burgers:
    parameters: { a: 0, b: 1 }
    exact: { name: cole-hopf, with: { kappa: kappa, period: length } }
  manufactured:
    parameters: { a: 0, b: 1, distortion: 0.5, speed: 0 }
    manufactured:
      solution: { u: "0.5 + sin(pi*(x - t)/6)*exp(-t/10)" }
      sources: &source { f: "dt(u) + dx(a*u + b*u^2/2) - kappa*dx(dx(u))" }
  walls:
    parameters: { a: 0, b: 1, distortion: 0.5, speed: 0, boundary: wall }
    manufactured:
      solution: { u: "sin(pi*x/6)*(1 + 0.3*sin(x/3 - t))" }
      sources: *source
  random:
    solver: { module: "../../kernels/schemes/model-problems/ldg.ts#randomRate" }
    parameters: { n: 23, distortion: 0.7, seed: 1 }
  fourier:
    solver: { module: ../../kernels/schemes/model-problems/step-limit.ts }
    parameters: { a: 0, kappa: 1, angles: 720 }

checks:
  - id: ldg-l2-stability-balance
    kind: value
    claim: model-problems/ldg-l2-stability
    title: Only the convective flux takes energy at the faces
    problem: random
    each: { traces: [alternating, reversed, central], seed: [1, 2] }
    probe: cells.ts#energyBalance
    cases:
      - { with: { a: 0, b: 0 }, quantity: (growth + diffusion)/diffusion, expect: 0, tolerance: 1e-12 }
      - { with: { a: 1, b: 0 }, quantity: (growth + diffusion)/(-squaredJumps/2), expect: 1, tolerance: 1e-12 }
      - { with: { a: 0, b: 1 }, quantity: growth + diffusion, max: 0 }
  - id: ldg-l2-stability-run
    kind: invariant
    claim: model-problems/ldg-l2-stability
    title: The energy falls throughout a run in which a viscous shock forms
    tier: full
    problem: burgers
    field: u
    statistic: energy
    with: { distortion: 0.5, end: 5, snapshots: 50 }
    each: { traces: [alternating, reversed, central], boundary: [periodic, wall] }
    monotone: strictly-decreasing

  - id: ldg-order-linear
    kind: table
    claim: model-problems/ldg-order
    table: recomputed
    relativeTolerance: 0.02
    columns: { N: { sets: n }, linear: { field: u }, Burgers: { ignore: in ldg-order-burgers } }
  - id: ldg-order-burgers
    kind: table
    claim: model-problems/ldg-order
    tier: full
    problem: burgers
    table: recomputed
    relativeTolerance: 0.02
    columns: { N: { sets: n }, linear: { ignore: in ldg-order-linear }, Burgers: { field: u } }
  - id: ldg-order-manufactured
    kind: order
    claim: model-problems/ldg-order
    tier: full
    field: u
    each: { traces: [alternating, reversed] }
    refine: { n: [20, 40, 80, 160] }
    expect: 2
    cases:
      - { problem: manufactured }
      - { problem: manufactured, with: { boundary: inflow } }
      # With kappa = 0.1 these levels pass from convection to diffusion, and the order dips to 1.89 on the way.
      - { problem: walls, with: { kappa: 1, end: 0.2 } }
  - id: ldg-order-central
    kind: order
    claim: model-problems/ldg-order
    title: The central flux (4.3.3) converges too, though for pure diffusion only at first order
    tier: full
    problem: manufactured
    field: u
    with: { traces: central, b: 0, kappa: 1 }
    refine: { n: [20, 40, 80] }
    expect: 1
    sharp: true
  - id: ldg-order-manufactured-time
    kind: order
    claim: model-problems/ldg-order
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

  - id: rk-cfl-diffusion
    kind: table
    claim: model-problems/rk-cfl
    title: The largest stable kappa dt/h² of the alternating flux, against recomputed values
    problem: fourier
    table: { columns: [integrator, limit], rows: [[rk2, 0.0556], [rk3, 0.0698]] }
    tolerance: 1e-4
    columns: { integrator: { sets: integrator }, limit: { quantity: limit } }
