# yaml-language-server: $schema=../../suite.schema.json
# The accuracy of the discretisation of van Raalte and Hemker (2005). Every solution comes from the multigrid iteration.
version: 1
name: two-level-multigrid
claims: ../../references/claims/two-level-multigrid.json
images: ../../references/images/two-level-multigrid
solver: { module: ../../kernels/schemes/two-level-multigrid/solver.ts }
dimension: 1
parameters:
  cells: 32
  eps: 0.1
  distortion: 0
  b: 1
  sigma: 1
  penalty: 10 # h mu
  partition: cell
  smoother: sgs-ul
  damping: 1
  pre: 1
  post: 0
  visits: 1
  levels: 2
  coarse: galerkin
  start: 0
  tolerance: 1e-14
  cycles: 300
manufactured:
  solution: { u: exp(x)*sin(3*x + 1) }
  sources: { f: -eps*laplacian(u) + b*dx(u), g: u }
problems:
  layer:
    parameters: { eps: 0.0078125, cells: 128 }
    exact: { name: boundary-layer, with: { eps: eps } }
    functions: { f: 1, g: 0 }

checks:
  - id: fourth-order
    title: A manufactured solution on uniform and distorted meshes
    claim: two-level-multigrid/fourth-order
    kind: order
    field: u
    refine: &meshes { cells: [8, 16, 32, 64] }
    each: { distortion: [0, 0.5] }
    expect: 4
    tolerance: 0.2
    cases:
      - with: &baumann-oden { penalty: 0, partition: point, smoother: jacobi }
      - with: { penalty: 10 }

  - id: fourth-order-other-forms
    title: The same for pure convection, flow to the left, the symmetric form, and a V-cycle
    claim: two-level-multigrid/fourth-order
    kind: order
    tier: full
    field: u
    with: { distortion: 0.5 }
    refine: *meshes
    expect: 4
    tolerance: 0.2
    cases:
      - with: { eps: 0 }
      - with: { b: -2.5, smoother: sgs-lu }
      - with: { b: 0, sigma: -1, penalty: 30 }
      - with: { levels: 4, coarse: rediscretised, post: 1 }

  - id: fourth-order-layer
    title: The boundary layer of section 5
    claim: two-level-multigrid/fourth-order
    kind: order
    tier: full
    problem: layer
    field: u
    refine: { cells: [128, 256, 512] }
    expect: 4
    tolerance: 0.2

  - id: fourth-order-last-pair
    title: The order between the two finest meshes is neither too low nor too high
    claim: two-level-multigrid/fourth-order
    kind: value
    tier: full
    quantity: log(coarser / finer) / log(2)
    from:
      coarser: { field: u, with: { cells: 32 } }
      finer: { field: u, with: { cells: 64 } }
    min: 3.8
    max: 4.3
    cases:
      - with: *baumann-oden
      - with: { penalty: 10 }
      - problem: layer
        from:
          coarser: { field: u, with: { cells: 256 } }
          finer: { field: u, with: { cells: 512 } }

  - id: fourth-order-errors
    title: The manufactured solution's errors, to the four digits of an independent program
    claim: two-level-multigrid/fourth-order
    kind: table
    tier: full
    table: recomputed
    field: u
    relativeTolerance: 0.001
    columns:
      cells: { sets: cells }
      Baumann-Oden: { with: *baumann-oden }
      NIPG: { with: { penalty: 10 } }
      eps = 0: { with: { eps: 0 } }

  - id: fourth-order-layer-error
    title: The layer's error on 128 cells
    claim: two-level-multigrid/fourth-order
    kind: value
    problem: layer
    field: u
    expect: 4.26e-5
    relativeTolerance: 0.03

  - id: layer-exact
    title: The layer against its exact solution, within the same 3%
    kind: exact
    problem: layer
    field: u
    bound: 1.03 * 4.26e-5

  - id: layer-picture
    title: The layer on a mesh too coarse for it, over the exact solution
    kind: image
    problem: layer
    with: { cells: 16 }
    field: u
    view: { show: both }

  - id: failed-solve
    title: An iteration that does not converge gives no solution
    kind: exact
    field: u
    bound: 1e-6
    must: stop
    cases:
      - { with: { cycles: 3 }, because: the iteration stalls }
      - { with: { smoother: jacobi, damping: 3 }, because: the iteration diverges }

benchmarks:
  # With so little diffusion the sweeps alone converge, and still every block is used.
  - id: block-sweep
    title: Symmetric Gauss-Seidel on a block-tridiagonal matrix with pre-factored 4x4 blocks
    kernel: { module: "../../kernels/schemes/two-level-multigrid/benchmarks.ts#sweeps" }
    with: { cells: 4096, eps: 1e-9, start: 1000, cycles: 10 }
    unit: unknowns
    output:
      error: { field: u, max: 1e-10 }

  - id: v-cycle
    title: V(1,0)-cycles over nine levels
    kernel: { module: "../../kernels/schemes/two-level-multigrid/benchmarks.ts#cycles" }
    with: { cells: 1024, levels: 9, eps: 1e-3, coarse: rediscretised, cycles: 25 }
    unit: unknowns
    output:
      error: { field: u, max: 1e-10 }
  - id: v-cycle-growth
    title: A cycle's cost goes as the cells, with four of them on the coarsest level
    kernel: { module: "../../kernels/schemes/two-level-multigrid/benchmarks.ts#cycles" }
    with: { eps: 1e-3, coarse: rediscretised, cycles: 40 }
    refine: { cells: [256, 1024, 4096], levels: [7, 9, 11] }
    size: cells
    growth: 1
    unit: unknowns
    output:
      error: { field: u, max: 1e-8 }
