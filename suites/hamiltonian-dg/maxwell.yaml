# Maxwell's equations (5.1), Sec. 5.2: u, v and eta are Hx, Hy and Ez.
version: 1
name: hamiltonian-dg
claims: ../../references/claims/hamiltonian-dg.json
images: ../../references/images/hamiltonian-dg
solver: { module: ../../kernels/schemes/hamiltonian-dg/solver.ts, timeout: 3600 }
dimension: 2
parameters:
  mesh: "" # a Gmsh file, which replaces the domain; all its boundaries are walls
  domain: periodic # or channel, basin, disc
  width: 10.68959332115595 # 2 pi/cos(0.3 pi)
  height: 7.7664441549018655 # 2 pi/sin(0.3 pi)
  n: 20 # cells along x, or points on the circle
  ny: 0 # 0 means n
  cells: quadrilaterals # or triangles, mixed, unstructured
  distortion: 0
  seed: 1
  k: 1
  theta: 1
  operator: curl # or gradient
  scheme: hamiltonian # or classical
  integrator: rk3 # or splitting, printed-kick, printed-integral
  end: 100
  courant: 0.1
  steps: 0 # 0 means as many as the Courant number needs
  snapshots: 1
  reverse: false
functions: { B: 1, C: 1, f: 0 }

problems:
  smooth:
    exact:
      define: &wave { alpha: cos(0.3*pi), beta: sin(0.3*pi), w: cos(alpha*x + beta*y + t) }
      solution: { eta: exp(w), u: -beta*eta, v: alpha*eta }
      satisfies: &equations [dt(u) + dy(eta), dt(v) - dx(eta), dt(eta) + dy(u) - dx(v)]
  oblique:
    parameters: { k: 2, courant: 0.05, end: 2, direction: 1 } # -1 mirrors the wave in y
    exact:
      define: { alpha: cos(0.3*pi), beta: direction*sin(0.3*pi) }
      solution: { eta: cos(alpha*x + beta*y + t), u: -beta*eta, v: alpha*eta }
      satisfies: *equations
  singular:
    parameters: { n: 80, integrator: splitting, snapshots: 50 }
    exact:
      define: *wave
      solution: { eta: w*log(abs(w)), u: -beta*eta, v: alpha*eta }
      satisfies: *equations

checks:
  - id: table-5-2-coarsest
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    rows: [1]
    columns: &Hx-columns
      k:
        &degrees {
          sets: { 0: &p0 { k: 0, courant: 0.4 }, 1: &p1 { k: 1, courant: 0.2 }, 2: &p2 { k: 2, courant: 0.07 } },
        }
      N: { sets: n }
      L2 error: { quantity: error/sqrt(width*height), from: { error: { field: u } } }
      L2 order: &apart { ignore: held to a range by another check }
      Linf error: *apart
      Linf order: *apart
    relativeTolerance: 0.06
  - id: table-5-2-errors
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    tier: full
    columns: *Hx-columns
    cases: &rows [{ rows: [1, 2, 3, 4], relativeTolerance: 0.06 }, { rows: [5, 6, 7, 9, 10], relativeTolerance: 0.4 }]
  - id: table-5-2-l2
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    tier: full
    probe: &printed "./printed.ts#maxwellErrors"
    quantity: &Hx-l2 error/sqrt(width*height)/HxL2
    from: { error: { field: u } }
    min: 0.6
    max: 1.2
    cases: [{ with: *p1, each: { n: [20, 40, 80] } }, { with: *p2, each: { n: [20, 40] } }]
  - id: table-5-2-linf
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    tier: full
    probe: *printed
    quantity: error/HxLinf
    from: &Hx-largest { error: { field: u, norm: Linf } }
    min: 0.5
    max: 2
    cases:
      - { with: *p0, each: { n: [20, 40, 80, 160] } }
      - { with: *p1, each: { n: [20, 40, 80] } }
      - { with: *p2, each: { n: [20, 40] } }
  - id: table-5-2-orders
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    tier: full
    field: u
    min: k + 0.8
    cases: &orders
      - { with: *p0, refine: { n: [40, 160] } }
      - { with: *p1, refine: { n: [40, 80] } }
      - { with: *p2, refine: { n: [20, 40] } }
  - id: table-5-2-finest
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-2
    tier: paper
    cases:
      - {
          with: *p1,
          each: { n: [160] },
          probe: *printed,
          quantity: *Hx-l2,
          from: { error: { field: u } },
          min: 0.6,
          max: 1.2,
        }
      - { with: *p1, each: { n: [160] }, probe: *printed, quantity: error/HxLinf, from: *Hx-largest, min: 0.5, max: 2 }
      - { with: *p1, field: u, refine: { n: [40, 160] }, min: k + 0.8 }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: *Hx-l2,
          from: { error: { field: u } },
          min: 0.6,
          max: 1.2,
        }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: error/HxLinf,
          from: *Hx-largest,
          min: 0.5,
          max: 2,
        }
      - { with: *p2, field: u, refine: { n: [40, 160] }, min: k + 0.8 }

  - id: table-5-3-coarsest
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    rows: [1]
    columns: &Hy-columns
      k: *degrees
      N: { sets: n }
      L2 error: { quantity: error/sqrt(width*height), from: { error: { field: v } } }
      L2 order: *apart
      Linf error: *apart
      Linf order: *apart
    relativeTolerance: 0.06
  - id: table-5-3-errors
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    tier: full
    columns: *Hy-columns
    cases: *rows
  - id: table-5-3-l2
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    tier: full
    probe: *printed
    quantity: &Hy-l2 error/sqrt(width*height)/HyL2
    from: { error: { field: v } }
    min: 0.6
    max: 1.2
    cases: [{ with: *p1, each: { n: [20, 40, 80] } }, { with: *p2, each: { n: [20, 40] } }]
  - id: table-5-3-linf
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    tier: full
    probe: *printed
    quantity: error/HyLinf
    from: &Hy-largest { error: { field: v, norm: Linf } }
    min: 0.5
    max: 2
    cases:
      - { with: *p0, each: { n: [20, 40, 80, 160] } }
      - { with: *p1, each: { n: [20, 40, 80] } }
      - { with: *p2, each: { n: [20] } }
  - id: table-5-3-orders
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    tier: full
    field: v
    min: k + 0.8
    cases: *orders
  - id: table-5-3-finest
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-3
    tier: paper
    cases:
      - {
          with: *p1,
          each: { n: [160] },
          probe: *printed,
          quantity: *Hy-l2,
          from: { error: { field: v } },
          min: 0.6,
          max: 1.2,
        }
      - { with: *p1, each: { n: [160] }, probe: *printed, quantity: error/HyLinf, from: *Hy-largest, min: 0.5, max: 2 }
      - { with: *p1, field: v, refine: { n: [40, 160] }, min: k + 0.8 }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: *Hy-l2,
          from: { error: { field: v } },
          min: 0.6,
          max: 1.2,
        }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: error/HyLinf,
          from: *Hy-largest,
          min: 0.5,
          max: 2,
        }
      - { with: *p2, field: v, refine: { n: [40, 160] }, min: k + 0.8 }

  - id: table-5-4-coarsest
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    rows: [1]
    columns: &Ez-columns
      k: *degrees
      N: { sets: n }
      L2 error: { quantity: error/sqrt(width*height), from: { error: { field: eta } } }
      L2 order: *apart
      Linf error: *apart
      Linf order: *apart
    relativeTolerance: 0.06
  - id: table-5-4-errors
    kind: table
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    tier: full
    columns: *Ez-columns
    cases: *rows
  - id: table-5-4-l2
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    tier: full
    probe: *printed
    quantity: &Ez-l2 error/sqrt(width*height)/EzL2
    from: { error: { field: eta } }
    min: 0.6
    max: 1.2
    cases: [{ with: *p1, each: { n: [20, 40, 80] } }, { with: *p2, each: { n: [20, 40] } }]
  - id: table-5-4-linf
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    tier: full
    probe: *printed
    quantity: error/EzLinf
    from: &Ez-largest { error: { field: eta, norm: Linf } }
    min: 0.5
    max: 2
    cases:
      - { with: *p0, each: { n: [20, 40, 80, 160] } }
      - { with: *p1, each: { n: [20, 40, 80] } }
      - { with: *p2, each: { n: [20, 40] } }
  - id: table-5-4-orders
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    tier: full
    field: eta
    min: k + 0.8
    cases: *orders
  - id: table-5-4-finest
    kind: value
    problem: smooth
    claim: hamiltonian-dg/table-5-4
    tier: paper
    cases:
      - {
          with: *p1,
          each: { n: [160] },
          probe: *printed,
          quantity: *Ez-l2,
          from: { error: { field: eta } },
          min: 0.6,
          max: 1.2,
        }
      - { with: *p1, each: { n: [160] }, probe: *printed, quantity: error/EzLinf, from: *Ez-largest, min: 0.5, max: 2 }
      - { with: *p1, field: eta, refine: { n: [40, 160] }, min: k + 0.8 }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: *Ez-l2,
          from: { error: { field: eta } },
          min: 0.6,
          max: 1.2,
        }
      - {
          with: *p2,
          each: { n: [80, 160] },
          probe: *printed,
          quantity: error/EzLinf,
          from: *Ez-largest,
          min: 0.5,
          max: 2,
        }
      - { with: *p2, field: eta, refine: { n: [40, 160] }, min: k + 0.8 }

  - id: velocity-order-of-an-oblique-wave
    kind: order
    title: With P2, H has order 3 for a wave along the cells' diagonal from L to R, as in the tables, but 2 along the other
    problem: oblique
    tier: full
    field: u
    refine: { n: [10, 20, 40] }
    cases: [{ expect: 3 }, { with: { direction: -1 }, expect: 2, sharp: true }]

  - id: maxwell-smooth-energy
    kind: value
    problem: smooth
    claim: hamiltonian-dg/maxwell-smooth-energy
    tier: full
    with: { n: 80, snapshots: 20 }
    probe: &energy "./energy.ts#energy"
    cases:
      - quantity: abs(change)
        with: { integrator: splitting }
        max: 1e-7
        plot: &energies
          xLabel: t
          yLabel: H/H(0) - 1
          curves:
            - { y: change, name: splitting, with: { integrator: splitting } }
            - { y: change, name: RK3, with: { integrator: rk3 } }
      - { quantity: change, reduce: last, expect: -4.46e-6, relativeTolerance: 0.1 }

  - id: maxwell-singular-energy
    kind: invariant
    problem: singular
    claim: &singular hamiltonian-dg/maxwell-singular
    tier: full
    probe: *energy
    quantity: change
    cases:
      - { conserved: true, tolerance: 1e-4, plot: *energies }
      - { with: { integrator: rk3 }, monotone: strictly-decreasing }
  - id: maxwell-singular-loss
    kind: value
    problem: singular
    claim: *singular
    title: At the end RK3 has lost five times the largest error of the splitting
    tier: full
    quantity: -lost/kept
    from:
      lost: { quantity: change, probe: *energy, reduce: last, with: { integrator: rk3 } }
      kept: { quantity: abs(change), probe: *energy, reduce: max }
    min: 5
  - {
      id: maxwell-singular-error,
      kind: exact,
      problem: singular,
      claim: *singular,
      tier: full,
      field: eta,
      relative: true,
      bound: 0.2,
    }
  - {
      id: maxwell-singular-picture,
      kind: image,
      problem: singular,
      title: "Ez at t = 100, Fig. 5.8",
      tier: full,
      field: eta,
    }
