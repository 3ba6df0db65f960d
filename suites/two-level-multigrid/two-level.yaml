# yaml-language-server: $schema=../../suite.schema.json
# Fourier analysis of the two-level cycle: section 4.3 of van Raalte and Hemker (2005).
version: 1
name: two-level-multigrid
claims: ../../references/claims/two-level-multigrid.json
solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#cycleSpectrum" }
parameters:
  cells: 16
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
  frequencies: 256
  lowest: 1e-4
  powers: 0
problems:
  curve:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#radiusCurve" }
    parameters: { first: 0, last: 1, steps: 20 }

checks:
  - id: bo-jacobi-radius
    title: Table IV
    claim: two-level-multigrid/bo-jacobi-radius
    kind: table
    with: { penalty: 0, partition: point, smoother: jacobi }
    tolerance: 0.001
    columns:
      eps/h: { sets: epsOverH }
      rho: { quantity: radius, reduce: max }

  - id: nipg-sgs-radius
    title: Table V
    claim: two-level-multigrid/nipg-sgs-radius
    kind: table
    tolerance: 0.001
    columns: &both-orders
      eps/h: { sets: epsOverH }
      rho SGS_UL: { quantity: radius, reduce: max, with: { smoother: sgs-ul } }
      rho SGS_LU: { quantity: radius, reduce: max, with: { smoother: sgs-lu } }

  - id: nipg-sgs-radius-rediscretised
    title: A coarse matrix with mu = 10/H does not give Table V
    claim: two-level-multigrid/nipg-sgs-radius
    kind: table
    tier: full
    with: { coarse: rediscretised }
    tolerance: 0.001
    columns: *both-orders
    must: fail
    because: 8 of 10 figures miss

  # The paper's operator for the residual, L M_REL M_CGC L^-1, smooths after the correction.
  - id: bo-jacobi-norms
    title: Table VI
    claim: two-level-multigrid/bo-jacobi-norms
    kind: table
    tier: full
    with: { penalty: 0, partition: point, smoother: jacobi, pre: 0, post: 1, powers: 3 }
    reduce: max
    tolerance: 0.002
    relativeTolerance: 0.001
    columns:
      eps/h: { sets: epsOverH }
      k=1: { quantity: norm1 }
      k=2: { quantity: norm2 }
      k=3: { quantity: norm3 }

  - id: nipg-sgs-norms
    title: Table VII
    claim: two-level-multigrid/nipg-sgs-norms
    kind: table
    tier: full
    with: { pre: 0, post: 1, powers: 2 }
    reduce: max
    tolerance: 0.002
    columns:
      eps/h: { sets: epsOverH }
      UL k=1: { quantity: norm1, with: { smoother: sgs-ul } }
      UL k=2: { quantity: norm2, with: { smoother: sgs-ul } }
      LU k=1: { quantity: norm1, with: { smoother: sgs-lu } }
      LU k=2: { quantity: norm2, with: { smoother: sgs-lu } }

  - id: bo-radius-curves-jacobi
    title: Without a penalty, Jacobi converges well point-wise, and cell-wise only if convection dominates
    claim: two-level-multigrid/bo-radius-curves
    kind: value
    tier: full
    with: { penalty: 0, smoother: jacobi }
    quantity: radius
    reduce: max
    cases:
      - { with: { partition: point }, each: { epsOverH: [0, 0.05, 0.1] }, max: 0.81 }
      - {
          with: { partition: point },
          each: { epsOverH: [0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.75, 1] },
          max: 0.5,
        }
      - { with: { partition: cell }, each: { epsOverH: [0, 0.05, 0.1] }, max: 0.6 }
      - { with: { partition: cell }, each: { epsOverH: [0.5, 0.6, 0.75, 1] }, min: 0.9 }

  - id: bo-radius-curves-sgs
    title: Without a penalty, each symmetric Gauss-Seidel method has a small radius in part of the range only
    claim: two-level-multigrid/bo-radius-curves
    kind: value
    tier: full
    with: { penalty: 0, partition: cell }
    quantity: radius
    reduce: max
    cases:
      - { each: { smoother: &orders [sgs-ul, sgs-lu], epsOverH: [0, 0.05, 0.1, 0.15, 0.2, 0.25] }, max: 1 - 1e-6 }
      - { each: { smoother: *orders, epsOverH: [0.3, 0.4, 0.5, 0.6, 0.75, 1] }, min: 1 + 1e-6 }
      - { each: { smoother: *orders, epsOverH: [0.35] }, min: 20 }
      - { with: { partition: point }, each: { smoother: *orders, epsOverH: [0.6, 0.75, 1] }, max: 0.1 }

  - id: bo-radius-curves
    title: Point-wise Jacobi converges for every eps/h (Figure 8)
    claim: two-level-multigrid/bo-radius-curves
    kind: value
    tier: full
    problem: curve
    with: { penalty: 0, partition: point, smoother: jacobi }
    quantity: radius
    max: 0.81
    plot: &curves
      xLabel: eps/h
      yLabel: two-level radius, cut off at 2
      curves:
        - {
            name: cell-wise Jacobi,
            x: ratio,
            y: &clipped "min(radius, 2)",
            with: { partition: cell, smoother: jacobi },
          }
        - { name: cell-wise SGS_UL, x: ratio, y: *clipped, with: { partition: cell, smoother: sgs-ul } }
        - { name: cell-wise SGS_LU, x: ratio, y: *clipped, with: { partition: cell, smoother: sgs-lu } }
        - { name: point-wise Jacobi, x: ratio, y: *clipped, with: { partition: point, smoother: jacobi } }
        - { name: point-wise SGS_UL, x: ratio, y: *clipped, with: { partition: point, smoother: sgs-ul } }
        - { name: point-wise SGS_LU, x: ratio, y: *clipped, with: { partition: point, smoother: sgs-lu } }

  - id: nipg-radius-curves
    title: With the penalty, cell-wise SGS stays below 0.3 up to eps/h = 1 (Figure 9)
    claim: two-level-multigrid/nipg-radius-curves
    kind: value
    tier: full
    problem: curve
    quantity: radius
    max: 0.3
    cases:
      - { with: { smoother: sgs-ul }, plot: *curves }
      - { with: { smoother: sgs-lu } }

  - id: nipg-radius-curves-diffusive
    title: It also does so on the way to pure diffusion
    claim: two-level-multigrid/nipg-radius-curves
    kind: factor
    tier: full
    quantity: radius
    reduce: max
    max: 0.3
    cases:
      - { each: { smoother: *orders, epsOverH: [2, 10] } }
      - { each: { smoother: *orders, epsOverH: [1000] }, expect: 0.274, tolerance: 0.003 }

benchmarks:
  - id: two-level-symbols
    title: The 8x8 symbols of a cycle, with their eigenvalues and three 2-norms
    kernel: { module: "../../kernels/schemes/two-level-multigrid/benchmarks.ts#symbols" }
    with: { penalty: 0, partition: point, smoother: jacobi, pre: 0, post: 1, powers: 3 }
    unit: frequencies
    output:
      radius: { quantity: radius, reduce: max, expect: 0.435, tolerance: 0.001 }
      norm: { quantity: norm3, reduce: max, expect: 0.343, tolerance: 0.002 }
