# yaml-language-server: $schema=../../suite.schema.json
name: elliptic
claims: ../../references/claims/elliptic.json
images: ../../references/images/elliptic
solver: { module: ../../kernels/schemes/elliptic/solver.ts }
parameters:
  method: br2
  dim: 1
  n: 10
  p: 1
  spread: 0
  family: Q
  cells: quadrilaterals
  distortion: 0
  neumann: none
  eta: 3
  mu: 20
  beta: 0.5
  superPenalty: true

manufactured: &quartic { solution: { u: (x - x^4)/12 }, sources: &poisson { f: -laplacian(u), g: grad(u) } }

problems:
  # The paper's problems, all with zero Dirichlet data.
  zero: { manufactured: { solution: { u: 0 }, sources: *poisson } }
  quadratic: { manufactured: { solution: { u: (x - x^2)/2 }, sources: *poisson } }
  cubic: { manufactured: { solution: { u: (x - x^3)/6 }, sources: *poisson } }
  quartic: { manufactured: *quartic }
  sine: { manufactured: { solution: { u: sin(pi*x)/pi^2 }, sources: *poisson } }
  two-sines: { manufactured: { solution: { u: (sin(2*pi*x) + sin(pi*x))/pi^2 }, sources: *poisson } }
  # Ours, with both kinds of boundary data on distorted meshes.
  mixed-1d:
    manufactured: { solution: { u: exp(x)*cos(3*x) }, sources: *poisson }
    parameters: { distortion: 0.3, neumann: right }
  mixed-2d:
    manufactured: { solution: { u: exp(x)*cos(3*x)*sin(2*y + 0.5) }, sources: *poisson }
    parameters: { dim: 2, distortion: 0.3, neumann: right top, eta: 5, mu: 40 }
  mixed-3d:
    manufactured: { solution: { u: exp(x)*cos(2*y)*sin(z + 0.5) }, sources: *poisson }
    parameters: { dim: 3, distortion: 0.2, neumann: right top, eta: 7 }
  square:
    manufactured: { solution: { u: sin(pi*x)*sin(pi*y) }, sources: *poisson }
    parameters: { dim: 2, cells: triangles }
  matrices:
    solver: { module: "../../kernels/schemes/elliptic/solver.ts#matrices" }
  liftings:
    solver: { module: "../../kernels/schemes/elliptic/solver.ts#liftings" }
    manufactured: { solution: { u: 0.7 - 1.9*x + 0.4*y } }
    parameters: { seed: 1 }

checks:
  - id: manufactured-2d
    title: BR2 on distorted quadrilaterals, triangles and both, with Dirichlet and Neumann data
    kind: order
    problem: mixed-2d
    field: u
    refine: { n: [8, 16, 24, 32] }
    with: { cells: mixed }
    each: { p: [1, 2] }
    cases:
      - { norm: L2, expect: p + 1 }
      - { norm: H1, expect: p }

  - id: manufactured-2d-spaces
    title: BR2 with cubics, with P in place of Q, and with the degree differing from cell to cell
    kind: order
    tier: full
    problem: mixed-2d
    field: u
    refine: { n: [8, 16, 32, 48] }
    expect: p + 1
    cases:
      - { each: { p: [1, 2, 3], cells: [quadrilaterals, triangles] } }
      - { with: { family: P }, each: { p: [1, 2] } }
      - { with: { spread: 2 }, each: { p: [1] }, refine: { n: [8, 14, 26, 50] } }

  - id: manufactured-2d-fluxes
    title: The other stable rows of Table 1 in 2D; the non-symmetric ones lose an order in L2 at even degree
    kind: order
    tier: full
    problem: mixed-2d
    field: u
    with: { p: 2, cells: mixed }
    refine: { n: [8, 16, 24, 32] }
    cases:
      - { each: { method: [brezzi1, ldg, ip] }, norm: L2, expect: 3 }
      - { each: { method: [baumann-oden, nipg] }, norm: H1, expect: 2 }
      - { each: { method: [babuska-zlamal, brezzi2] }, with: { p: 1 }, norm: L2, expect: 2 }

  - id: manufactured-3d
    title: BR2 on distorted hexahedra
    kind: order
    tier: full
    problem: mixed-3d
    field: u
    refine: { n: [4, 6, 8, 12] }
    expect: 2

  - id: bo-linear-singular
    claim: elliptic/bo-linear-singular
    kind: value
    problem: matrices
    probe: "./matrix-probes.ts#nullSpace"
    with: { method: baumann-oden }
    each: { n: [5, 10, 11] }
    tolerance: 0
    cases:
      - { with: { p: 1 }, quantity: nullity, expect: 1 }
      - { with: { p: 1 }, quantity: alternatingImage, max: 1e-12 }
      - { with: { p: 2 }, quantity: nullity, expect: 0 }
      - { with: { p: 3 }, quantity: nullity, expect: 0 }
      - { with: { p: 1, neumann: right }, quantity: nullity, expect: 0 }
  - id: bo-linear-singular-reported
    claim: elliptic/bo-linear-singular
    kind: exact
    field: u
    with: { method: baumann-oden, p: 1 }
    each: { n: [5, 10, 11] }
    bound: 1
    must: stop
    because: singular

  - id: bo-higher-degree
    claim: elliptic/bo-higher-degree
    kind: table
    table: recomputed
    field: u
    with: { method: baumann-oden }
    columns:
      p: { sets: p }
      L2 error: { relativeTolerance: 0.01 }
      L2 order: { refine: { n: [20, 40] }, tolerance: 0.1 }
  - id: bo-higher-degree-picture
    claim: elliptic/bo-higher-degree
    title: Fig. 2
    kind: image
    field: u
    with: { method: baumann-oden, p: 2 }
    view: { show: both }
  - id: bo-higher-degree-error-picture
    claim: elliptic/bo-higher-degree
    kind: image
    field: u
    with: { method: baumann-oden, p: 2 }
    view: { show: error }

  - id: polynomial-exactness
    claim: elliptic/polynomial-exactness
    kind: exact
    field: u
    norm: Linf
    each: { method: [baumann-oden, br2] }
    bound: 1e-12
    cases:
      - { problem: [zero, quadratic], with: { p: 2 } }
      - { problem: cubic, with: { p: 3 } }
      - { problem: quartic, with: { p: 4 } }

  - id: br2-linear-solution
    claim: elliptic/br2-linear-solution
    kind: table
    table: recomputed
    field: u
    relativeTolerance: 0.01
    columns:
      p: { sets: p }
      f = 1: { problem: quadratic }
      f = x: { problem: cubic }
      f = x^2: { problem: quartic }
  - id: br2-linear-solution-picture
    claim: elliptic/br2-linear-solution
    title: Fig. 3
    kind: image
    field: u
    view: { show: both }

  - id: br2-l2-quartic
    claim: elliptic/br2-l2-quartic
    kind: table
    problem: quartic
    field: u
    cases: &printed-and-corrected
      - table: published
        columns: { p: { sets: p }, L2 order: { refine: { n: [20, 40] }, tolerance: 0.1 } }
        must: fail
        because: 3 of 3
      - table: recomputed
        columns:
          p: { sets: p }
          L2 error: { relativeTolerance: 0.01 }
          L2 order: { refine: { n: [20, 40] }, tolerance: 0.1 }
  - {
      id: br2-l2-sine,
      claim: elliptic/br2-l2-sine,
      kind: table,
      problem: sine,
      field: u,
      cases: *printed-and-corrected,
    }
  - {
      id: br2-l2-two-sines,
      claim: elliptic/br2-l2-two-sines,
      kind: table,
      problem: two-sines,
      field: u,
      cases: *printed-and-corrected,
    }
  - id: br2-l2-quartic-order
    claim: elliptic/br2-l2-quartic
    <<: &exactly-p-plus-one
      kind: order
      field: u
      each: { p: [1, 2, 3] }
      refine: { n: [10, 20, 40, 80] }
      expect: p + 1
      tolerance: 0.1
      sharp: true
  - { id: br2-l2-sine-order, claim: elliptic/br2-l2-sine, problem: sine, <<: *exactly-p-plus-one }
  - { id: br2-l2-two-sines-order, claim: elliptic/br2-l2-two-sines, problem: two-sines, <<: *exactly-p-plus-one }

  - id: br2-midpoint-orders
    claim: elliptic/br2-midpoint-orders
    kind: table
    problem: [quartic, sine, two-sines]
    field: u
    norm: Linf
    sample: centres
    tolerance: 0.15
    columns: { p: { sets: p }, order: { refine: { n: [20, 40] } } }
  - id: br2-midpoint-orders-true-maximum
    claim: elliptic/br2-midpoint-orders
    title: The extra order at p = 2 belongs to the midpoints alone
    kind: order
    problem: sine
    field: u
    norm: Linf
    with: { p: 2 }
    refine: { n: [10, 20, 40] }
    expect: 3
    sharp: true

  - id: br2-coercive
    claim: elliptic/br2-coercive
    kind: value
    problem: matrices
    probe: "./matrix-probes.ts#structure"
    each: { p: [1, 2, 3], eta: [2.1, 3] }
    cases:
      - { quantity: asymmetry, max: 1e-13 }
      - { quantity: reach, expect: 1, tolerance: 0 }
      - { quantity: lowestEigenvalue, expect: pi^2, relativeTolerance: 0.01 }
      - { quantity: lowestEigenvalue, each: { p: [1, 2, 3], eta: [0.25] }, min: 0, must: fail }

  - id: lifting-identity
    claim: elliptic/lifting-identity
    title: (3.1) and (3.2) for random functions
    kind: value
    problem: liftings
    probe: "./lifting-probes.ts#definition"
    quantity: defect
    max: 1e-12
    cases:
      - { with: { n: 9, spread: 3, distortion: 0.5 } }
      - { with: { dim: 2, n: 3, spread: 2, distortion: 0.5, cells: mixed } }
  - id: lifting-identity-uniform
    claim: elliptic/lifting-identity
    title: On a uniform 1D mesh the lifting is a known multiple of the jump
    kind: value
    problem: liftings
    probe: "./lifting-probes.ts#strength"
    with: { n: 5 }
    each: { p: [1, 2, 3, 4] }
    relativeTolerance: 1e-12
    cases:
      - { quantity: interior, expect: -(p + 1)^2*n/2 }
      - { quantity: boundary, expect: -(p + 1)^2*n }

  - id: general-boundary-data
    claim: elliptic/general-boundary-data
    kind: order
    problem: mixed-1d
    field: u
    refine: { n: [10, 20, 40] }
    tolerance: 0.15
    sharp: true
    cases:
      - { each: { p: [1, 2, 3] }, expect: p + 1 }
      - { each: { p: [1, 2, 3] }, norm: H1, expect: p }
      - { with: { method: baumann-oden, p: 2 }, expect: 2 }
      - { with: { method: baumann-oden, p: 3 }, expect: 4 }
  - id: general-boundary-data-errors
    claim: elliptic/general-boundary-data
    kind: table
    table: recomputed
    problem: mixed-1d
    field: u
    columns: { p: { sets: p }, L2 error: { relativeTolerance: 0.01 } }

  - id: flux-family-orders
    claim: elliptic/flux-family-orders
    title: Rows 2 to 5 of Table 1
    kind: order
    problem: sine
    field: u
    each: { p: [1, 2] }
    refine: { n: [10, 20, 40] }
    tolerance: 0.1
    sharp: true
    cases:
      - { with: { method: brezzi1, eta: 1 }, norm: L2, expect: p + 1 }
      - { with: { method: brezzi1, eta: 1 }, norm: H1, expect: p }
      - { with: { method: ldg, mu: 1 }, norm: L2, expect: p + 1 }
      - { with: { method: ldg, mu: 1 }, norm: H1, expect: p }
      - { with: { method: ip }, norm: L2, expect: p + 1 }
      - { with: { method: ip }, norm: H1, expect: p }
      - { with: { method: br2 }, norm: L2, expect: p + 1 }
      - { with: { method: br2 }, norm: H1, expect: p }
  - id: flux-family-orders-controls
    claim: elliptic/flux-family-orders
    title: NIPG loses an order at p = 2, and row 1 is singular
    kind: order
    problem: sine
    field: u
    refine: { n: [10, 20, 40] }
    cases:
      - { with: { method: nipg, mu: 1, p: 2 }, expect: 2, tolerance: 0.1, sharp: true }
      - { with: { method: br1 }, each: { p: [1, 2] }, expect: p + 1, must: stop, because: singular }

  - id: super-penalty
    title: Rows 8 and 9 converge with a super-penalty, and not as printed
    kind: order
    problem: mixed-1d
    field: u
    each: { method: [babuska-zlamal, brezzi2], p: [1, 2] }
    refine: { n: [10, 20, 40] }
    expect: p + 1
    cases:
      - { with: { superPenalty: true } }
      - { with: { superPenalty: false }, must: fail }

  - id: exact-sine
    title: Degree 8 on four cells resolves the sine to ten digits
    kind: exact
    problem: sine
    field: u
    norm: Linf
    relative: true
    with: { n: 4, p: 8 }
    bound: 1e-10

  - id: error-picture
    title: The error of bilinear BR2 on a distorted mesh
    kind: image
    problem: mixed-2d
    field: u
    with: { n: 8 }
    view: { show: error, edges: true }

benchmarks:
  - id: br2-1d
    title: Assemble and solve BR2 on 100,000 cells of degree 2
    kernel: &kernel { module: "../../kernels/schemes/elliptic/solver.ts#benchmark" }
    problem: sine
    with: { n: 100000, p: 2 }
    unit: unknowns
    # Round-off, at a condition number near 1e12, is all the error there is.
    output: { error: { field: u, max: 1e-5 } }
  - id: br2-2d
    title: Assemble and solve BR2 on 32×32 distorted biquadratic cells
    kernel: *kernel
    problem: mixed-2d
    with: { n: 32, p: 2 }
    unit: unknowns
    output: { error: { field: u, max: 2e-5 } }
  - id: interior-penalty-p2
    title: Assemble and solve interior penalty on 96×96×2 quadratic triangles
    kernel: *kernel
    problem: square
    with: { n: 96, p: 2, method: ip }
    unit: unknowns
    output: { error: { field: u, max: 3e-7 } }
