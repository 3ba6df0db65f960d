# yaml-language-server: $schema=../../suite.schema.json
# The two-level analysis of Section 4.3 and Appendix A. Every predicted factor is also measured.
version: 1
name: h-multigrid
claims: ../../references/claims/h-multigrid.json
solver: { module: "../../kernels/schemes/h-multigrid/analysis.ts#spectra" }
parameters:
  sigma: 1
  Re: 1
  eta: 2
  smoother: EXI
  lambda: 0.14
  coarse: linear
  frequencies: 26
  # For running the iteration
  part: cycle
  batch: 10
  batches: 60
problems:
  stencil: { solver: { module: "../../kernels/schemes/h-multigrid/analysis.ts#slabStencil" } }
  decay: { solver: { module: "../../kernels/schemes/h-multigrid/two-level.ts#decay" } }

checks:
  - id: stencil
    claim: h-multigrid/stencil
    kind: value
    problem: stencil
    probe: ./probes.ts#stencilMisfit
    quantity: misfit
    expect: 0
    tolerance: 1e-12
  - id: second-order-stability
    claim: h-multigrid/second-order
    kind: value
    tier: full
    problem: stencil
    with: { frequencies: 101 }
    each: { sigma: [0.01, 1, 100, 1e4], Re: [0.01, 1, 100] }
    quantity: radius
    max: 1.00000001

  - id: exi-steady
    title: Table 1
    claim: h-multigrid/exi-steady
    kind: table
    with: &exi-steady { smoother: EXI, sigma: 100 }
    tolerance: 0.0011
    columns: &predicted
      Re_h: { sets: Re }
      dtau/dt: { sets: lambda }
      rho smoother: { quantity: smootherRadius }
      rho two-level: { quantity: radius }
  - id: exi-steady-dense
    claim: h-multigrid/exi-steady
    kind: table
    tier: full
    with: { <<: *exi-steady, frequencies: 1000 }
    tolerance: 0.008
    columns: *predicted
  - id: exi-steady-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/exi-steady
    kind: table
    tier: full
    problem: decay
    with: *exi-steady
    tolerance: 0.002
    columns: &measured
      Re_h: { sets: Re }
      dtau/dt: { sets: lambda }
      rho smoother: { quantity: measured, probe: "./probes.ts#lateFactor", with: { part: smoother, batch: 50 } }
      rho two-level: { quantity: measured, probe: "./probes.ts#lateFactor", with: { batch: 20 } }

  - id: exv-steady
    title: Table 2
    claim: h-multigrid/exv-steady
    kind: table
    tier: full
    with: &exv-steady { smoother: EXV, sigma: 100 }
    tolerance: 0.0011
    columns: *predicted
  - id: exv-steady-dense
    claim: h-multigrid/exv-steady
    kind: table
    tier: full
    with: { <<: *exv-steady, frequencies: 1000 }
    tolerance: 0.008
    columns: *predicted
  - id: exv-steady-sampling
    title: The 51 frequencies that the text implies do not give the table
    claim: h-multigrid/exv-steady
    kind: table
    tier: full
    with: { <<: *exv-steady, frequencies: 51 }
    tolerance: 0.0011
    columns: *predicted
    must: fail
  - id: exv-steady-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/exv-steady
    kind: table
    tier: full
    problem: decay
    with: *exv-steady
    tolerance: 0.002
    columns: *measured

  - id: exi-unsteady
    title: Table 3
    claim: h-multigrid/exi-unsteady
    kind: table
    tier: full
    with: &exi-unsteady { smoother: EXI, sigma: 1 }
    tolerance: 0.0011
    columns: *predicted
  - id: exi-unsteady-dense
    claim: h-multigrid/exi-unsteady
    kind: table
    tier: full
    with: { <<: *exi-unsteady, frequencies: 1000 }
    tolerance: 0.008
    columns: *predicted
  - id: exi-unsteady-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/exi-unsteady
    kind: table
    tier: full
    problem: decay
    with: *exi-unsteady
    tolerance: 0.002
    columns: *measured

  - id: exv-unsteady
    title: Table 4
    claim: h-multigrid/exv-unsteady
    kind: table
    tier: full
    with: &exv-unsteady { smoother: EXV, sigma: 1 }
    tolerance: 0.0011
    columns: *predicted
  - id: exv-unsteady-dense
    claim: h-multigrid/exv-unsteady
    kind: table
    tier: full
    with: { <<: *exv-unsteady, frequencies: 1000 }
    tolerance: 0.008
    columns: *predicted
  - id: exv-unsteady-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/exv-unsteady
    kind: table
    tier: full
    problem: decay
    with: *exv-unsteady
    tolerance: 0.002
    columns: *measured

  - id: constant-coarse-advection
    title: Table A.1
    claim: h-multigrid/constant-coarse-advection
    kind: table
    tier: full
    with: &constant-coarse-advection { smoother: EXI, coarse: constant }
    tolerance: 0.0011
    columns: &appendix-predicted
      Re_h: { sets: Re }
      dtau/dt: { sets: lambda }
      sigma: { sets: sigma }
      rho smoother: { quantity: smootherRadius }
      rho two-level: { quantity: radius }
  - id: constant-coarse-advection-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/constant-coarse-advection
    kind: table
    tier: full
    problem: decay
    with: *constant-coarse-advection
    tolerance: 0.002
    columns: &appendix-measured
      Re_h: { sets: Re }
      dtau/dt: { sets: lambda }
      sigma: { sets: sigma }
      rho smoother: { quantity: measured, probe: "./probes.ts#lateFactor", with: { part: smoother, batch: 50 } }
      rho two-level: { quantity: measured, probe: "./probes.ts#lateFactor", with: { batch: 20 } }

  - id: constant-coarse-diffusion
    title: Table A.2
    claim: h-multigrid/constant-coarse-diffusion
    kind: table
    tier: full
    with: &constant-coarse-diffusion { smoother: EXV, coarse: constant }
    tolerance: 0.0011
    columns: *appendix-predicted
  - id: constant-coarse-diffusion-measured
    title: The same radii, by running the smoother and the cycle
    claim: h-multigrid/constant-coarse-diffusion
    kind: table
    tier: full
    problem: decay
    with: *constant-coarse-diffusion
    tolerance: 0.002
    columns: *appendix-measured

  - id: smoothing-factor
    claim: h-multigrid/smoothing-factor
    kind: value
    tier: full
    with: { frequencies: 251 }
    quantity: smoothing
    tolerance: 0.003
    cases: &smoothing
      - { with: &figure2 { smoother: EXI, sigma: 100, Re: 100, lambda: 0.018 }, expect: 0.764 }
      - { with: &figure3 { smoother: EXV, sigma: 100, Re: 0.01, lambda: 8e-5 }, expect: 0.801 }
      - { with: &figure4 { smoother: EXI, sigma: 1, Re: 100, lambda: 1.6 }, expect: 0.799 }
      - { with: &figure5 { smoother: EXV, sigma: 1, Re: 0.01, lambda: 0.008 }, expect: 0.801 }
  - id: smoothing-factor-measured
    claim: h-multigrid/smoothing-factor
    kind: value
    tier: full
    problem: decay
    with: { part: high }
    probe: ./probes.ts#lateFactor
    quantity: measured
    tolerance: 0.003
    cases: *smoothing
  - id: spectra
    title: Figures 2-5, the eigenvalues in the unit disc
    kind: value
    tier: full
    with: { frequencies: 51 }
    quantity: sqrt(cycleRe^2 + cycleIm^2)
    max: 0.76
    cases: [{ with: *figure2 }, { with: *figure3 }, { with: *figure4 }, { with: *figure5 }]
    plot:
      equalAxes: true
      xLabel: real part
      yLabel: imaginary part
      curves:
        - { name: "smoother, low", x: lowRe, y: lowIm, style: dots }
        - { name: "smoother, high", x: highRe, y: highIm, style: dots }
        - { name: two-level, x: cycleRe, y: cycleIm, style: dots }

defects:
  - id: no-melson-correction
    file: ../../kernels/schemes/h-multigrid/level.ts
    text: "1 - viscous[cell]"
    replacement: "0"
    checks: [exi-steady]
  - id: restriction-not-halved
    file: ../../kernels/schemes/h-multigrid/transfer.ts
    text: "(block) => block.transpose())"
    replacement: "(block) => block.transpose().mul(2))"
    checks: [exi-steady]
  - id: children-swapped
    file: ../../kernels/core/mesh/nested-meshes.ts
    text: "(x + place[d]) / 2"
    replacement: "(x + 1 - place[d]) / 2"
    checks: [exi-steady]
  - id: eta-doubled
    file: ../../kernels/schemes/h-multigrid/scalar.ts
    text: "diffusion: { eta,"
    replacement: "diffusion: { eta: 2 * eta,"
    checks: [stencil]
  - id: galerkin-coarse-operator
    file: ../../kernels/schemes/h-multigrid/analysis.ts
    text: "levelMatrix(levels[1], stride)"
    replacement: >-
      matrixOf(whole.length, whole.length, (out, unit) => { transfers[0].addProlonged(fine.u.fill(0), unit);
      fine.evaluate(); transfers[0].restrictResidual(out, fine.residual); })
    checks: [exv-unsteady-dense]
  - id: global-lifting-sign
    file: ../../kernels/core/dg/modal/viscous-kernels.ts
    text: "record.inverses[q], 1, global"
    replacement: "record.inverses[q], -1, global"
    checks: [stencil]
