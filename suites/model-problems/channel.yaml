# Solver D: shallow water in a channel of width b(x) (Sec. 4.2).
version: 1
name: model-problems
claims: ../../references/claims/model-problems.json
images: ../../references/images/model-problems
solver: { module: ../../kernels/schemes/model-problems/channel.ts }
parameters:
  F0: 0.8
  Cd: 0.05
  n: 20
  length: 1
  distortion: 0
  boundary: periodic # or inflow, wall
  end: 0.5
  snapshots: 1
  integrator: rk3 # or predictor-corrector, printed-predictor-corrector
  cfl: 0.1
  speed: 0 # in the CFL number; 0 takes it from the solution at every step
  dt: 1 # the longest step
  width: continuous # or projected
  rightFace: corrected # or printed
manufactured:
  solution: { h: "1 + 0.1*sin(2*pi*(x - t))", u: "0.5 + 0.1*cos(2*pi*(x + t))", A: b*h, m: A*u }
  define: &width { b: "1 + 0.2*cos(2*pi*x)" }
  # The momentum equation in terms of the depth's slope, not as the kernel states it.
  sources: &sources
    fA: dt(A) + dx(m)
    fm: dt(m) + dx(m*u) + A*dx(h)/F0^2 + Cd*b*u*abs(u)

problems:
  walls:
    parameters: { boundary: wall }
    manufactured:
      solution: { h: "1 + 0.1*sin(2*pi*(x - t))", u: "0.3*sin(2*pi*x)*cos(x + t)", A: b*h, m: A*u }
      define: *width
      sources: *sources
  rest:
    parameters: { Cd: 0.004, n: 50, boundary: wall, dt: 0.001, end: 1, snapshots: 10 }
    exact:
      solution: { h: 1, u: 0 }
    functions: { b: "1 - 0.3*exp(-50*(x - 0.5)^2)" }
  dam-break:
    parameters: { Cd: 0, length: 10, boundary: wall, end: 2 }
    exact: { name: stoker, with: { g: 1/F0^2, hR: 0.5 } }
    functions: { b: 2 }

checks:
  - id: channel-rest-kept
    kind: invariant
    claim: model-problems/channel-rest
    title: Still water stays still for 1000 steps
    problem: rest
    norm: Linf
    max: 1e-12
    cases: &both [{ field: u }, { field: h }]
  - id: channel-rest-steps
    kind: value
    claim: model-problems/channel-rest
    problem: rest
    quantity: steps
    expect: 1000
    tolerance: 0
  - id: channel-rest-projected-width
    kind: value
    claim: model-problems/channel-rest
    title: A width that jumps at the nodes sets it moving
    tier: full
    problem: rest
    with: { width: projected }
    norm: Linf
    min: 1e-7
    cases: *both

  - id: channel-order-distorted
    kind: order
    claim: model-problems/channel-order
    with: { distortion: 0.5, end: 0.1 }
    refine: { n: [10, 20, 40] }
    expect: 2
    tolerance: 0.2
    cases: &conserved [{ field: A }, { field: m }]
  - id: channel-order-integrators
    kind: order
    claim: model-problems/channel-order
    tier: full
    each: { integrator: [rk3, predictor-corrector] }
    refine: &sizes { n: [20, 40, 80, 160] }
    expect: 2
    tolerance: 0.2
    sharp: true
    cases: *conserved
  - id: channel-order-boundaries
    kind: order
    claim: model-problems/channel-order
    title: Open ends, in subcritical and supercritical flow, and walls, on a distorted mesh
    tier: full
    field: m
    with: { distortion: 0.5 }
    refine: { n: [20, 40, 80] }
    expect: 2
    tolerance: 0.2
    cases:
      - with: { boundary: inflow }
      - with: { boundary: inflow, F0: 4 }
      - problem: walls
  - id: channel-order-time
    kind: order
    claim: model-problems/channel-order
    tier: full
    field: m
    with: { n: 8, cfl: 1, distortion: 0.5, boundary: inflow }
    refine: { dt: [0.004, 0.002, 0.001, 0.0005] }
    against: finer
    sharp: true
    cases:
      - { with: { integrator: predictor-corrector }, expect: 2 }
      - { with: { integrator: rk3 }, expect: 3 }
  - id: channel-order-dam-break
    kind: order
    claim: model-problems/channel-order
    title: The HLLC flux finds the bore and the fan of Stoker's solution
    tier: full
    problem: dam-break
    field: h
    norm: L1
    refine: { n: [50, 100, 200, 400] }
    expect: 1
    tolerance: 0.2
  - id: channel-order-as-printed
    kind: order
    claim: model-problems/channel-order
    title: Neither the corrector of (4.2.19) converges, nor (4.2.16) with its left trace on both sides of a face
    tier: full
    field: A
    refine: *sizes
    expect: 2
    must: fail
    because: does not fall
    cases:
      - with: { integrator: printed-predictor-corrector }
      - with: { rightFace: printed, end: 0.1 }
