# yaml-language-server: $schema=../../suite.schema.json
name: linear-water-waves
claims: ../../references/claims/linear-water-waves.json
images: ../../references/images/linear-water-waves
solver: { module: ../../kernels/schemes/linear-water-waves/solver.ts }
parameters:
  length: 10
  depth: 1
  nx: 100
  nz: 10
  periodic: false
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
  end: 20
  snapshots: 1
  keepHistory: false
  flapSpeed: -0.02
  dirichletSign: corrected
  surfaceLifting: corrected
  flapFrequency: 1.8138

# The flap's speed is inward, so -0.02 is the paper's g_N = 0.02 (1 + z) sin(1.8138 t) along the outward normal.
exact: { name: wave-maker, with: { length: length, speed: flapSpeed, frequency: flapFrequency } }

checks:
  - id: wave-maker-short
    title: A basin of length 2, up to the first reflection
    kind: exact
    field: zeta
    relative: true
    with: { length: 2, nx: 20, end: 6, p: 2, mu: 7e-5 }
    bound: 0.05

  - id: wave-maker-t20
    claim: linear-water-waves/wave-maker-t20
    title: Fig. 17
    kind: exact
    tier: full
    field: zeta
    relative: true
    cases:
      - { with: &quadratic { p: 2, mu: 7e-5 }, bound: 0.05 }
      - { with: &cubic { p: 3, mu: 4.2e-5 }, bound: 0.02 }
  - id: wave-maker-t20-linear
    claim: linear-water-waves/wave-maker-t20
    kind: value
    tier: full
    quantity: linear/max(quadratic, cubic)
    from:
      linear: { field: zeta, relative: true }
      quadratic: { field: zeta, relative: true, with: *quadratic }
      cubic: { field: zeta, relative: true, with: *cubic }
    min: 1

  - id: wave-maker-t38
    claim: linear-water-waves/wave-maker-t38
    title: Fig. 18
    kind: exact
    tier: full
    field: zeta
    relative: true
    with: { end: 38.2 }
    cases:
      - { with: *quadratic, bound: 0.08 }
      - { with: *cubic, bound: 0.03 }
  - id: wave-maker-t38-crest
    claim: linear-water-waves/wave-maker-t38
    kind: value
    tier: full
    field: zeta
    at: [length]
    with: { end: 38.2 }
    expect: 0.0233
    relativeTolerance: 0.05
    cases: [{ with: *quadratic }, { with: *cubic }]
  - id: wave-maker-t38-linear
    claim: linear-water-waves/wave-maker-t38
    kind: value
    tier: full
    with: { end: 38.2 }
    quantity: linear/min(quadratic, cubic)
    from:
      linear: { field: zeta, at: [length] }
      quadratic: { field: zeta, at: [length], with: *quadratic }
      cubic: { field: zeta, at: [length], with: *cubic }
    max: 1

  - id: wave-maker-t84
    claim: linear-water-waves/wave-maker-t84
    title: Fig. 19; cubics need patches of total degree 6, since with Q_6 a growing mode shows by now
    kind: value
    tier: full
    field: zeta
    relative: true
    with: { end: 84.1 }
    cases:
      - { with: { p: 1 }, min: 0.25 }
      - { with: *quadratic, max: 0.25 }
      - { with: { p: 3, mu: 4.2e-5, patchFamily: P }, max: 0.08 }
      - { with: *cubic, max: 0.08, must: fail }
  - id: wave-maker-t84-picture
    claim: linear-water-waves/wave-maker-t84
    title: The height over x and t, with the reflection from the far wall
    kind: image
    tier: full
    field: history
    with: { p: 2, mu: 7e-5, end: 84.1, snapshots: 290, keepHistory: true }
    view: { stretch: true, range: [-0.035, 0.035] }
