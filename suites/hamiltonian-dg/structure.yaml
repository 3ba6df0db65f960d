# Varying B, C and f, which no table of the paper has: manufactured solutions, and what the scheme conserves.
version: 1
name: hamiltonian-dg
claims: ../../references/claims/hamiltonian-dg.json
images: ../../references/images/hamiltonian-dg
solver: { module: ../../kernels/schemes/hamiltonian-dg/solver.ts, timeout: 3600 }
dimension: 2
parameters:
  mesh: "" # a Gmsh file, which replaces the domain; all its boundaries are walls
  domain: periodic # or channel, basin, disc
  width: 1
  height: 1
  n: 8 # cells along x, or points on the circle
  ny: 0 # 0 means n
  cells: quadrilaterals # or triangles, mixed, unstructured
  distortion: 0.3
  seed: 1
  k: 1
  theta: 1
  operator: gradient # or curl
  scheme: hamiltonian # or classical
  integrator: rk3 # or splitting, printed-kick, printed-integral
  end: 0.2
  courant: 0.1
  steps: 0 # 0 means as many as the Courant number needs
  snapshots: 1
  reverse: false
  variation: 1 # 0 makes B, C and f constant
functions:
  B: 1 + 0.4*variation*sin(2*pi*x)*cos(2*pi*y)
  C: 1 + 0.3*variation*cos(2*pi*(x + y))
  f: 1 + 0.5*variation*sin(2*pi*y)

problems:
  gradient:
    manufactured:
      solution: &solution
        u: sin(2*pi*x - t)*cos(2*pi*y)
        v: cos(2*pi*x)*sin(2*pi*y + 2*t)
        eta: cos(2*pi*(x - y) + t)
      sources:
        sourceU: dt(u) + dx(C*eta) - f*v
        sourceV: dt(v) + dy(C*eta) + f*u
        sourceEta: dt(eta) + dx(B*u) + dy(B*v)
  curl:
    parameters: { operator: curl }
    manufactured:
      solution: *solution
      sources:
        sourceU: dt(u) + dy(C*eta) - f*v
        sourceV: dt(v) - dx(C*eta) + f*u
        sourceEta: dt(eta) + dy(B*u) - dx(B*v)
  random:
    solver: { module: ../../kernels/schemes/hamiltonian-dg/rates.ts }
  hump:
    parameters: { domain: basin, integrator: splitting, end: 100, snapshots: 200 }
    functions: { u: 0, v: 0, eta: exp(-30*((x - 0.4)^2 + (y - 0.5)^2)) }

checks:
  # Orders from one mesh to the next scatter, as nothing damps the error of the first projection; so a slope is fitted.
  - id: manufactured-space
    kind: value
    title: Order k + 1 for eta on distorted quadrilaterals
    problem: gradient
    field: eta
    min: k + 0.8
    refine: &medium { n: [8, 16, 32] }
  - id: manufactured-space-degrees
    kind: value
    tier: full
    field: eta
    min: k + 0.8
    cases:
      - { problem: [gradient, curl], with: { k: 0 }, refine: { n: [16, 32, 64] } }
      - { problem: curl, with: { k: 1 }, refine: *medium }
      - { problem: [gradient, curl], with: { k: 2 }, refine: &coarse { n: [6, 12, 24] } }
      - { problem: gradient, with: &cubic { k: 3, courant: 0.05 }, refine: *coarse }
      - { problem: curl, with: { scheme: classical }, refine: *medium }
  - id: manufactured-space-velocity
    kind: value
    title: The velocity has order k + 1 up to P1, and then loses it; see velocity-order-of-an-oblique-wave
    tier: full
    problem: [gradient, curl]
    quantity: &velocity sqrt(a^2 + b^2)
    from: &components { a: { field: u }, b: { field: v } }
    min: k + 0.8
    cases:
      - { with: { k: 0 }, refine: { n: [16, 32, 64] } }
      - { with: { k: 1 }, refine: *medium }
      - { with: { k: 2 }, refine: *coarse, must: fail, because: slope of }
  - id: manufactured-space-velocity-order-k
    kind: order
    tier: full
    quantity: *velocity
    from: *components
    expect: k
    cases:
      - { problem: [gradient, curl], with: { k: 2 }, refine: *coarse }
      - { problem: gradient, with: *cubic, refine: *coarse }
      - { problem: curl, with: &triangles { cells: unstructured, k: 2, courant: 0.15 }, refine: &few { n: [4, 8, 16] } }
  - id: manufactured-space-triangles
    kind: value
    title: At least order k for eta on triangles
    tier: full
    field: eta
    min: k
    refine: *few
    cases:
      - { problem: [gradient, curl], with: { cells: unstructured, k: 1, courant: 0.25 } }
      - { problem: curl, with: *triangles }
      - { problem: gradient, with: &cubic-triangles { cells: unstructured, k: 3, courant: 0.1 } }
  - id: manufactured-space-central-flux
    kind: value
    title: At least order k for the whole state with theta = 1/2
    tier: full
    problem: [gradient, curl]
    quantity: sqrt(a^2 + b^2 + c^2)
    from: { a: { field: u }, b: { field: v }, c: { field: eta } }
    with: { theta: 0.5 }
    each: { k: [1, 2] }
    min: k
    refine: *few
  - id: manufactured-space-other-operator
    kind: value
    tier: paper
    field: eta
    cases:
      - { problem: curl, with: *cubic, refine: *coarse, min: k + 0.8 }
      - { problem: gradient, with: { scheme: classical }, refine: *medium, min: k + 0.8 }
      - { problem: gradient, with: *triangles, refine: *few, min: k }
      - { problem: curl, with: *cubic-triangles, refine: *few, min: k }
  - id: manufactured-time
    kind: order
    problem: [gradient, curl]
    field: eta
    against: finer
    in: time
    sharp: true
    with: { n: 4 }
    refine: { steps: [20, 40, 80, 160] }
    cases:
      - { with: { integrator: splitting }, expect: 2 }
      - { with: { integrator: rk3 }, expect: 3 }

  - id: semi-discrete-conservation-sample
    kind: value
    problem: random
    claim: &conservation hamiltonian-dg/semi-discrete-conservation
    with: { n: 4, k: 2, theta: 0.3, domain: channel, cells: mixed }
    each: { operator: [gradient, curl] }
    probe: &rates "./energy.ts#rates"
    max: 1e-12
    cases: &both-rates [{ quantity: energyRate }, { quantity: massRate }]
  - id: semi-discrete-conservation-all
    kind: value
    problem: random
    claim: *conservation
    tier: full
    with: { n: 4 }
    each:
      k: [0, 1, 2, 3]
      theta: [0, 0.3, 0.5, 1]
      cells: [quadrilaterals, unstructured]
      domain: [periodic, basin]
      operator: [gradient, curl]
    probe: *rates
    max: 1e-12
    cases: *both-rates

  - id: classical-dg-contrast
    kind: value
    problem: random
    claim: hamiltonian-dg/classical-dg-contrast
    each: { operator: [gradient, curl] }
    probe: *rates
    cases:
      - { quantity: difference, with: { variation: 0 }, max: 1e-12 }
      - { quantity: classicalEnergyRate, min: 1e-7 }
      - { quantity: energyRate, max: 1e-12 }
  - id: long-run
    kind: invariant
    title: Over 100 crossings of a basin the splitting keeps the energy to 1%, but not with classical DG or RK3
    problem: hump
    tier: full
    probe: "./energy.ts#energy"
    quantity: change
    conserved: true
    tolerance: 1e-2
    cases:
      - {}
      - { quantity: mass, tolerance: 1e-12 }
      - { with: { scheme: classical }, must: fail, because: drifts }
      - { with: { integrator: rk3 }, must: fail, because: drifts }

  - id: step-limits
    kind: value
    title: On squares the splitting is stable a tenth below the recomputed limits of c dt/h, and not a tenth above
    problem: hump
    tier: full
    with: { domain: periodic, variation: 0, distortion: 0, end: 20, snapshots: 1 }
    field: eta
    statistic: max
    max: 1
    cases:
      - { with: { k: 0, courant: 0.63 } }
      - { with: { k: 1, courant: 0.279 } }
      - { with: { k: 2, courant: 0.126 } }
      - { with: { k: 3, courant: 0.081 } }
      - { with: { k: 0, courant: 0.77 }, must: stop, because: blows up }
      - { with: { k: 1, courant: 0.341 }, must: stop, because: blows up }
      - { with: { k: 2, courant: 0.154 }, must: stop, because: blows up }
      - { with: { k: 3, courant: 0.099 }, must: stop, because: blows up }
  - id: breakdown
    kind: exact
    problem: gradient
    field: eta
    bound: 1
    must: stop
    cases:
      - { with: { variation: 3 }, because: B must be positive }
      - { with: { courant: 1, end: 10 }, because: blows up with the step }

defects:
  - id: same-weights
    file: ../../kernels/schemes/hamiltonian-dg/system.ts
    text: "shareOfL: 1 - theta"
    replacement: "shareOfL: theta"
    checks: [semi-discrete-conservation-sample]
  - id: flux-without-projection
    file: ../../kernels/schemes/hamiltonian-dg/system.ts
    text: "L3: timesDiagonal(divergence, toQ)"
    replacement: "L3: derivatives(medium, inputs, ONE, inSpace(B))[1]"
    checks: [semi-discrete-conservation-sample]
