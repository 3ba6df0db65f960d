# yaml-language-server: $schema=../../suite.schema.json
name: linear-water-waves
claims: ../../references/claims/linear-water-waves.json
images: ../../references/images/linear-water-waves
solver: { module: ../../kernels/schemes/linear-water-waves/solver.ts }
parameters:
  length: 2
  depth: 1
  nx: 8
  nz: 4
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
  mu: 0.02
  surfaceEta: 3
  stage: matrix
  dt: 0.02
  end: 1
  snapshots: 1
  keepHistory: false
  flapSpeed: 0
  dirichletSign: corrected
  surfaceLifting: corrected

manufactured:
  solution:
    phi: exp(2*y)*cos(2*x - 1.3*t) + 0.2*(x^2 - y^2)*sin(t)
    zeta: 0.5*sin(3*x + 0.9*t)
    w: dy(phi)
  sources:
    fPhi: dt(phi) + zeta
    fZeta: dt(zeta) - dy(phi) - mu*dx(dx(zeta))
    wallVelocity: grad(phi)
    endSlope: dx(zeta)
functions: { phi0: phi, zeta0: zeta }

problems:
  sloping-bed:
    functions: { bed: -1 + 0.2*x }
    parameters: { perturbation: 0, distortion: 0.3, grading: 2 }
  smooth:
    parameters: { perturbation: 0, distortion: 0.3 }

checks:
  - id: manufactured-potential
    title: One Laplace solve on random meshes, with Neumann data on three sides
    kind: order
    field: phi
    with: { end: 0, stage: solve, velocity: lifted }
    refine: { nx: [8, 16, 32, 64], nz: [4, 8, 16, 32] }
    expect: p + 1
  - id: manufactured-potential-degrees
    title: Higher degrees on random meshes, and a graded mesh over a sloping bed
    kind: order
    tier: full
    field: phi
    with: { end: 0, stage: solve, velocity: lifted }
    refine: { nx: [6, 12, 24, 48], nz: [3, 6, 12, 24] }
    expect: p + 1
    cases:
      - { each: { p: [2, 3] } }
      - { problem: sloping-bed, with: { p: 2 } }
  - id: manufactured-height
    title: Every term of the surface equations up to t = 1, on a smoothly distorted mesh; the height follows w
    kind: order
    tier: full
    problem: smooth
    field: zeta
    # The damping is strong, so that an error in it would show, and it makes the step shrink as h².
    refine: &steps { nx: [8, 16, 24, 32], nz: [4, 8, 12, 16], dt: [4e-3, 1e-3, 4e-4, 2.5e-4] }
    size: 1/nx
    with: { velocity: lifted }
    each: { p: [1, 2, 3] }
    expect: p
    # The velocity reaches order p only in the limit: an independent program finds it up to 0.6 short on such meshes.
    tolerance: 0.3
  - id: manufactured-height-recovered
    title: The same with recovery on random meshes, where the orders of pairs scatter; the least-squares slope
    kind: value
    tier: full
    field: zeta
    refine: *steps
    each: { p: [1, 2, 3] }
    min: p - 0.6
  - id: manufactured-time
    title: RK4 with time-dependent wall data and sources
    kind: order
    field: zeta
    against: finer
    refine: { dt: [0.04, 0.02, 0.01, 0.005] }
    expect: 4
