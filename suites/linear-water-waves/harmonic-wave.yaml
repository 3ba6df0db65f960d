# yaml-language-server: $schema=../../suite.schema.json
name: linear-water-waves
claims: ../../references/claims/linear-water-waves.json
images: ../../references/images/linear-water-waves
solver: { module: ../../kernels/schemes/linear-water-waves/solver.ts }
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
  dt: 0.1
  end: 1
  snapshots: 1
  keepHistory: false
  flapSpeed: 0
  dirichletSign: corrected
  surfaceLifting: corrected
  amplitude: 0.05
  waves: 2
  heightSign: 1

# (7.1). The height at t = 0 follows from it; (7.2) prints the opposite sign, which is heightSign -1.
exact:
  define: { k: 2*pi*waves/length, omega: sqrt(k*tanh(k*depth)) }
  solution:
    phi: amplitude/omega*cosh(k*(y + depth))/cosh(k*depth)*cos(omega*t - k*x)
    zeta: amplitude*sin(omega*t - k*x)
    w: amplitude*omega*cos(omega*t - k*x)
  satisfies:
    - laplacian(phi)
    - dt(phi) + zeta*cosh(k*(y + depth))/cosh(k*depth)
    - dy(phi) - w*sinh(k*(y + depth))/sinh(k*depth)
    - dt(zeta) - w
functions: { phi0: phi, zeta0: heightSign*zeta }

problems:
  one-step:
    parameters: { dt: 1e-4, end: 1e-4, stage: solve }
  twenty-periods:
    parameters: { end: 50.1, snapshots: 167 }
  near-limit:
    solver: { module: "../../kernels/schemes/linear-water-waves/analysis.ts#nearStepLimit" }
    parameters: { limitShare: 0.95, stepCount: 2000, snapshots: 100 }

checks:
  - id: harmonic-wave
    title: Ten steps of (7.1) with cubics, one Laplace solve to a stage
    kind: exact
    with: { p: 3, mu: 4.2e-5, waves: 1, stage: solve }
    relative: true
    bound: 0.005
    cases:
      - { field: zeta }
      - { field: phi }
      - { field: zeta, with: { heightSign: -1 }, must: fail }
  - id: harmonic-wave-picture
    title: The potential of (7.1) on the random mesh
    kind: image
    field: phi
    with: { p: 2, mu: 7e-5, end: 0, stage: solve }
    view: { edges: true }

  - id: potential-convergence
    claim: linear-water-waves/potential-convergence
    title: Fig. 14, the least-squares slope over h = 1/8, 1/16, 1/24 and 1/32
    kind: value
    tier: full
    problem: one-step
    field: phi
    refine: &meshes { nx: [16, 32, 48, 64], nz: [8, 16, 24, 32] }
    cases:
      - { with: &linear { p: 1, waves: 2, mu: 5e-4 }, min: 1.8 }
      - { with: &quadratic { p: 2, waves: 4, mu: 7e-5 }, min: 2.65 }
      - { with: &cubic { p: 3, waves: 6, mu: 4.2e-5 }, min: 3.45 }
      - { with: { p: 1, dirichletSign: printed }, min: 1.8, must: fail }

  - id: wave-height-convergence
    claim: linear-water-waves/wave-height-convergence
    title: Fig. 15; the slope is the same without recovery
    kind: value
    tier: full
    problem: one-step
    field: zeta
    refine: *meshes
    each: { velocity: [recovered, lifted] }
    min: p + 0.85
    cases: &degrees [{ with: *linear }, { with: *quadratic }, { with: *cubic }]

  - id: velocity-order-lifted
    claim: linear-water-waves/velocity-order
    kind: value
    tier: full
    problem: one-step
    with: { velocity: lifted }
    field: w
    relative: true
    refine: *meshes
    min: p - 0.6
    cases:
      - { with: *linear }
      - { with: *quadratic }
      - { with: *cubic }
      - { with: { p: 1, surfaceLifting: printed }, must: fail }
  - id: velocity-order-gain
    claim: linear-water-waves/velocity-order
    title: Recovery at least halves the error of linear elements
    kind: value
    tier: full
    problem: one-step
    with: { nx: 64, nz: 32 }
    quantity: recovered/lifted
    from:
      recovered: { field: w, relative: true }
      lifted: { field: w, relative: true, with: { velocity: lifted } }
    max: 0.5
  - id: velocity-order-claimed
    claim: linear-water-waves/velocity-order
    title: Recovery does not reach order p + 1
    kind: value
    tier: full
    problem: one-step
    field: w
    relative: true
    refine: *meshes
    min: p + 0.7
    must: fail
    cases: *degrees
  - id: velocity-order-pinned
    claim: linear-water-waves/velocity-order
    title: Our slopes with recovery; on square cells, those of an independent program
    kind: value
    tier: full
    problem: one-step
    field: w
    relative: true
    refine: *meshes
    tolerance: 0.02
    cases:
      - { with: *linear, expect: 1.145 }
      - { with: *quadratic, expect: 1.416 }
      - { with: *cubic, expect: 2.134 }
      - { with: *linear, each: { perturbation: [0] }, expect: 1.21 }
      - { with: *quadratic, each: { perturbation: [0] }, expect: 1.86 }
      - { with: *cubic, each: { perturbation: [0] }, expect: 2.13 }

  - id: twenty-periods
    claim: linear-water-waves/twenty-periods
    title: Fig. 16, as the median over five meshes
    kind: value
    tier: full
    problem: twenty-periods
    quantity: max(min(e, low), min(max(e, low), high))
    cases:
      - with: &one { p: 1, mu: 5e-4 }
        from: &amplitudes
          low:
            quantity: &low "max(min(a, b), min(c, d))"
            from: &four-amplitudes
              a:
                {
                  with: { seed: 1 },
                  <<: &amplitude { quantity: amplitudeRatio, probe: &wave ./probes.ts#travellingWave, reduce: last },
                }
              b: { with: { seed: 2 }, <<: *amplitude }
              c: { with: { seed: 3 }, <<: *amplitude }
              d: { with: { seed: 4 }, <<: *amplitude }
          high: { quantity: &high "min(max(a, b), max(c, d))", from: *four-amplitudes }
          e: { with: { seed: 5 }, <<: *amplitude }
        min: 0.4
        max: 0.7
      - { with: &two { p: 2, mu: 7e-5 }, from: *amplitudes, min: 0.87, max: 0.99 }
      - { with: &three { p: 3, mu: 4.2e-5 }, from: *amplitudes, min: 0.93, max: 0.98 }
      - with: *one
        from: &leads
          low:
            quantity: *low
            from: &four-leads
              a: { with: { seed: 1 }, <<: &lead { quantity: phaseLead, probe: *wave, reduce: last } }
              b: { with: { seed: 2 }, <<: *lead }
              c: { with: { seed: 3 }, <<: *lead }
              d: { with: { seed: 4 }, <<: *lead }
          high: { quantity: *high, from: *four-leads }
          e: { with: { seed: 5 }, <<: *lead }
        max: -0.3
      - { with: *two, from: *leads, expect: 0, tolerance: 0.45 }
      - { with: *three, from: *leads, expect: 0, tolerance: 0.2 }
  - id: twenty-periods-outliers
    claim: linear-water-waves/twenty-periods
    title: Of those 30 figures, three lie outside the bounds
    kind: value
    tier: full
    problem: twenty-periods
    tolerance: 0.005
    cases:
      - { <<: *amplitude, with: { <<: *one, seed: 1 }, expect: 0.715 }
      - { <<: *amplitude, with: { <<: *two, seed: 3 }, expect: 1.097 }
      - <<: *lead
        with: { <<: *two, seed: 5 }
        expect: -0.597
        plot: { xLabel: t, curves: [{ y: phaseLead, name: p = 2 }, { y: phaseLead, name: p = 3, with: *three }] }

  # Each on the first mesh where no mode grows.
  - id: rk4-step-limit-below
    claim: linear-water-waves/rk4-step-limit
    title: 2000 steps of 0.95 times the limit stay within twice the first amplitude
    kind: value
    tier: full
    problem: near-limit
    quantity: max(crest, -trough)
    from:
      crest: { field: zeta, statistic: max, reduce: max }
      trough: { field: zeta, statistic: min, reduce: min }
    max: 2*amplitude
    cases: &stable [{ with: *one }, { with: *two }, { with: { <<: *three, seed: 2 } }]
  - id: rk4-step-limit-above
    claim: linear-water-waves/rk4-step-limit
    title: At 1.05 times the limit the run stops, and says when and where
    kind: value
    tier: full
    problem: near-limit
    with: { limitShare: 1.05 }
    field: zeta
    statistic: max
    max: 2*amplitude
    must: stop
    because: blown up
    cases: *stable

benchmarks:
  - id: laplace-stages
    title: One RK4 step with four solves by the factored Laplace matrix, on 40×20 bicubic cells
    kernel: &kernel { module: "../../kernels/schemes/linear-water-waves/solver.ts#benchmark" }
    with: { p: 3, mu: 4.2e-5, nx: 40, nz: 20, stage: solve }
    unit: unknowns
    output: &afterOneStep { error: { field: zeta, relative: true, max: 1e-3 } }
  - id: matrix-stages
    title: The same step with four products by the Dirichlet-to-Neumann matrix
    kernel: *kernel
    with: { p: 3, mu: 4.2e-5, nx: 40, nz: 20 }
    unit: unknowns
    output: *afterOneStep
