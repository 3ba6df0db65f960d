# Solver E: space-time DG for u_t + (a u + b u²/2)_x = f on a moving mesh (Ch. 5).
version: 1
name: model-problems
claims: ../../references/claims/model-problems.json
images: ../../references/images/model-problems
solver: { module: ../../kernels/schemes/model-problems/space-time/solver.ts }
parameters:
  a: 0
  b: 1
  n: 40
  length: 12
  distortion: 0
  boundary: periodic # or inflow, wall
  sway: 0.5 # of the nodes, in the function position
  end: 4
  snapshots: 1
  keepSlabs: false # also return the x-t field
  dt: 100 # the longest step
  dtPerCell: 1 # the longest step, in mean cell widths
  viscosity: false
  C0: 1.2
  C1: 0.1
  C2: 1
  beta: 0.1
  coefficients: optimised # or jameson
  pointImplicit: true
  pseudoResidual: corrected # or printed-sign, printed-scale
  pseudoCfl: 1.6
  tolerance: 1e-10 # a slab is solved when its residual is this small,
  drop: 0 # or this share of its first
  iterations: 5000
functions: { position: "x + sway*sin(pi*x/6)*sin(t)" }

problems:
  advection:
    parameters: { a: 1, b: 0, end: 12 }
    exact: { name: advection-sine, with: { a: a, period: length } }
  constant:
    parameters: { dt: 0.2, snapshots: 20, tolerance: 1e-13 }
    exact:
      solution: { u: 0.7 }
  sine:
    parameters: { dt: 0.2, snapshots: 20, tolerance: 1e-13 }
    exact: { name: burgers-sine, with: { mean: 0.5 } }
  shock:
    parameters: { n: 120, boundary: inflow, sway: 0, end: 8, snapshots: 80, viscosity: true, left: 1, right: 0 }
    exact: { name: burgers-riemann, with: { left: left, right: right } }
  manufactured:
    parameters: { end: 1.5, distortion: 0.5 }
    manufactured: &manufactured
      solution: { u: "0.5 + sin(pi*(x - t)/6)*exp(-t/10)" }
      sources: &source { f: "dt(u) + dx(a*u + b*u^2/2)" }
  rising:
    parameters: { distortion: 0.5, boundary: inflow }
    manufactured:
      solution: { u: "1.5 + 0.3*sin(pi*x/6) + 0.5*sin(3*t)" }
      sources: *source
  moving-ends:
    parameters: { end: 1.5, distortion: 0.5, boundary: inflow }
    manufactured: *manufactured
    functions: { position: "x + sway*cos(x/3)*sin(t)" }
  piston:
    parameters: { end: 1.5, distortion: 0.5, boundary: wall, push: 0.1, shake: 0 }
    manufactured:
      solution: { u: "x*dt(stretch)/stretch + sin(pi*x/(6*stretch))" }
      define: { stretch: "1 - push*t - shake*sin(t)" }
      sources: *source
    functions: { position: x*stretch }
  matrices:
    solver: { module: "../../kernels/schemes/model-problems/space-time/analysis.ts#slabMatrices" }
    parameters: { a: 1, dt: 0.3, left0: 0, right0: 1, left1: 0.1, right1: 1.25 }
  limit:
    solver: { module: "../../kernels/schemes/model-problems/space-time/analysis.ts#pseudoTimeLimit" }
    parameters: { cfl: 1, gridSpeed: 0, angles: 720 }
  loci:
    solver: { module: "../../kernels/schemes/model-problems/space-time/analysis.ts#loci" }
    parameters: { cfl: 1, gridSpeed: 0, angles: 720, pseudoCfl: 1.8 }
  near-limit:
    solver: { module: "../../kernels/schemes/model-problems/space-time/analysis.ts#iterateNearLimit" }
    parameters: { cfl: 1, gridSpeed: 0, angles: 720, n: 64, share: 0.97, seed: 1, iterations: 2000 }

checks:
  - id: pseudo-time-limits-table
    kind: table
    claim: model-problems/pseudo-time-limits
    problem: limit
    tolerance: 0.02
    columns: { CFL_dt: { sets: cfl }, max CFL_tau: { quantity: limit } }
  - id: pseudo-time-limits-large-step
    kind: value
    claim: model-problems/pseudo-time-limits
    problem: limit
    with: { cfl: 1e4 }
    quantity: limit
    expect: 1.85
    tolerance: 0.02
  - id: pseudo-time-limits-converges
    kind: value
    claim: model-problems/pseudo-time-limits
    title: At 0.97 of the limit the real iteration removes a random error
    tier: full
    problem: near-limit
    quantity: last/first
    from: &ends
      first: { quantity: residuals, reduce: first }
      last: { quantity: residuals, reduce: last }
    max: 1e-10
    cases:
      - with: { cfl: 1 }
      - with: { cfl: 100 }
      - with: { cfl: 1e4, iterations: 100000 }
  - id: pseudo-time-limits-diverges
    kind: value
    claim: model-problems/pseudo-time-limits
    title: At 1.05 of the limit it diverges
    tier: full
    problem: near-limit
    with: { share: 1.05 }
    each: { cfl: [1, 100, 1e4] }
    quantity: last/first
    from: *ends
    min: 1e10
  - id: pseudo-time-limits-as-printed
    kind: factor
    claim: model-problems/pseudo-time-limits
    title: The sign of the ODE in Sec. 5.4 diverges, and so does a residual that is not divided by a width of 2
    tier: full
    problem: near-limit
    with: { length: 128 }
    residuals: residuals
    max: 0.99
    cases:
      - with: { pseudoResidual: corrected }
      - { with: { pseudoResidual: printed-sign }, must: fail, because: unstable }
      - { with: { pseudoResidual: printed-scale }, must: fail, because: unstable }
  - id: pseudo-time-limits-figure
    kind: value
    claim: model-problems/pseudo-time-limits
    title: "Fig. 5.7: at CFL_tau = 1.8 the loci lie inside the curve |G| = 1"
    problem: loci
    each: { cfl: [1, 100] }
    quantity: amplification
    max: 1
    plot: &figure
      curves:
        - { x: curveRe, y: curveIm, name: "|G| = 1", style: dots }
        - { x: lociRe, y: lociIm, name: eigenvalues, style: dots }
      xLabel: Re z
      yLabel: Im z
      equalAxes: true

  - id: pseudo-time-variants-table
    kind: table
    claim: model-problems/pseudo-time-variants
    problem: limit
    tolerance: 0.02
    columns:
      variant:
        sets:
          explicit, optimised: { pointImplicit: false }
          Jameson: { coefficients: jameson }
      CFL_dt: { sets: cfl }
      max CFL_tau: { quantity: limit }
  - id: pseudo-time-variants-figure
    kind: value
    claim: model-problems/pseudo-time-variants
    title: "Fig. 5.8: at CFL_tau = 1.8 the loci of both variants lie far outside"
    problem: loci
    quantity: amplification
    min: 5
    plot: *figure
    cases: &variants
      - with: { pointImplicit: false }
      - with: { coefficients: jameson }
  - id: pseudo-time-variants-iteration
    kind: value
    claim: model-problems/pseudo-time-variants
    title: The real iteration of each variant converges at 0.97 of its limit and diverges at 1.05
    tier: full
    problem: near-limit
    quantity: log10(last/first)*sign(share - 1)
    from: *ends
    each: { share: [0.97, 1.05] }
    min: 10
    cases: *variants

  - id: pseudo-time-grid-velocity-table
    kind: table
    claim: model-problems/pseudo-time-grid-velocity
    tier: full
    problem: limit
    table: recomputed
    relativeTolerance: 0.01
    columns: { CFL_dt: { sets: cfl }, s/a: { sets: gridSpeed }, max CFL_tau: { quantity: limit } }
  - id: pseudo-time-grid-velocity-as-printed
    kind: value
    claim: model-problems/pseudo-time-grid-velocity
    title: Not every lambda is stable, and the limit at CFL_dt = 0.1 is not above that at 1
    tier: full
    must: fail
    cases:
      - { problem: loci, with: { pseudoCfl: 3 }, quantity: amplification, max: 1, because: at most 1 }
      - problem: limit
        quantity: small/unit
        from: { small: { quantity: limit, with: { cfl: 0.1 } }, unit: { quantity: limit } }
        min: 1
        because: at least 1

  - id: slab-matrices-formulas
    kind: exact
    claim: model-problems/slab-matrices
    problem: matrices
    probe: matrices.ts#printedSlab
    quantity: max(missOfA, missOfB, missOfC)
    bound: 1e-12
    cases:
      - with: { a: 1 }
      - with: { a: 2.5, dt: 0.7, left0: -0.4, right0: 1.3, left1: -0.6, right1: 0.2 }
  - id: slab-matrices-first-row
    kind: table
    claim: model-problems/slab-matrices
    problem: matrices
    probe: matrices.ts#printedSlab
    table: recomputed
    tolerance: 1e-12
    columns: { A00: { quantity: A00 }, A01: { quantity: A01 }, A02: { quantity: A02 } }

  - id: space-time-conservation-constant
    kind: invariant
    claim: model-problems/space-time-conservation
    problem: constant
    field: u
    norm: Linf
    each: { viscosity: [false, true] }
    max: 1e-11
  - id: space-time-conservation-integral
    kind: invariant
    claim: model-problems/space-time-conservation
    problem: sine
    field: u
    statistic: integral
    each: { viscosity: [false, true] }
    conserved: true
    tolerance: 1e-10
  - id: space-time-conservation-picture
    kind: image
    title: The sine steepens into a shock, in the x-t plane of a swaying mesh
    problem: sine
    field: slabs
    with: { viscosity: true, keepSlabs: true, end: 6, snapshots: 1, tolerance: 1e-8 }
    view: { edges: true, size: [640, 360], labels: [x, t] }

  - id: space-time-order-fixed
    kind: table
    claim: model-problems/space-time-order
    tier: full
    problem: advection
    with: { sway: 0 }
    table: recomputed
    relativeTolerance: 0.02
    columns: { N: { sets: n }, L2: { field: u } }
  - id: space-time-order-moving
    kind: order
    claim: model-problems/space-time-order
    tier: full
    problem: advection
    field: u
    refine: { n: [40, 80, 160] }
    expect: 2
    tolerance: 0.2
  - id: space-time-order-manufactured
    kind: order
    claim: model-problems/space-time-order
    title: Mesh and time step refined together, on a distorted mesh that sways
    problem: manufactured
    field: u
    refine: { n: [40, 80, 160] }
    expect: 2
  - id: space-time-order-manufactured-boundaries
    kind: order
    claim: model-problems/space-time-order
    title: Open ends that move, and a piston
    tier: full
    field: u
    refine: { n: [40, 80, 160, 320] }
    expect: 2
    cases:
      - { problem: moving-ends }
      - { problem: moving-ends, with: { a: -0.3, b: -0.8 } }
      - { problem: piston }
      # A wall that accelerates is a polygon in x-t. Its cell, which no wave leaves, is then of first order.
      - { problem: piston, with: { push: 0, shake: 0.1 }, norm: L1 }
      - { problem: piston, with: { push: 0, shake: 0.1 }, norm: L2, expect: 1.5 }
  - id: space-time-order-manufactured-time
    kind: order
    claim: model-problems/space-time-order
    title: The time step alone, on a fixed mesh
    tier: full
    field: u
    with: { end: 2, sway: 0, dtPerCell: 100, tolerance: 1e-12 }
    against: finer
    sharp: true
    cases:
      # At the ends of slabs, degree 1 in time is of third order.
      - { problem: rising, with: { n: 120 }, refine: { dt: [0.25, 0.125, 0.0625, 0.03125] }, expect: 3 }
      # The basis has no product of space and time, so slopes that change add an error of h dt.
      - { problem: manufactured, refine: { dt: [0.08, 0.04, 0.02, 0.01, 0.005] }, expect: 1 }
  - id: space-time-order-manufactured-viscous
    kind: order
    claim: model-problems/space-time-order
    title: The viscosity's floor C1 h^1.5 caps the order at 1.5, and at 1.25 with sonic points
    tier: full
    problem: manufactured
    field: u
    with: { viscosity: true }
    refine: { n: [80, 160, 320, 640] }
    sharp: true
    cases:
      - { with: { a: 2 }, expect: 1.5 }
      # Within h^0.5 of a sonic point the floor removes the slope: an error of h there, so h^1.25 in L2.
      - { with: { a: 0 }, expect: 1.25 }

  - id: space-time-stabilisation-overshoot
    kind: value
    claim: model-problems/space-time-stabilisation
    title: The largest overshoot and undershoot of the whole run, with viscosity over without
    tier: full
    problem: shock
    max: 0.5
    cases:
      - quantity: (damped - left)/(undamped - left)
        from:
          damped: { field: u, statistic: max, reduce: max }
          undamped: { field: u, statistic: max, reduce: max, with: { viscosity: false } }
      - quantity: (damped - right)/(undamped - right)
        from:
          damped: { field: u, statistic: min, reduce: min }
          undamped: { field: u, statistic: min, reduce: min, with: { viscosity: false } }
  - id: space-time-stabilisation-shock
    kind: value
    claim: model-problems/space-time-stabilisation
    tier: full
    problem: shock
    probe: burgers.ts#shock
    quantity: crossings
    expect: 5
    tolerance: length/n
  - id: space-time-stabilisation-convergence
    kind: value
    claim: model-problems/space-time-stabilisation
    tier: full
    problem: shock
    quantity: lastResiduals/firstResiduals
    max: 1e-8

benchmarks:
  - id: pseudo-time-steps
    title: Algorithm 1 on one slab of Burgers' equation, five residuals a step
    kernel: { module: "../../kernels/schemes/model-problems/benchmarks.ts#pseudoTimeSteps" }
    problem: sine
    with: { n: 1200, dt: 0.01, iterations: 40 }
    unit: cell steps
    output:
      error: { field: u, max: 1e-4 }
