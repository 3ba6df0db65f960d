# yaml-language-server: $schema=../../suite.schema.json
# The real iteration of section 5 of van Raalte and Hemker (2005), beside its predictions, and deeper cycles.
version: 1
name: two-level-multigrid
claims: ../../references/claims/two-level-multigrid.json
solver: { module: "../../kernels/schemes/two-level-multigrid/solver.ts#history" }
functions: { f: 1, g: 0 }
parameters:
  cells: 128
  epsOverH: 1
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
  start: 1000
  tolerance: 1e-13
  cycles: 100
problems:
  analysis:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#cycleSpectrum" }
    parameters: { cells: 16, frequencies: 256, lowest: 1e-4, powers: 0 }

checks:
  - id: bo-jacobi-observed
    title: Table VIII
    claim: two-level-multigrid/bo-jacobi-observed
    kind: table
    with: &point-jacobi { penalty: 0, partition: point, smoother: jacobi }
    tolerance: 0.015
    columns:
      eps/h: { sets: epsOverH }
      factor: { quantity: residuals, reduce: factor }

  - id: bo-jacobi-observed-as-predicted
    title: The measured factors are the Fourier radii
    claim: two-level-multigrid/bo-jacobi-observed
    kind: factor
    with: *point-jacobi
    each: { epsOverH: [0, 0.25, 0.5, 0.75, 1] }
    residuals: residuals
    quantity: predicted
    from: &prediction { predicted: { problem: analysis, quantity: radius, reduce: max } }
    tolerance: 0.015

  - id: nipg-sgs-observed
    title: Table IX
    claim: two-level-multigrid/nipg-sgs-observed
    kind: table
    tolerance: 0.015
    columns:
      eps/h: { sets: epsOverH }
      SGS_UL: { quantity: residuals, reduce: factor, with: { smoother: sgs-ul } }
      SGS_LU: { quantity: residuals, reduce: factor, with: { smoother: sgs-lu } }

  - id: nipg-sgs-observed-as-predicted
    title: The measured factors are the Fourier radii
    claim: two-level-multigrid/nipg-sgs-observed
    kind: factor
    tier: full
    each: { smoother: &orders [sgs-ul, sgs-lu], epsOverH: [0.25, 0.5, 0.75, 1] }
    residuals: residuals
    quantity: predicted
    from: *prediction
    tolerance: 0.015

  - id: nipg-sgs-observed-one-cycle
    title: One cycle solves pure convection, in either direction
    claim: two-level-multigrid/nipg-sgs-observed
    kind: value
    with: { epsOverH: 0, cycles: 1 }
    each: { smoother: *orders, b: [1, -1] }
    quantity: after / before
    from: { after: { quantity: residuals, reduce: last }, before: { quantity: residuals, reduce: first } }
    max: 1e-12

  - id: residual-history
    title: The residual falls in every cycle (Figure 10)
    claim: two-level-multigrid/residual-history
    kind: invariant
    tier: full
    quantity: residuals
    monotone: strictly-decreasing
    each: { epsOverH: [0, 1] }
    cases: &methods
      - with: *point-jacobi
      - with: { smoother: sgs-ul }
      - with: { smoother: sgs-lu }

  - id: residual-history-other-meshes
    title: It does so on other meshes too
    claim: two-level-multigrid/residual-history
    kind: invariant
    tier: full
    quantity: residuals
    monotone: strictly-decreasing
    each: { cells: [32, 512, 2048] }
    cases: *methods

  - id: residual-history-mesh-independent
    title: The factor does not depend on the mesh
    claim: two-level-multigrid/residual-history
    kind: factor
    tier: full
    residuals: residuals
    refine: { cells: [32, 128, 512, 2048] }
    spread: 0.015
    cases: *methods

  - id: nipg-radius-curves-measured
    title: The radii for dominant diffusion are measured too
    claim: two-level-multigrid/nipg-radius-curves
    kind: factor
    tier: full
    each: { smoother: *orders, epsOverH: [2, 10, 1000] }
    residuals: residuals
    quantity: predicted
    from: *prediction
    tolerance: 0.015

  - id: unbounded-inverse-peak
    title: Where the sweep's inverse is unbounded, the residual soars
    claim: two-level-multigrid/unbounded-inverse
    kind: value
    tier: full
    with: { penalty: 0, cycles: 40 }
    quantity: peak / before
    from: { peak: { quantity: residuals, reduce: max }, before: { quantity: residuals, reduce: first } }
    cases:
      - { with: &point-wise { partition: point, epsOverH: 0.25 }, min: 1e10 }
      - { with: &cell-wise { partition: cell, epsOverH: 0.15 }, min: 1e4 }

  - id: unbounded-inverse-predicted
    title: Fourier analysis sees nothing wrong there
    claim: two-level-multigrid/unbounded-inverse
    kind: factor
    tier: full
    with: { penalty: 0, cycles: 40 }
    quantity: predicted
    from: *prediction
    max: 0.5
    cases: [{ with: *point-wise }, { with: *cell-wise }]

  - id: unbounded-inverse-contradiction
    title: So prediction and measurement disagree
    claim: two-level-multigrid/unbounded-inverse
    kind: factor
    tier: full
    with: { penalty: 0, cycles: 40 }
    residuals: residuals
    quantity: predicted
    from: *prediction
    tolerance: 0.015
    must: fail
    because: the residual reaches
    cases: [{ with: *point-wise }, { with: *cell-wise }]

  # Beyond the paper, with the tolerance of its Tables VIII and IX.
  - id: other-cycles
    title: Prediction and measurement agree for other smoothers, dampings, coarse matrices and depths
    kind: factor
    tier: full
    with: { cells: 512 }
    residuals: residuals
    quantity: predicted
    from: *prediction
    tolerance: 0.015
    cases:
      - with: { smoother: gs-l }
      - with: { smoother: gs-u, b: -1 }
      - with: { smoother: jacobi, damping: 0.7, pre: 2, post: 1 }
      - with: { smoother: sgs-lu, damping: 0.8, coarse: rediscretised }
      - with: { partition: point, penalty: 0 }
      - with: { levels: 3 }
      - with: { levels: 3, visits: 2 }

  - id: boundary-mode
    title: With the symmetric form and a small penalty, an error at the boundary outlasts every Fourier mode
    kind: factor
    tier: full
    with: { partition: point, smoother: gs-l, sigma: -1, epsOverH: 10 }
    residuals: residuals
    quantity: predicted
    from: *prediction
    tolerance: 0.015
    must: fail
    because: expected the predicted

  # V(1,0)-cycles down to 4 cells. The paper has none; the factors are from an independent recomputation.
  - id: v-cycle-rediscretised
    title: With h mu = 10 on every level, the V-cycle is independent of the mesh
    kind: factor
    tier: full
    with: { coarse: rediscretised }
    residuals: residuals
    tolerance: 0.01
    cases:
      - { with: &seven-levels { cells: 256, levels: 7 }, expect: 0.27 }
      - { with: &nine-levels { cells: 1024, levels: 9 }, expect: 0.28 }

  - id: v-cycle-galerkin
    title: With Galerkin matrices h mu doubles on each level, and the V-cycle slows down and then diverges
    kind: value
    tier: full
    quantity: residuals
    reduce: factor
    tolerance: 0.01
    plot: { curves: [{ x: cycle, y: residuals }], log: true }
    cases:
      - { with: *seven-levels, expect: 0.89 }
      - { with: *nine-levels, expect: 1.15 }

  - id: v-cycle-point-jacobi
    title: Point-wise Jacobi for Baumann-Oden does not carry over to a V-cycle
    kind: factor
    tier: full
    with: { penalty: 0, partition: point, smoother: jacobi, cells: 256, levels: 7 }
    each: { epsOverH: [0, 0.25, 1] }
    residuals: residuals
    max: 1
    must: fail
    because: the cycle is unstable
