# yaml-language-server: $schema=../../suite.schema.json
name: linear-water-waves
claims: ../../references/claims/linear-water-waves.json
images: ../../references/images/linear-water-waves
solver: { module: "../../kernels/schemes/linear-water-waves/analysis.ts#systemMatrices" }
parameters:
  length: 2
  depth: 1
  nx: 20
  nz: 10
  periodic: true
  perturbation: 0.3
  distortion: 0
  grading: 1
  seed: 1
  p: 1
  family: Q
  eta: 5
  velocity: recovered
  patch: 2
  degreeRatio: 2
  patchFamily: Q
  mu: 5e-4
  surfaceEta: 3
  stage: matrix
  flapSpeed: 0
  dirichletSign: corrected
  surfaceLifting: corrected
  seeds: 5
  waves: 2

problems:
  undamped:
    parameters: { velocity: lifted, mu: 0 }
  laplace:
    solver: { module: "../../kernels/schemes/linear-water-waves/analysis.ts#laplaceMatrix" }
    parameters: { stage: solve }

checks:
  - id: spd-matrix
    claim: linear-water-waves/spd-matrix
    kind: value
    problem: laplace
    probe: "./probes.ts#definiteness"
    cases:
      - { quantity: asymmetry, max: 1e-12 }
      - { quantity: leastPivot, min: 1e-12 }
      - { quantity: abs(velocityOfConstant), max: 1e-9 }
      - { with: { eta: 0.5 }, quantity: leastPivot, min: 1e-12, must: fail }
  - id: spd-matrix-degrees
    claim: linear-water-waves/spd-matrix
    kind: value
    tier: full
    problem: laplace
    probe: "./probes.ts#definiteness"
    each: { p: [2, 3] }
    cases:
      - { quantity: asymmetry, max: 1e-12 }
      - { quantity: leastPivot, min: 1e-12 }
      - { quantity: abs(velocityOfConstant), max: 1e-9 }
      - { with: { velocity: lifted }, quantity: abs(velocityOfConstant), max: 1e-9 }

  - id: dispersion
    claim: linear-water-waves/dispersion
    title: Figs. 2 and 3, on square cells and on five random meshes
    kind: value
    tier: full
    problem: undamped
    probe: "./spectra.ts#physicalMode"
    quantity: frequencyError
    cases:
      - { with: { p: 1, perturbation: 0, seeds: 1 }, min: -0.13, max: -0.07 }
      - { with: { p: 2, perturbation: 0, seeds: 1 }, min: -0.015, max: -0.007 }
      - { with: { p: 3, perturbation: 0, seeds: 1 }, min: -0.0011, max: -0.0004 }
      - { with: { p: 1 }, min: -0.13, max: -0.07 }
      - { with: { p: 2 }, min: -0.015, max: -0.007 }
      - with: { p: 3 }
        min: -0.0011
        max: -0.0004
        plot:
          curves:
            - { x: cellsPerWave, y: abs(frequencyErrors), name: p = 1, with: { p: 1 } }
            - { x: cellsPerWave, y: abs(frequencyErrors), name: p = 2, with: { p: 2 } }
            - { x: cellsPerWave, y: abs(frequencyErrors), name: p = 3 }
          log: true
  - id: dispersion-recovered
    claim: linear-water-waves/dispersion
    title: Fig. 10
    kind: value
    tier: full
    probe: "./spectra.ts#physicalMode"
    with: &cubic { p: 3, mu: 4.2e-5 }
    quantity: frequencyError
    expect: 0
    tolerance: 0.002

  - id: random-mesh-instability
    claim: linear-water-waves/random-mesh-instability
    title: Figs. 4 and 5 for linear elements; the velocity from the numerical flux has no such modes
    kind: value
    problem: undamped
    probe: "./spectra.ts#stability"
    cases:
      - &neutral { with: { perturbation: 0, seeds: 1 }, quantity: growth, max: 1e-9 }
      - &growing { quantity: medianGrowth, min: 0.003, max: 0.15 }
      - { with: { velocity: flux, seeds: 1 }, quantity: growth, max: 1e-9 }
  - id: random-mesh-instability-degrees
    claim: linear-water-waves/random-mesh-instability
    kind: value
    tier: full
    problem: undamped
    probe: "./spectra.ts#stability"
    each: { p: [2, 3] }
    cases: [*neutral, *growing]

  - id: stabilised-spectrum-lifted
    claim: linear-water-waves/stabilised-spectrum
    title: Fig. 6, without recovery
    kind: value
    tier: full
    probe: "./spectra.ts#stability"
    with: { velocity: lifted }
    quantity: stableMeshes
    cases:
      - { each: { p: [2, 3] }, min: 3 }
      - { with: { p: 1 }, min: 3, must: fail }
      - { with: { p: 1 }, expect: 2, tolerance: 0 }
    plot:
      curves:
        - { x: re, y: im, style: dots, name: without damping, with: { mu: 0 } }
        - { x: re, y: im, style: dots, name: with damping }
      xLabel: Re s
      yLabel: Im s
  - id: stabilised-spectrum-recovered
    claim: linear-water-waves/stabilised-spectrum
    title: Fig. 7; for cubics, the paper's mu is too small for most of our meshes
    kind: value
    tier: full
    probe: "./spectra.ts#stability"
    quantity: stableMeshes
    cases:
      - { with: &linear { p: 1, mu: 5e-4 }, min: 3 }
      - { with: &quadratic { p: 2, mu: 7e-5 }, min: 3 }
      - { with: *cubic, min: 3, must: fail }
      - { with: *cubic, expect: 1, tolerance: 0 }
  - id: stabilised-spectrum-milder
    claim: linear-water-waves/stabilised-spectrum
    title: It is enough where the vertices move half as far
    kind: value
    tier: full
    probe: "./spectra.ts#stability"
    with: { perturbation: 0.15 }
    quantity: stableMeshes
    min: 3
    cases: &degrees [{ with: *linear }, { with: *quadratic }, { with: *cubic }]
  - id: stabilised-spectrum-decay
    claim: linear-water-waves/stabilised-spectrum
    title: A resolved wave decays at the rate of the damped equations
    kind: value
    tier: full
    probe: "./spectra.ts#physicalMode"
    with: { perturbation: 0, seeds: 1 }
    quantity: decay
    expect: mu*(2*pi*waves/length)^2/2
    relativeTolerance: 0.15
    cases: *degrees

  - id: stabilisation-constant
    claim: linear-water-waves/stabilisation-constant
    title: Fig. 8; the largest over five meshes, as a multiple of the printed mu
    kind: value
    tier: full
    probe: "./spectra.ts#leastDamping"
    quantity: largestMu/mu
    cases:
      - { with: *linear, min: 0.2, max: 5 }
      - { with: *quadratic, min: 0.2, max: 5 }
      - { with: *cubic, min: 0.2, max: 5 }
  - id: stabilisation-constant-trend
    claim: linear-water-waves/stabilisation-constant
    title: The median for p = 1 over that for a higher degree
    kind: value
    tier: full
    quantity: linear/higher
    from:
      linear: { probe: "./spectra.ts#leastDamping", quantity: medianMu, with: *linear }
      higher: { probe: "./spectra.ts#leastDamping", quantity: medianMu }
    min: 1
    cases: [{ with: *quadratic }, { with: *cubic }]

  - id: rk4-step-limit
    claim: linear-water-waves/rk4-step-limit
    title: Figs. 11-13, each on the first mesh where no mode grows
    kind: value
    tier: full
    probe: "./spectra.ts#stability"
    with: { seeds: 1 }
    quantity: stepLimit
    relativeTolerance: 0.15
    cases:
      - { with: { p: 1, mu: 5e-4, seed: 1 }, expect: 0.82 }
      - { with: { p: 2, mu: 7e-5, seed: 1 }, expect: 0.48 }
      - { with: { p: 3, mu: 4.2e-5, seed: 2 }, expect: 0.36 }
