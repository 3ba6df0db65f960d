# Rotating harmonic waves on the periodic unit square, Sec. 5.1.1.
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
  n: 20 # cells along x, or points on the circle
  ny: 0 # 0 means n
  cells: quadrilaterals # or triangles, mixed, unstructured
  distortion: 0
  seed: 1
  k: 1
  theta: 1
  operator: gradient # or curl
  scheme: hamiltonian # or classical
  integrator: rk3 # or splitting, printed-kick, printed-integral
  end: 1
  courant: 0.1
  steps: 0 # 0 means as many as the Courant number needs
  snapshots: 1
  reverse: false
  g: 1
  depth: 1
  coriolis: 1
  third: 0 # 1 adds the third mode of (A.3)
functions: { B: depth, C: g, f: coriolis }
exact:
  # (A.1). Of each mode: the wavenumbers, the frequency, the phase, its elevation e and that a quarter turn on, q.
  define:
    k1: 2*pi
    l1: 2*pi
    w1: sqrt(f^2 + g*depth*(k1^2 + l1^2))
    z1: k1*x + l1*y + w1*t
    e1: g*(cos(z1) + sin(z1))/(f^2 - w1^2)
    q1: g*(sin(z1) - cos(z1))/(f^2 - w1^2)
    k2: 4*pi
    l2: -6*pi
    w2: -sqrt(f^2 + g*depth*(k2^2 + l2^2))
    z2: k2*x + l2*y + w2*t
    e2: g*(0.8*cos(z2) + 0.6*sin(z2))/(f^2 - w2^2)
    q2: g*(0.8*sin(z2) - 0.6*cos(z2))/(f^2 - w2^2)
    k3: 8*pi
    l3: 10*pi
    w3: sqrt(f^2 + g*depth*(k3^2 + l3^2))
    z3: k3*x + l3*y + w3*t
    e3: third*g*(1.2*cos(z3) + 1.5*sin(z3))/(f^2 - w3^2)
    q3: third*g*(1.2*sin(z3) - 1.5*cos(z3))/(f^2 - w3^2)
  solution:
    eta: cos(z1) + sin(z1) + 0.8*cos(z2) + 0.6*sin(z2) + third*(1.2*cos(z3) + 1.5*sin(z3))
    u: k1*w1*e1 + k2*w2*e2 + k3*w3*e3 + f*(l1*q1 + l2*q2 + l3*q3)
    v: l1*w1*e1 + l2*w2*e2 + l3*w3*e3 - f*(k1*q1 + k2*q2 + k3*q3)
  satisfies: [dt(u) + g*dx(eta) - f*v, dt(v) + g*dy(eta) + f*u, dt(eta) + depth*(dx(u) + dy(v))]

checks:
  # The steps are far below the stable ones: RK3 would damp the mesh's fast modes, which carry up to a third of the error.
  - id: table-5-1-coarsest
    kind: table
    claim: &table hamiltonian-dg/table-5-1
    cases:
      - rows: [1]
        columns: &published
          k: &degrees
            sets:
              0: &p0 { k: 0, courant: 0.1 }
              1: &p1 { k: 1, courant: 0.025 }
              2: &p2 { k: 2, courant: 0.01 }
              3: &p3 { k: 3, courant: 0.008 }
          N: { sets: n }
          L2 error: { field: eta, relativeTolerance: 0.06 }
          L2 order: { ignore: a check of its own holds the order over all meshes }
          Linf error: { ignore: the paper does not say where it is sampled }
          Linf order: { ignore: the paper does not say where it is sampled }
      - table: recomputed
        rows: [5]
        columns: &recomputed { k: *degrees, N: { sets: n }, L2 error: { field: eta, relativeTolerance: 0.1 } }
  - id: table-5-1-errors
    kind: table
    claim: *table
    tier: full
    cases:
      - { rows: [1, 2, 3, 4], columns: *published }
      - { table: recomputed, rows: [5, 6, 7, 9, 10, 13, 14], columns: *recomputed }
  - id: table-5-1-orders
    kind: value
    claim: *table
    tier: full
    field: eta
    min: k + 0.8
    cases:
      - { with: *p0, refine: { n: [20, 160] } }
      - { with: *p1, refine: { n: [20, 80] } }
      - { with: *p2, refine: { n: [20, 40] } }
      - { with: *p3, refine: { n: [20, 40] } }
  - {
      id: table-5-1-finest-errors,
      kind: table,
      claim: *table,
      tier: paper,
      table: recomputed,
      rows: [8, 11, 12, 15, 16],
      columns: *recomputed,
    }
  - id: table-5-1-finest-orders
    kind: value
    claim: *table
    tier: paper
    field: eta
    min: k + 0.8
    refine: { n: [20, 160] }
    cases: [{ with: *p1 }, { with: *p2 }, { with: *p3 }]

  - id: splitting-order-errors
    kind: value
    claim: &splitting hamiltonian-dg/splitting-order
    tier: full
    with: &fine { k: 3, n: 80, integrator: splitting }
    cases:
      - { field: eta, with: { courant: 0.04 }, expect: 8.07e-5, relativeTolerance: 0.1 }
      - { field: eta, with: { courant: 0.02 }, expect: 2.03e-5, relativeTolerance: 0.1 }
      - { quantity: abs(change), probe: &energy "./energy.ts#energy", each: { courant: [0.04, 0.02] }, max: 1e-8 }
  - id: splitting-order-reversal
    kind: value
    claim: *splitting
    with: { k: 3, n: 8, integrator: splitting, courant: 0.04, reverse: true }
    quantity: distance
    probe: &distance "./energy.ts#distance"
    max: 1e-11
    cases: [{}, { with: { integrator: printed-integral }, must: fail, because: distance is }]
  - id: splitting-order-fine-reversal
    kind: value
    claim: *splitting
    tier: paper
    with: *fine
    quantity: distance
    probe: *distance
    max: 1e-11
    cases: [{ with: { courant: 0.04, reverse: true } }, { with: { courant: 0.02, reverse: true } }]
  - id: splitting-order-printed-kick
    kind: exact
    claim: *splitting
    title: With the sign that (4.6d) prints, the run blows up
    with: { k: 3, n: 10, integrator: printed-kick, courant: 0.04 }
    field: eta
    bound: 1
    must: stop
    because: blows up
  - id: splitting-order-printed-integral
    kind: value
    claim: *splitting
    title: With (4.6f) as printed, energy is lost at first order. The steps are those of the 80x80 runs
    tier: full
    with: { k: 3, n: 20, integrator: printed-integral }
    probe: *energy
    quantity: change
    reduce: last
    cases:
      - { with: { steps: 2000 }, min: -1e-8, must: fail, because: last of change }
      - { with: { steps: 2000 }, expect: -1.2e-4, relativeTolerance: 0.1 }
      - { with: { steps: 4000 }, expect: -6.2e-5, relativeTolerance: 0.1 }

  - id: harmonic-energy
    kind: value
    claim: hamiltonian-dg/harmonic-energy
    tier: full
    with: { third: 1, n: 80, end: 100, snapshots: 25 }
    probe: *energy
    cases:
      - quantity: abs(change)
        with: { integrator: splitting }
        max: 1e-4
        plot:
          xLabel: t
          yLabel: H/H(0) - 1
          curves:
            - { y: change, name: splitting, with: { integrator: splitting } }
            - { y: change, name: RK3, with: { integrator: rk3 } }
      - { quantity: change, reduce: last, expect: -2.36e-2, relativeTolerance: 0.1 }
  - id: harmonic-energy-picture
    kind: image
    title: The three modes at t = 100, Fig. 5.1
    tier: full
    field: eta
    with: { third: 1, n: 80, end: 100, snapshots: 25, integrator: splitting }

benchmarks:
  - id: stencil-steps
    title: Twenty steps of the splitting with P2 on squares
    kernel: { module: "../../kernels/schemes/hamiltonian-dg/solver.ts#timeSteps" }
    with: { k: 2, n: 80, integrator: splitting, end: 0.01, steps: 20 }
    unit: unknown steps
    output:
      error: { field: eta, max: 5e-4 }

defects:
  - id: integral-of-the-turned-velocity
    file: ../../kernels/schemes/hamiltonian-dg/splitting.ts
    text: "flow.drift(state);\n      flow.turn(state);"
    replacement: "flow.turn(state);\n      flow.drift(state);"
    checks: [splitting-order-reversal]
  - id: coriolis-sign
    file: ../../kernels/schemes/hamiltonian-dg/system.ts
    text: "[0, 1, -1, 0]"
    replacement: "[0, -1, 1, 0]"
    checks: [table-5-1-coarsest]
  - id: tensor-basis
    file: ../../kernels/schemes/hamiltonian-dg/medium.ts
    text: 'modalBasis(shape, k, "P")'
    replacement: 'modalBasis(shape, k, "Q")'
    checks: [table-5-1-coarsest]
  - id: central-flux
    file: ../../kernels/schemes/hamiltonian-dg/system.ts
    text: 'inputs.number("theta", { min: 0, max: 1 })'
    replacement: "0.5"
    checks: [table-5-1-coarsest]
