# yaml-language-server: $schema=../../suite.schema.json
# The compressible Navier-Stokes equations: Section 5.
version: 1
name: h-multigrid
claims: ../../references/claims/h-multigrid.json
images: ../../references/images/h-multigrid
solver: { module: ../../kernels/schemes/h-multigrid/flow.ts }
parameters:
  gamma: 1.4
  prandtl: 0.72
  mu: 0.01
  eta: 4
  # The mesh
  mesh: ""
  domain: square
  n: 16
  periodic: true
  distortion: 0.3
  around: 32
  across: 32
  along: 0
  depth: 8
  far: 20
  growth: 60
  wake: 0.5
  geometry: 1
  # The slabs and their iteration. One set of pseudo-time limits serves every flow.
  dt: 1e6
  slabs: 1
  levels: 3
  cycle: V
  pre: 2
  post: 2
  switchAt: 3
  limits: harmonic
  exiCfl: 1.6
  exiNeumann: 0.16
  exvCfl: 0.4
  exvNeumann: 0.8
  orders: 3
  maxWork: 4000
  rough: 0
  roughOrders: 1.3
  compared: 0
  maxSingleWork: 12500
  measuredOrders: 3

problems:
  waves:
    parameters: { levels: 2, orders: 4 }
    manufactured:
      solution:
        rho: 1 + 0.1*sin(2*pi*(x + y - t))
        u: 0.3 + 0.1*sin(2*pi*(y - t))
        v: 0.2 + 0.1*cos(2*pi*(x + y + t))
        p: 1 + 0.1*cos(2*pi*(x - t))
      define: &equations
        velocity: [u, v]
        energy: p/(gamma - 1) + rho*dot(velocity, velocity)/2
        stress: mu*(2*sym(grad(velocity)) - 2/3*div(velocity)*I)
        heat: mu*gamma/(gamma - 1)/prandtl*grad(p/rho)
        momentum: dt(rho*velocity) + div(rho*outer(velocity, velocity) + p*I - stress)
      sources: &sources
        rhoSource: dt(rho) + div(rho*velocity)
        mxSource: momentum[0]
        mySource: momentum[1]
        ESource: dt(energy) + div((energy + p)*velocity - dot(stress, velocity) - heat)
    functions: &conserved { mx: rho*u, my: rho*v, E: energy }
  cube:
    parameters: { domain: cube, periodic: false, eta: 6, mu: 0.03, levels: 2, orders: 4 }
    manufactured:
      solution:
        rho: 1 + 0.1*sin(2*x + y - z - 3*t)
        u: 0.3 + 0.1*sin(x + 2*y + z - 3*t)
        v: 0.2 + 0.1*cos(2*x - y + 2*z + 3*t)
        w: -0.1 + 0.1*sin(x + y + 2*z + 3*t)
        p: 1 + 0.1*cos(2*x + y + z - 3*t)
      define: { <<: *equations, velocity: [u, v, w] }
      sources: { <<: *sources, mzSource: "momentum[2]" }
    functions: { <<: *conserved, mz: rho*w }
  # The stream has density 1 and sound speed 1, so mu is M/Re.
  cylinder:
    parameters: { domain: cylinder, M: 0.3, angle: 0, mu: 0.0075 }
    functions: &stream
      rho: 1
      mx: M*cos(angle*pi/180)
      my: M*sin(angle*pi/180)
      mz: 0
      E: 1/(gamma*(gamma - 1)) + M^2/2
  shedding:
    parameters:
      { domain: cylinder, M: 0.3, angle: 0, mu: 0.0015, around: 40, across: 44, growth: 40, dt: 0.5208333333333334 }
    # A gust across the wake starts the shedding.
    functions: { <<: *stream, myInitial: "M/2*exp(-(x - 1.5)^2 - y^2)" }
  wing:
    parameters:
      { domain: wing, M: 0.4, angle: 1, mu: 4e-5, eta: 6, around: 32, across: 16, along: 8, far: 5, growth: 200 }
    functions: *stream

checks:
  - id: flow-manufactured
    kind: order
    tier: full
    problem: waves
    refine: { n: [8, 16, 32, 64], slabs: [2, 4, 8, 16], dt: [0.125, 0.0625, 0.03125, 0.015625] }
    expect: 2
    cases: [{ field: rho }, { field: u }, { field: v }, { field: p }]
  - id: flow-bounded
    title: Strong viscosity and given boundary states
    kind: order
    tier: paper
    problem: waves
    with: { periodic: false, mu: 0.05, orders: 5, levels: 3 }
    refine: { n: [16, 32, 48], slabs: [1, 2, 3], dt: [0.0625, 0.03125, 0.020833333333333332] }
    expect: 2
    cases: [{ field: u }, { field: p }]
  - id: flow-in-3d
    title: Every term, to t = 1, by when the error has left that of the first projection behind
    kind: order
    tier: full
    problem: cube
    refine: { n: [4, 6, 8, 10], slabs: [4, 6, 8, 10], dt: [0.25, 0.16666666666666666, 0.125, 0.1] }
    expect: 2
    cases: [{ field: rho }, { field: u }, { field: v }]
  - id: flow-in-3d-pressure
    title: Its order is near 2 on these levels but still drifts, so here only the fitted slope is checked
    kind: value
    tier: full
    problem: cube
    field: p
    refine: { n: [4, 6, 8, 10], slabs: [4, 6, 8, 10], dt: [0.25, 0.16666666666666666, 0.125, 0.1] }
    expect: 2
    tolerance: 0.1
  - id: flow-in-3d-pressure-paper
    kind: order
    tier: paper
    problem: cube
    field: p
    with: { orders: 5 }
    refine: { n: [8, 16, 32], slabs: [8, 16, 32], dt: [0.125, 0.0625, 0.03125] }
    expect: 2
  - id: flow-waves
    title: The velocity to a twentieth of its amplitude
    kind: exact
    problem: waves
    field: u
    with: { dt: 0.0625, slabs: 4 }
    bound: 0.005
  - id: flow-unstable-step
    kind: exact
    tier: full
    problem: waves
    field: u
    with: { dt: 0.5, exiCfl: 8, exiNeumann: 1 }
    bound: 1
    must: stop
    because: in cell
  - id: flow-extruded
    title: Between planes of symmetry, the cylinder in 3D has the drag of the plane one
    kind: value
    tier: full
    problem: cylinder
    with: { around: 12, across: 8, far: 5, growth: 10, levels: 2, orders: 5, dt: 2 }
    quantity: solid/(depth*plane)
    from: { solid: { quantity: forceX, with: { along: 2 } }, plane: { quantity: forceX } }
    expect: 1
    tolerance: 1e-4

  - id: cylinder-steady
    claim: h-multigrid/cylinder-steady
    kind: value
    tier: full
    problem: cylinder
    with: &steady { orders: 5, compared: 1 }
    cases: &steady-cases
      - { probe: &convergence "./probes.ts#convergence", quantity: cost, max: 4000 }
      - probe: *convergence
        quantity: saving
        min: 4
        plot: &histories
          log: true
          xLabel: work units
          yLabel: residual
          curves: [{ name: multigrid, x: work, y: residuals }, { name: single grid, x: singleWork, y: singleResiduals }]
      - probe: &eddies "./wake.ts#eddies"
        quantity: eddyLength
        min: 1.8
        max: 2.6
        plot:
          { equalAxes: true, xLabel: x, yLabel: y, curves: [{ name: streamlines, x: lineX, y: lineY, style: dots }] }
      - { probe: *eddies, quantity: turns, min: 1 }
      - { probe: *eddies, quantity: asymmetry, max: 1e-6 }
  - id: cylinder-steady-picture
    kind: image
    tier: full
    problem: cylinder
    with: *steady
    field: u
    view: { window: [[-2, 5], [-2.5, 2.5]], contours: 12 }
  - id: cylinder-steady-paper
    claim: h-multigrid/cylinder-steady
    kind: value
    tier: paper
    problem: cylinder
    with: { <<: *steady, around: 64, across: 64, along: 4, eta: 6, maxWork: 20000 }
    cases: *steady-cases

  - id: cylinder-unsteady
    claim: h-multigrid/cylinder-unsteady
    kind: value
    tier: full
    problem: shedding
    with: &developed { rough: 90, slabs: 134, compared: 3 }
    cases:
      - &strouhal
        probe: &shedding "./wake.ts#shedding"
        quantity: strouhal
        min: 0.18
        max: 0.21
        plot: { xLabel: time, curves: [{ name: lift, x: when, y: cl }, { name: drag, x: when, y: cd }] }
      - &twice { probe: *shedding, quantity: dragStrouhal/strouhal, expect: 2, tolerance: 0.05 }
      # The claim's two bounds are missed, and ours are pinned.
      - { probe: *convergence, quantity: cost, max: 60, must: fail }
      - { probe: *convergence, quantity: saving, min: 2.5, must: fail }
      - { probe: *convergence, quantity: cost, min: 55, max: 125 }
      - { probe: *convergence, quantity: saving, min: 1.8, max: 2.5, plot: *histories }
  - id: cylinder-unsteady-vorticity
    title: Figure 10
    kind: image
    tier: full
    problem: shedding
    with: *developed
    field: vorticity
    view: { window: [[-2, 10], [-4, 4]], range: [-0.6, 0.6] }
  - id: cylinder-unsteady-paper
    claim: h-multigrid/cylinder-unsteady
    kind: value
    tier: paper
    problem: shedding
    with: { rough: 96, slabs: 200, compared: 4, around: 80, across: 84, along: 4, eta: 6 }
    cases:
      - *strouhal
      - *twice
      - { probe: *convergence, quantity: cost, max: 60 }
      - { probe: *convergence, quantity: saving, min: 2.5 }

  - id: onera-m6
    claim: h-multigrid/onera-m6
    kind: value
    tier: full
    problem: wing
    with: { compared: 1, maxSingleWork: 5000 }
    cases: &wing-cases
      - { probe: *convergence, quantity: cost, max: 4000 }
      - { probe: *convergence, quantity: saving, min: 2, plot: *histories }
      - quantity: max(ofW/ofV, ofV/ofW)
        from:
          ofV: { probe: *convergence, quantity: cost }
          ofW: { probe: *convergence, quantity: cost, with: { cycle: W, compared: 0 } }
        max: 1.3
  - id: onera-m6-paper
    claim: h-multigrid/onera-m6
    kind: value
    tier: paper
    problem: wing
    with: { compared: 1, maxSingleWork: 5000, around: 88, across: 36, along: 40 }
    cases: *wing-cases

benchmarks:
  - id: space-time-residual
    title: One Navier-Stokes residual on 64 × 64 distorted cells
    kernel: { module: "../../kernels/schemes/h-multigrid/flow.ts#residualBenchmark" }
    problem: waves
    with: { n: 64, levels: 1, dt: 0.001 }
    unit: unknowns
    output:
      density:
        { probe: &rates "./probes.ts#largestRates", quantity: densityRate, expect: 0.2*pi, relativeTolerance: 0.1 }
      momentum: { probe: *rates, quantity: momentumRate, expect: 0.26*pi, relativeTolerance: 0.1 }
  - id: fas-cycle-growth
    title: A V-cycle's cost goes as the cells, with 4 × 4 of them on the coarsest level
    kernel: { module: "../../kernels/schemes/h-multigrid/flow.ts#cycleBenchmark" }
    problem: waves
    # The slab shrinks with the cells, so that each size has the same Courant number.
    refine: { n: [16, 32, 64], levels: [3, 4, 5], dt: [0.1, 0.05, 0.025] }
    size: n^2
    growth: 1
    unit: unknowns
    output:
      factor: { quantity: residuals, reduce: factor, max: 0.5 }
  - id: space-time-residual-growth
    title: The residual's cost goes as the cells
    kernel: { module: "../../kernels/schemes/h-multigrid/flow.ts#residualBenchmark" }
    problem: waves
    with: { levels: 1, dt: 0.001 }
    refine: { n: [32, 64, 128] }
    size: n^2
    growth: 1
    unit: unknowns
    output:
      density: { probe: *rates, quantity: densityRate, expect: 0.2*pi, relativeTolerance: 0.2 }
