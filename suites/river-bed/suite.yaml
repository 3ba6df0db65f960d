# yaml-language-server: $schema=../../suite.schema.json
name: river-bed
claims: ../../references/claims/river-bed.json
images: ../../references/images/river-bed
solver: { module: ../../kernels/schemes/river-bed/solver.ts }
dimension: 1

parameters:
  F: 0.1
  beta: 3
  Cf: 0
  kappa: 0
  epsilon: 0
  eta: 4
  mesh: ""
  left: 0
  right: 1
  bottom: -0.5
  top: 0.5
  n: 40
  ny: 0
  nBefore: 0
  nAfter: 0
  reach: 3
  cells: quadrilaterals
  distortion: 0
  ends: river
  inlet: left
  outlet: right
  method: space
  timeInSlopes: false
  lagged: false
  limiter: false
  # The detector's usual 1 is for upwind jumps. Here the bed, of speed 3, is dissipated at S (1 + d/h) = 80.
  threshold: 0.0375
  end: 0.01
  steps: 0
  cfl: 0.35
  snapshots: 1
  map: false
  iteration: newton
  pseudoCfl: 0.8
  tolerance: 1e-8
  maxIterations: 200000

problems:
  manufactured:
    dimension: 2
    parameters:
      {
        F: 0.3,
        Cf: 0.1,
        kappa: 0.05,
        right: 2,
        bottom: 0,
        top: 1,
        distortion: 0.3,
        ends: exact,
        end: 0.05,
        tolerance: 1e-6,
      }
    manufactured:
      define: { s: "pi*(x - 2*t)", q: [hu, hv], w: "q/h" }
      solution:
        b: 0.05*sin(s)*cos(pi*y)
        h: 1 - b + 0.02*cos(pi*x)*cos(pi*y)
        hu: 1 + 0.1*sin(pi*y)*cos(s)
        hv: 0.1*sin(pi*x)*sin(pi*y)
      sources:
        f_h: epsilon*dt(h) + div(q)
        f_hu: epsilon*dt(hu) + div(hu*w) + h*dx(h + b)/F^2 + Cf*norm(w)*w[0]
        f_hv: epsilon*dt(hv) + div(hv*w) + h*dy(h + b)/F^2 + Cf*norm(w)*w[1]
        f_b: dt(b) + div(norm(w)^beta*(w/norm(w) - kappa*grad(b)))
  random-states:
    solver: &speeds { module: "../../kernels/schemes/river-bed/formulas.ts#waveSpeeds" }
    parameters: { n: 200 }
    # The fractional parts of multiples of square roots fill the ranges evenly.
    functions:
      froude: 0.05 + 1.95*(x*sqrt(2) - floor(x*sqrt(2)))
      h: 0.2 + 1.8*(x*sqrt(3) - floor(x*sqrt(3)))
      speed: 3*(x*sqrt(5) - floor(x*sqrt(5)))
      u: speed*cos(x)
      v: speed*sin(x)
      angle: x*sqrt(7)
  unit-state:
    solver: *speeds
    parameters: { n: 1 }
    functions: { froude: F, h: 1, u: 1, v: 0, angle: 0 }
  parana:
    solver: { module: "../../kernels/schemes/river-bed/formulas.ts#scales" }
    parameters: { h0: 15.3, l0: 15.3, q0: 14.9, days: 22.5, g: 9.81 }
  rest:
    dimension: 2
    parameters: { epsilon: 1, kappa: 0.1, Cf: 0.1, n: 8, ny: 8, distortion: 0.4, ends: walls, end: 0.1, snapshots: 5 }
    exact: { solution: { surface: 1, hu: 0, hv: 0 } }
    functions:
      noise: 1000*sin(13*floor(7*x) + 78*floor(7*y))
      initial_b: 0.3*(noise - floor(noise))
      initial_h: 1 - initial_b
  hump:
    functions: &hump
      initial_b: "abs(x - 0.5) < 0.1 ? 0.05*(1 - cos(pi*(x - 0.4)/0.1)) : 0"
      initial_h: 1 - initial_b
      initial_hu: initial_h
      inlet_hu: 1
      inlet_b: 0
      outlet_h: 1
      outlet_b: 0
  bedform:
    exact: { name: bedform, with: { F: F, beta: beta } }
    functions: *hump
  graded:
    parameters: { Cf: 0.01, right: 5, n: 80, end: 0.5, rise: 0.0012, inletRise: 0.0012 }
    functions:
      base: -Cf*F^2*x
      initial_b: base
      initial_h: 1
      initial_hu: 1
      inlet_hu: 1
      inlet_b: inletRise
      outlet_h: 1
      outlet_b: base
  travelling:
    parameters: { kappa: 1, c: 1, right: 5, n: 20, end: 4, tolerance: 1e-5 }
    exact: { name: bed-wave, with: { F: F, beta: beta, kappa: kappa, c: c } }
  trench:
    parameters:
      { F: 0.0795, kappa: 0.45, left: -19.6, right: 5.18, n: 124, ends: free-outlet, end: 2, rise: 0.3, faceBefore: -5 }
    functions:
      base: -rise
      initial_b: -rise*(tanh(2*(x + 15)) - tanh(2*(x + 2)))/2
      initial_h: 1 - initial_b
      initial_hu: 1
      inlet_hu: 1
      inlet_b: 0
      outlet_h: 1
  weak-contraction:
    dimension: 2
    parameters: { left: -2, right: 2, nBefore: 11, nAfter: 6, ny: 10, end: 0.5, tolerance: 1e-5 }
    exact:
      define: { r: "abs(x) < 2 ? 1 - 0.01*cos(pi*x/4)^2 : 1", u: "r^(-1/3)" }
      # (5.3) for β = 3, where friction's integrand is 1. It solves the width-averaged equations (5.2).
      solution: { h: "1/(r*u)", hu: "1/r", b: "1 - h + F^2*(1 - u^2)/2 - F^2*Cf*(x + 5)" }
      satisfies: ["dx(r*hu)", "dx(r*hu*u) + r*h*dx(h + b)/F^2 + Cf*r*u^2", "dx(r*u^beta)"]
    functions: { width: r, initial_hv: 0, inlet_hv: 0 }
  contraction:
    dimension: 2
    parameters: { left: -2, right: 2, ny: 10, end: 0.005, narrowing: 0.5 }
    functions:
      width: "abs(x) < 1 ? 1 - narrowing*cos(pi*x/2)^2 : 1"
      initial_h: 1
      initial_hu: 1/width
      initial_hv: 0
      initial_b: 0
      inlet_hu: 1
      inlet_hv: 0
      inlet_b: 0
      outlet_h: 1
      outlet_b: 0

checks:
  - id: manufactured
    title: Every term, on distorted quadrilaterals, with the flow relaxed and with ε = 1
    kind: order
    tier: full
    problem: manufactured
    each: { epsilon: [0, 1] }
    refine: { n: [8, 16, 32], ny: [4, 8, 16] }
    expect: 2
    cases: &all-fields [{ field: h }, { field: hu }, { field: hv }, { field: b }]
  - id: manufactured-coarse
    kind: order
    problem: manufactured
    with: { end: 0.005, epsilon: 1 }
    refine: { n: [6, 12, 24], ny: [3, 6, 12] }
    field: b
    expect: 2
  - id: manufactured-mixed
    title: The same on triangles among quadrilaterals
    kind: order
    tier: full
    problem: manufactured
    with: { cells: mixed, end: 0.02 }
    refine: { n: [6, 12, 24], ny: [3, 6, 12] }
    expect: 2
    cases: *all-fields
  - id: manufactured-slabs
    title: The space-time method, which has no downslope term
    kind: order
    tier: full
    problem: manufactured
    with: { method: space-time, kappa: 0 }
    refine: { n: [8, 16, 32], ny: [4, 8, 16], steps: [2, 4, 8] }
    expect: 2
    cases:
      - { field: b }
      - { field: h }
      # With ε = 0 and t alone in the basis, the flow's slope in time is a first-order finite volume solution.
      # At these sizes its error still falls too slowly for order 2 at the top of the slab.
      - { field: hu, must: fail }
      - { field: hv, must: fail }
      - { field: b, with: &all-modes { timeInSlopes: true } }
      - { field: h, with: *all-modes }
      - { field: hu, with: *all-modes, refine: { n: [8, 16, 32, 48], ny: [4, 8, 16, 24], steps: [2, 4, 8, 12] } }
      - { field: hv, with: *all-modes }
  - id: manufactured-in-time
    kind: order
    tier: full
    problem: manufactured
    with: { n: 8, ny: 4, tolerance: 1e-12 }
    each: { epsilon: [0, 1] }
    in: time
    against: finer
    refine: { steps: [20, 40, 80, 160] }
    expect: 3
    cases: *all-fields

  - id: pseudo-time-agrees
    title: The paper's pseudo-time iteration and Newton's method reach the same flow and bed
    kind: value
    tier: full
    with: { iteration: pseudo-time }
    quantity: max(abs(h - h2), max(abs(hu - hu2), abs(b - b2)))
    from:
      h: { quantity: h, probe: &nodal ./probes.ts#nodal }
      hu: { quantity: hu, probe: *nodal }
      b: { quantity: b, probe: *nodal }
      h2: { quantity: h, probe: *nodal, with: { iteration: newton } }
      hu2: { quantity: hu, probe: *nodal, with: { iteration: newton } }
      b2: { quantity: b, probe: *nodal, with: { iteration: newton } }
    reduce: max
    max: 10*tolerance
    cases:
      - { problem: hump, with: { tolerance: 1e-5, end: 0.002 } }
      - { problem: hump, with: { tolerance: 1e-5, method: space-time, end: 0.001 } }
      # Cells this coarse make the flow separate behind the 50% contraction, and it never settles.
      - { problem: contraction, with: { tolerance: 1e-5, n: 12, ny: 4, narrowing: 0.1, end: 0.0005 } }
  - id: stops
    title: A flow that does not settle, and a bed above the surface, stop the run
    kind: value
    field: b
    statistic: max
    max: 1
    must: stop
    cases:
      - { problem: hump, with: { iteration: pseudo-time, maxIterations: 5 }, because: stalls }
      - { problem: trench, with: { rise: -1.2 }, because: depth }
      - { problem: hump, with: { cfl: 5, maxIterations: 2000 }, because: at t = }

  - id: wave-speeds
    claim: river-bed/wave-speeds
    kind: value
    cases:
      - { problem: random-states, quantity: gap, probe: "./probes.ts#againstMatrix", max: 1e-10 }
      - { problem: unit-state, quantity: slowest, expect: -19.383260, tolerance: 5e-7 }
      - { problem: unit-state, quantity: bedWave, expect: 0.750117, tolerance: 5e-7 }
      - { problem: unit-state, quantity: fastest, expect: 20.633143, tolerance: 5e-7 }

  - id: rest-and-sediment-balance-rest
    claim: river-bed/rest-and-sediment-balance
    kind: exact
    problem: rest
    each: { cells: [quadrilaterals, mixed] }
    norm: Linf
    bound: 1e-11
    cases: [{ field: surface }, { field: hu }, { field: hv }]
  - id: rest-and-sediment-balance-sediment
    claim: river-bed/rest-and-sediment-balance
    kind: invariant
    problem: hump
    # By this time much of the hump has left.
    with: { end: 0.15, snapshots: 10 }
    each: { kappa: [0, 0.1] }
    quantity: stock + exported
    probe: ./probes.ts#stock
    conserved: true
    tolerance: 1e-12

  - id: bedform-exact
    kind: exact
    problem: bedform
    field: b
    bound: 1.15*6.31e-4
  - id: bedform-convergence-errors
    claim: river-bed/bedform-convergence
    kind: table
    tier: full
    problem: bedform
    each: &both { method: [space, space-time] }
    table: { columns: [N, L2], rows: [[40, 6.31e-4], [80, 1.31e-4], [160, 3.14e-5], [320, 7.70e-6]] }
    relativeTolerance: 0.15
    columns: { N: { sets: n }, L2: { field: b } }
  - id: bedform-convergence-order
    claim: river-bed/bedform-convergence
    kind: value
    tier: full
    problem: bedform
    each: *both
    field: b
    refine: { n: [40, 80, 160, 320] }
    cases:
      - { min: 1.9, max: 2.3 }
      - { with: { end: 0.04 }, max: 1 }
      - { with: { end: 0.04 }, min: 1.9, max: 2.3, must: fail }
  - id: bedform-convergence-table
    claim: river-bed/bedform-convergence
    kind: table
    tier: full
    problem: bedform
    table: published
    relativeTolerance: 0.35
    columns:
      N: { sets: n }
      L2 space: { quantity: rms, probe: &at-nodes ./probes.ts#atNodes }
      order 1: &follows { ignore: It follows from the errors. }
      max space: { quantity: max, probe: *at-nodes }
      order 2: *follows
      L2 space-time: &unknown-step { ignore: The paper gives no step for this method. }
      order 3: *follows
      max space-time: *unknown-step
      order 4: *follows
    cases: [{ each: *both }, { with: { end: 0.04 }, must: fail }]

  - id: bedform-steepening
    claim: river-bed/bedform-steepening
    kind: value
    tier: full
    problem: bedform
    with: { n: 160, end: 0.04 }
    cases:
      - { quantity: steepestAt, probe: &shape ./probes.ts#hump, expect: 0.7, tolerance: 2/n }
      - { field: b, at: [0.6], expect: 0.05046, relativeTolerance: 0.01 }
      - { quantity: crest, probe: *shape, min: 0.095, max: 0.115 }
  - id: bedform-picture
    kind: image
    problem: hump
    with: { n: 80, end: 0.04, snapshots: 40, map: true }
    field: bedMap
    view: { stretch: true, labels: [x, t] }

  - id: bedform-diffusion
    claim: river-bed/bedform-diffusion
    kind: value
    tier: full
    problem: hump
    with: { n: 80, end: 0.04 }
    probe: *shape
    cases:
      - { with: { kappa: 0.01 }, quantity: crest, expect: 0.0792, relativeTolerance: 0.03 }
      - { with: { kappa: 0.1 }, quantity: crest, expect: 0.0393, relativeTolerance: 0.03 }
      - { with: { kappa: 0.01 }, quantity: centroid, expect: 0.6397, tolerance: 0.002 }
      - { with: { kappa: 0.1 }, quantity: centroid, expect: 0.6322, tolerance: 0.002 }
      - { each: { kappa: [0.01, 0.1] }, quantity: volume, expect: 0.01, tolerance: 1e-5 }

  - id: graded-river-step
    claim: river-bed/graded-river
    kind: value
    tier: full
    problem: graded
    with: { limiter: true }
    each: *both
    probe: &step ./probes.ts#step
    cases:
      - { quantity: halfHeight, expect: 1.51, tolerance: 1.5*5/n }
      - { with: { end: 1.4 }, quantity: halfHeight, expect: 4.24, tolerance: 1.5*5/n }
      - { with: { end: 1.4 }, quantity: atOne, expect: 1, tolerance: 0.01 }
      - { quantity: traces, reduce: max, max: 1.03 }
      - { with: { end: 1.4 }, quantity: traces, reduce: max, max: 1.03 }
      - { with: { limiter: false }, quantity: means, reduce: max, max: 1.03, must: fail }
  - id: graded-river-base-space
    claim: river-bed/graded-river
    kind: value
    tier: full
    problem: graded
    with: { limiter: true, inletRise: 0, end: 1.4 }
    probe: *step
    quantity: abs(traces*rise)
    reduce: max
    max: 1e-9
  - id: graded-river-base-slabs
    claim: river-bed/graded-river
    kind: value
    tier: full
    problem: graded
    with: { limiter: true, inletRise: 0, end: 1.4, method: space-time }
    probe: *step
    quantity: abs(traces*rise)
    reduce: max
    max: 1e-9

  - id: graded-river-diffusive
    claim: river-bed/graded-river-diffusive
    kind: value
    tier: full
    problem: graded
    with: { kappa: 0.1 }
    probe: *step
    cases:
      - { quantity: atOne, expect: 0.961, tolerance: 0.01 }
      - { quantity: atTwo, expect: 0.077, tolerance: 0.01 }
      - { quantity: halfHeight, expect: 1.551, tolerance: 0.03 }
      - { with: { end: 1.4 }, quantity: halfHeight, expect: 4.285, tolerance: 0.03 }
      - { each: { end: [0.5, 1.4] }, quantity: traces, reduce: max, max: 1.001 }

  - id: travelling-wave-coarse
    kind: value
    problem: travelling
    field: b
    with: { n: 10 }
    min: 2.45e-2/2
    max: 2.45e-2*2
  - id: travelling-wave-errors
    claim: river-bed/travelling-wave
    title: Within a factor 2 of the recomputed errors, which is also below Table 2
    kind: value
    tier: full
    problem: travelling
    field: b
    cases:
      - { with: { n: 10 }, min: 2.45e-2/2, max: 2.45e-2*2 }
      - { with: { n: 20 }, min: 6.16e-3/2, max: 6.16e-3*2 }
      - { with: { n: 40 }, min: 1.60e-3/2, max: 1.60e-3*2 }
      - { with: { n: 80 }, min: 4.14e-4/2, max: 4.14e-4*2 }
      - { with: { n: 10 }, norm: Linf, max: 0.146 }
      - { with: { n: 20 }, norm: Linf, max: 0.04756 }
      - { with: { n: 40 }, norm: Linf, max: 0.01022 }
      - { with: { n: 80 }, norm: Linf, max: 0.001997 }
  - id: travelling-wave-order
    claim: river-bed/travelling-wave
    kind: value
    tier: full
    problem: travelling
    field: b
    min: 1.8
    max: 2.3
    cases: [{ refine: { n: [10, 20] } }, { refine: { n: [20, 40] } }, { refine: { n: [40, 80] } }]
  - id: travelling-wave-profile
    title: The front on 20 cells over the exact one, within the largest error of Table 2
    kind: value
    tier: full
    problem: travelling
    probe: ./probes.ts#profile
    quantity: abs(computed - exact)
    reduce: max
    max: 0.04756
    plot:
      curves: [{ x: position, y: computed }, { x: position, y: exact }]
      xLabel: x
      yLabel: b

  - id: parana-scales
    claim: river-bed/parana-scales
    kind: table
    problem: parana
    table: published
    relativeTolerance: 0.01
    columns: { F: { quantity: froude }, alpha: { quantity: alpha }, eps: { quantity: loadRatio } }
  - id: parana-trench-stand-in
    claim: river-bed/parana-trench
    title: The face of a made-up trench advances at the speed that the jump in bed load gives, within 10%
    kind: value
    tier: full
    problem: trench
    each: { end: [1, 2] }
    probe: *step
    quantity: (halfHeight + 15)/end
    expect: (1 - (1 + rise)^(-beta))/rise
    relativeTolerance: 0.1

  - id: contraction-asymptotic
    claim: river-bed/contraction-asymptotic
    kind: value
    tier: full
    problem: weak-contraction
    probe: &sections ./probes.ts#sections
    cases:
      - each: { Cf: [0, 0.1] }
        quantity: abs(meanBed - asymptotic)
        reduce: max
        max: 0.1*0.006756
        plot: { curves: [{ x: position, y: meanBed }, { x: position, y: asymptotic }], xLabel: x, yLabel: b }
      - { quantity: asymptotic, reduce: min, expect: -0.006756, tolerance: 5e-7 }
      - { quantity: meanBed, reduce: min, expect: -0.006756, relativeTolerance: 0.1 }

  - id: contraction-50-percent
    claim: river-bed/contraction-50-percent
    kind: value
    tier: full
    problem: contraction
    each: *both
    cases:
      - { field: b, statistic: min, max: -1e-3 }
      - { field: b, statistic: max, min: 1e-3 }
      - { quantity: scourAt, probe: &symmetry ./probes.ts#symmetry, max: -0.01 }
      - { quantity: moundAt, probe: *symmetry, min: 0.01 }
      - { quantity: asymmetry, probe: *symmetry, reduce: max, max: 1e-8 }
      - { field: surface, statistic: min, min: 0.95 }
      - { field: surface, statistic: max, max: 1.05 }
      - { quantity: abs(discharge - 1), probe: *sections, reduce: max, max: 0.01 }
  - id: contraction-50-percent-methods
    claim: river-bed/contraction-50-percent
    kind: value
    tier: full
    problem: contraction
    quantity: sqrt(gap/size)
    from:
      gap:
        quantity: (space - slabs)^2
        reduce: mean
        from:
          space: { quantity: bed, probe: &weighted ./probes.ts#weightedBed }
          slabs: { quantity: bed, probe: *weighted, with: { method: space-time } }
      size: { quantity: bed^2, probe: *weighted, reduce: mean }
    max: 0.1
  - {
      id: contraction-bed-picture,
      kind: image,
      tier: full,
      problem: contraction,
      field: b,
      view: &plan { edges: true, size: [640, 240] },
    }
  - { id: contraction-hv-picture, kind: image, tier: full, problem: contraction, field: hv, view: *plan }

  - id: intertwined-time-stepping-order
    claim: river-bed/intertwined-time-stepping
    kind: value
    tier: full
    problem: hump
    # Per volume: on these cells, the residual itself is below 1e-12.
    with: { tolerance: 4e-11 }
    quantity: sqrt(m)
    from:
      m:
        quantity: (coarse - fine)^2
        reduce: mean
        from:
          coarse: { quantity: b, probe: *nodal }
          fine: { quantity: b, probe: *nodal, with: { steps: 1600 } }
    size: end/steps
    refine: { steps: [50, 100, 200] }
    cases:
      - { min: 2.7 }
      - { with: { lagged: true }, min: 0.8, max: 1.3 }
  - id: intertwined-time-stepping-look
    claim: river-bed/intertwined-time-stepping
    kind: value
    tier: full
    problem: graded
    with: { limiter: true }
    quantity: abs(third - first)
    from:
      third: { quantity: halfHeight, probe: *step }
      first: { quantity: halfHeight, probe: *step, with: { lagged: true } }
    max: 5/n

benchmarks:
  - id: flow-relaxation
    title: The steady flow over the bedform on 40 cells, by pseudo-time steps to a residual of 1e-5
    kernel: { module: "../../kernels/schemes/river-bed/solver.ts#flowBenchmark" }
    problem: bedform
    with: { iteration: pseudo-time, tolerance: 1e-5 }
    unit: unknowns
    output:
      discharge: { field: hu, statistic: mean, expect: 1, tolerance: 1e-5 }

defects:
  - id: load-exponent
    title: The bed load has the exponent β + 1
    file: ../../kernels/physics/mobile-bed.ts
    text: '"mobility*velocity"'
    replacement: '"norm(velocity)*mobility*velocity"'
    checks: [bedform-exact]
  - id: flow-relaxed-once
    title: The flow is relaxed only before the first stage
    file: ../../kernels/schemes/river-bed/steppers.ts
    text: "if (stage++ > 0 && !isLagged) settle(time);"
    replacement: ""
    checks: [intertwined-time-stepping-order]
  - id: constant-diffusivity
    title: T = κ, without the speed
    file: ../../kernels/schemes/river-bed/downslope.ts
    text: "*mobility*norm(velocity)"
    replacement: ""
    checks: [travelling-wave-coarse]
  - id: friction-sign
    file: ../../kernels/physics/mobile-bed.ts
    text: "`-${friction}*norm"
    replacement: "`${friction}*norm"
    checks: [graded-river-base-space]
  - id: no-face-product
    title: The term {W} V is dropped
    file: ../../kernels/core/dg/ncp.ts
    text: "mul(number(0.5), entry)"
    replacement: "mul(number(0), entry)"
    checks: [rest-and-sediment-balance-rest]
