# yaml-language-server: $schema=../../suite.schema.json
# The tuned core on the Euler equations. The defaults are the set-up of deal.II's step-67.
name: core
images: ../../references/images/core
solver: { module: ../../kernels/schemes/runge-kutta-dg/solver.ts }
exact: { name: isentropic-vortex, with: { gamma: gamma } }
parameters:
  dim: 2
  n: 32
  p: 5
  extraPoints: 1
  left: 0
  bottom: -5
  length: 10
  periodic: false
  distortion: 0
  gamma: 1.4
  flux: lax-friedrichs
  stepper: rk4
  end: 10
  steps: 1283
  threads: 1

problems:
  1d:
    parameters: &unit-box { dim: 1, bottom: 0, length: 1, distortion: 0.3, flux: rusanov, end: 0.05 }
    manufactured:
      solution: { rho: 1 + 0.2*sin(2*pi*(x - t)), m: rho*v, E: &energy pressure/(gamma - 1) + 0.5*rho*norm(v)^2 }
      define: { v: [0.5 + 0.1*cos(2*pi*x + 3*t)], pressure: 1 + 0.3*cos(2*pi*x - t) }
      sources:
        { f_rho: dt(rho) + dx(mx), f_mx: dt(mx) + dx(mx*v.x + pressure), f_E: dt(E) + dx((E + pressure)*v.x), mx: m.x }
  2d:
    parameters: { <<: *unit-box, dim: 2 }
    manufactured:
      solution: { rho: 1 + 0.2*sin(3*x - 2*y + 5*t), m: rho*v, E: *energy }
      define:
        v: [0.5 + 0.2*cos(2*x + 3*y - t), -0.3 + 0.2*sin(3*x + y + 4*t)]
        pressure: 1 + 0.3*cos(x + 4*y - 3*t)
        momentum: &momentum dt(m) + div(outer(m, v) + pressure*I)
      sources: &euler-2d
        f_rho: dt(rho) + div(m)
        f_mx: momentum.x
        f_my: momentum.y
        f_E: dt(E) + div((E + pressure)*v)
        mx: m.x
        my: m.y
  3d:
    parameters: { <<: *unit-box, dim: 3 }
    manufactured:
      solution: { rho: 1 + 0.2*sin(3*x - 2*y + z + 5*t), m: rho*v, E: *energy }
      define:
        v: [0.5 + 0.2*cos(2*x + y - z - t), -0.3 + 0.2*sin(x + 2*y + z + 4*t), 0.4 + 0.2*sin(y - x + 2*z)]
        pressure: 1 + 0.3*cos(x + 2*y - 2*z - 3*t)
        momentum: *momentum
      sources: { <<: *euler-2d, f_mz: momentum.z, mz: m.z }
  # Linear in space at every time, so that only the error in time is left.
  unsteady:
    parameters: { <<: *unit-box, dim: 2, n: 2, p: 1, end: 1, distortion: 0 }
    manufactured:
      solution: { rho: 1 + 0.2*sin(6*t) + 0.1*x*cos(3*t) + 0.1*y*sin(2*t), m: rho*v, E: *energy }
      define: { v: [0.5*cos(5*t), 0.3*sin(4*t)], pressure: 1 + 0.2*y*sin(7*t), momentum: *momentum }
      sources: *euler-2d

checks:
  - id: manufactured-2d
    title: Order p + 1 on distorted quadrilaterals, with sources and boundary data
    kind: order
    problem: 2d
    field: E
    each: { p: [1, 3] }
    refine: { n: [6, 12, 24], steps: [10, 20, 40] }
    expect: p + 1
  - id: manufactured-1d
    kind: order
    problem: 1d
    field: E
    with: { periodic: true, extraPoints: 0 }
    each: { p: [1, 3] }
    refine: { n: [16, 32, 64], steps: [20, 40, 80] }
    expect: p + 1
  - id: manufactured-3d
    kind: order
    tier: full
    problem: 3d
    field: E
    with: { p: 1 }
    refine: { n: [4, 8, 16], steps: [8, 16, 32] }
    expect: 2
  - id: time-order
    kind: order
    problem: unsteady
    field: E
    in: time
    refine: { steps: [100, 200, 400] }
    cases:
      - { with: { stepper: rk2 }, expect: 2 }
      - { with: { stepper: rk4 }, expect: 4 }
  - id: conservation
    title: Mass and energy stay to round-off on a periodic, distorted mesh, on two threads
    kind: invariant
    with: { n: 9, p: 3, periodic: true, distortion: 0.3, end: 1, steps: 50, threads: 2 }
    statistic: integral
    conserved: true
    relativeTolerance: 1e-13
    cases: [{ field: rho }, { field: E }]
  - id: too-long-a-step
    kind: exact
    field: rho
    with: { n: 8, steps: 20 }
    bound: 1
    must: stop
    because: at t =
  - id: vortex
    title: The density error of step-67 at t = 10, which is 7.2e-7 there
    kind: exact
    tier: full
    field: rho
    bound: 2*7.2e-7
  - id: vortex-picture
    kind: image
    field: rho
    with: { n: 12, p: 3, end: 2, steps: 60, distortion: 0.3 }
    view: { edges: true }

benchmarks:
  - id: euler-2d-p5-stage
    title: One Runge-Kutta stage of the isentropic vortex, degree 5 on 32×32 cells
    kernel: &stage { module: "../../kernels/schemes/runge-kutta-dg/solver.ts#stageBenchmark" }
    unit: unknowns
    output: &as-accurate
      densityError: { field: rho, max: 2*7.2e-7 }
      bytesPerUnknown: { quantity: bytesPerUnknown, max: 100 }
  - id: euler-2d-p5-stage-2-threads
    title: The same on two threads
    kernel: *stage
    with: { threads: 2 }
    unit: unknowns
    output: *as-accurate
  - id: euler-2d-p5-stage-10x
    title: The same on 102×102 cells, for 120 steps
    kernel: *stage
    with: { n: 102, steps: 120, end: 0.28 }
    unit: unknowns
    output:
      # Sixth order from the coarser mesh's 1.8e-6 at its worst.
      densityError: { field: rho, max: 2*1.8e-6*(32/102)^6 }
      bytesPerUnknown: { quantity: bytesPerUnknown, max: 100 }
  - id: euler-2d-p5-stage-growth
    title: The stage's cost goes as the cells
    kernel: *stage
    with: { steps: 60, end: 0.2 }
    refine: { n: [16, 32, 64] }
    size: n^2
    growth: 1
    unit: unknowns
    output:
      densityError: { field: rho, max: 4*1.8e-6*(32/n)^6 }

defects:
  - id: no-pressure-work
    title: The energy flux lacks the pressure
    file: ../../kernels/physics/euler.ts
    text: '"(E + p)*v"'
    replacement: '"E*v"'
    checks: [manufactured-1d]
  - id: kinetic-energy
    title: The pressure takes all of m·v for the kinetic energy
    file: ../../kernels/physics/euler.ts
    text: "E - 0.5*dot(m, v)"
    replacement: "E - dot(m, v)"
    checks: [manufactured-2d]
  - id: central-flux
    title: The flux has no dissipation
    file: ../../kernels/physics/euler.ts
    text: "- 0.5*${speed}"
    replacement: "- 0*${speed}"
    checks: [manufactured-1d, manufactured-2d]
