# yaml-language-server: $schema=../../suite.schema.json
# Fourier analysis of the operator and of the smoothers: sections 3 to 4.2 of van Raalte and Hemker (2005).
version: 1
name: two-level-multigrid
claims: ../../references/claims/two-level-multigrid.json
parameters:
  cells: 16
  distortion: 0
  epsOverH: 1
  b: 1
  sigma: 1
  penalty: 10 # h mu
  partition: cell
  smoother: sgs-ul
  damping: 1
problems:
  operator:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#operatorSpectrum" }
    parameters: { penalty: 0, frequencies: 512, lowest: 0 }
  smoother:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#smootherSpectrum" }
    parameters: { frequencies: 256, lowest: 1e-4 }
  growth:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#growthCurves" }
    parameters: { cells: 4, first: 0.01, last: 1, steps: 99 }
  coarse:
    solver: { module: "../../kernels/schemes/two-level-multigrid/analysis.ts#coarseStencil" }
    parameters: { levels: 2, coarse: galerkin }

checks:
  - id: operator-spectrum
    title: No eigenvalue of L_C or L_D has a negative real part (Figure 1)
    claim: two-level-multigrid/operator-spectrum
    kind: value
    problem: operator
    quantity: re
    reduce: min
    min: -1e-12
    plot: { curves: [{ x: re, y: im, style: dots }, { x: re, y: -im, style: dots }], equalAxes: true }
    cases: &operators
      - with: { epsOverH: 0 }
      - with: { b: 0 }

  - id: operator-spectrum-constants
    title: Both operators map a constant to zero
    claim: two-level-multigrid/operator-spectrum
    kind: value
    problem: operator
    probe: ./probes.ts#onConstant
    quantity: abs(image)
    max: 1e-13
    cases: *operators

  - id: operator-spectrum-extent
    title: The largest moduli, and the negative eigenvalues of the symmetric form
    claim: two-level-multigrid/operator-spectrum
    kind: value
    problem: operator
    quantity: sqrt(re^2 + im^2)
    reduce: max
    tolerance: 0.005
    cases:
      - { with: { epsOverH: 0 }, expect: 1.090 }
      - { with: { b: 0 }, expect: 2.000 }
      - { with: { b: 0, sigma: -1 }, quantity: re, reduce: min, expect: -2.40, tolerance: 0.01 }

  - id: smoother-spectra-mixed
    title: At eps/h = 1, only cell-wise smoothers without a penalty amplify (Figures 2-5)
    claim: two-level-multigrid/smoother-spectra-mixed
    kind: value
    tier: full
    problem: smoother
    quantity: sqrt(re^2 + im^2)
    reduce: max
    plot: &spectrum
      xLabel: real part
      yLabel: imaginary part
      equalAxes: true
      curves:
        - { name: low frequencies, x: lowRe, y: lowIm, style: dots }
        - { name: high frequencies, x: highRe, y: highIm, style: dots }
        - { name: unit circle, x: cos(2*theta), y: sin(2*theta) }
    cases:
      - { with: { partition: cell, penalty: 0, smoother: jacobi }, expect: 1.045, tolerance: 0.01 }
      - { with: { partition: cell, penalty: 0, smoother: sgs-ul }, expect: 2.133, tolerance: 0.01 }
      - { with: { partition: cell, penalty: 10 }, each: { smoother: [jacobi, sgs-ul] }, max: 1 + 1e-6 }
      - { with: { partition: point }, each: { penalty: [0, 10], smoother: [jacobi, sgs-ul] }, max: 1 + 1e-6 }

  - id: smoother-spectra-mixed-smoothing
    title: The smoothing factors of point-wise SGS_UL
    claim: two-level-multigrid/smoother-spectra-mixed
    kind: factor
    tier: full
    problem: smoother
    with: { partition: point }
    quantity: sqrt(highRe^2 + highIm^2)
    reduce: max
    tolerance: 0.005
    cases:
      - { with: { penalty: 0 }, expect: 0.131 }
      - { with: { penalty: 10 }, expect: 0.123 }

  - id: smoother-spectra-convection
    title: Without diffusion, cell-wise SGS is exact and point-wise Jacobi diverges (Figures 6, 7)
    claim: two-level-multigrid/smoother-spectra-convection
    kind: value
    tier: full
    problem: smoother
    with: { epsOverH: 0 }
    quantity: sqrt(re^2 + im^2)
    reduce: max
    plot: *spectrum
    cases:
      - { with: { partition: cell, smoother: sgs-ul }, max: 1e-8 }
      - { with: { partition: cell, smoother: jacobi }, max: 1 + 1e-6 }
      - { with: { partition: point, smoother: sgs-ul }, max: 1 + 1e-6 }
      - { with: { partition: point, smoother: jacobi }, expect: 2.96, tolerance: 0.02 }

  - id: unbounded-inverse
    title: Where rho(D^-1 L) passes 1
    claim: two-level-multigrid/unbounded-inverse
    kind: table
    tier: full
    problem: growth
    tolerance: 0.02
    columns:
      partition: { sets: partition }
      h*mu: { sets: penalty }
      transition eps/h: { probe: ./probes.ts#transition, quantity: transition }
    plot:
      xLabel: eps/h
      yLabel: rho(D^-1 L)
      curves:
        - { name: point-wise BO, x: ratio, y: forward, with: { partition: point, penalty: 0 } }
        - { name: point-wise NIPG, x: ratio, y: forward, with: { partition: point, penalty: 10 } }
        - { name: cell-wise BO, x: ratio, y: forward, with: { partition: cell, penalty: 0 } }
        - { name: cell-wise NIPG, x: ratio, y: forward, with: { partition: cell, penalty: 10 } }

  - id: unbounded-inverse-cured
    title: With the penalty, both cell-wise sweeps have a bounded inverse
    claim: two-level-multigrid/unbounded-inverse
    kind: value
    tier: full
    problem: growth
    quantity: max(forward, backward)
    max: 1 - 1e-9

  - id: galerkin-identity
    title: Rediscretising gives the Galerkin matrix only if mu keeps its value
    claim: two-level-multigrid/galerkin-identity
    kind: value
    problem: coarse
    quantity: abs(stencil - galerkin)
    from: { galerkin: { quantity: stencil, with: { coarse: galerkin } } }
    reduce: max
    cases:
      - { with: { penalty: 0, coarse: rediscretised }, max: 1e-12 }
      - { with: { penalty: 10, coarse: same-mu }, max: 1e-12 }
      - { with: { penalty: 10, coarse: rediscretised }, min: 1 }

  - id: galerkin-identity-as-printed
    title: The identity fails for NIPG with mu = 10/H
    claim: two-level-multigrid/galerkin-identity
    kind: value
    problem: coarse
    with: { penalty: 10, coarse: rediscretised }
    quantity: abs(stencil - galerkin)
    from: { galerkin: { quantity: stencil, with: { coarse: galerkin } } }
    reduce: max
    max: 1e-12
    must: fail
    because: expected at most
