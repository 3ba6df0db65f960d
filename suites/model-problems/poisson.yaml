# Solver A: continuous elements for Poisson's equation (Ch. 2-3).
version: 1
name: model-problems
claims: ../../references/claims/model-problems.json
images: ../../references/images/model-problems
solver: { module: ../../kernels/schemes/model-problems/poisson.ts }
parameters:
  domain: square # or disc
  cells: mixed # or triangles, quadrilaterals
  n: 8 # cells along a side of the square, or points on the circle
  refinements: 0
  distortion: 0.5
  spacing: 0.7
  seed: 1
  dirichlet: left right # or all; the rest has zero flux
  linearSolver: cg # or direct
  tolerance: 1e-13
  jacobian: corrected # or printed
  rightSide: corrected # or printed
manufactured:
  solution: { phi: "exp(x)*cos(pi*y)" }
  sources: { f: "-laplacian(phi)" }

problems:
  disc:
    parameters: { domain: disc, n: 16, dirichlet: all }
  linear:
    parameters: { dirichlet: all }
    exact:
      solution: { phi: "1 + 2*x - 3*y" }
      satisfies: ["laplacian(phi)"]

checks:
  - id: poisson-order-mixed
    kind: order
    claim: model-problems/poisson-order
    title: Triangles and quadrilaterals together, distorted, with Dirichlet and Neumann sides
    field: phi
    refine: { n: [8, 16, 32] }
    tolerance: 0.15
    sharp: true
    cases: &norms
      - { norm: L2, expect: 2 }
      - { norm: H1, expect: 1 }
  - id: poisson-order-square
    kind: order
    claim: model-problems/poisson-order
    tier: full
    field: phi
    each: { cells: [triangles, quadrilaterals, mixed] }
    with: { linearSolver: direct }
    refine: { n: [8, 16, 32, 64] }
    tolerance: 0.15
    sharp: true
    cases: *norms
  - id: poisson-order-disc
    kind: order
    claim: model-problems/poisson-order
    title: The unstructured meshes of Fig. 1.1
    tier: full
    problem: disc
    field: phi
    each: { cells: [triangles, quadrilaterals, mixed] }
    refine: { refinements: [1, 2, 3, 4] }
    tolerance: 0.15
    sharp: true
    cases: *norms
  - id: poisson-order-linear
    kind: exact
    claim: model-problems/poisson-order
    problem: linear
    field: phi
    norm: Linf
    each: { domain: [square, disc], cells: [triangles, quadrilaterals, mixed] }
    bound: 1e-10
  - id: poisson-order-symmetry
    kind: value
    claim: model-problems/poisson-order
    probe: matrices.ts#symmetry
    quantity: asymmetry
    each: { cells: [triangles, quadrilaterals, mixed] }
    max: 1e-14
  - id: poisson-order-as-printed
    kind: order
    claim: model-problems/poisson-order
    title: The transposed Jacobian of (3.1.15), and (3.1.10) without the Dirichlet data, do not converge
    tier: full
    field: phi
    refine: { n: [8, 16, 32, 64] }
    expect: 2
    must: fail
    because: does not fall
    cases:
      - with: { jacobian: printed, cells: triangles }
      - with: { jacobian: printed, cells: quadrilaterals }
      - with: { rightSide: printed }
  - id: poisson-order-rectangles-hide-it
    kind: order
    claim: model-problems/poisson-order
    title: On rectangles along the axes the printed Jacobian does no harm
    tier: full
    field: phi
    with: { jacobian: printed, cells: quadrilaterals, distortion: 0 }
    refine: { n: [8, 16, 32] }
    expect: 2
  - id: poisson-order-picture
    kind: image
    title: The solution on the quadrilaterals of Fig. 1.1
    problem: disc
    field: phi
    with: { cells: quadrilaterals, n: 24 }
    view: { edges: true }

benchmarks:
  - id: stiffness-product
    title: The sparse product of conjugate gradients
    kernel: { module: "../../kernels/schemes/model-problems/benchmarks.ts#stiffnessProduct" }
    with: { n: 200 }
    unit: entries
    output:
      energy:
        {
          probe: "matrices.ts#quadraticForm",
          quantity: form,
          expect: "(exp(2) - 1)*(1 + pi^2)/4",
          relativeTolerance: 1e-3,
        }
  # Nested dissection in two dimensions takes N^1.5 operations (George 1973); a band would take N².
  - id: sparse-lu-growth
    title: Order, factor and solve by sparse LU
    kernel: { module: "../../kernels/schemes/model-problems/benchmarks.ts#directSolve" }
    refine: { n: [40, 80, 160] }
    size: n^2
    growth: 1.5
    unit: unknowns
    output:
      error: { field: phi, max: 4/n^2 }
