# yaml-language-server: $schema=../../suite.schema.json
name: internal-waves
claims: ../../references/claims/internal-waves.json
images: ../../references/images/internal-waves
solver: { module: ../../kernels/schemes/internal-waves/solver.ts }
parameters:
  model: boussinesq
  gamma: 0
  mesh: ""
  dimensions: 2
  n: 8
  nx: 0
  length: 2
  periodic: true
  pattern: quadrilaterals
  distortion: 0
  p: 0
  theta: 0.5
  start: given
  seed: 1
  project: true
  stepper: midpoint
  period: 6.283185307179586
  periods: 3
  stepsPerPeriod: 512
  method: direct
  tolerance: 1e-14
  restart: 30
  maxIterations: 10000
  ilu: true
  snapshots: 0
  history: false

# The beam (69). The paper's rho0 = exp(-2z) must be read as N² = 2.
exact:
  define:
    psi: >-
      sin(pi*y)*cos(pi*x - t)/(pi) + sin(2*pi*y)*cos(2*pi*x - t)/(2*pi) + sin(3*pi*y)*cos(3*pi*x - t)/(3*pi) + sin(4*pi*y)*cos(4*pi*x - t)/(4*pi) + sin(5*pi*y)*cos(5*pi*x - t)/(5*pi)
      + sin(6*pi*y)*cos(6*pi*x - t)/(6*pi) + sin(7*pi*y)*cos(7*pi*x - t)/(7*pi) + sin(8*pi*y)*cos(8*pi*x - t)/(8*pi) + sin(9*pi*y)*cos(9*pi*x - t)/(9*pi) + sin(10*pi*y)*cos(10*pi*x - t)/(10*pi)
  solution:
    u: dy(psi)
    w: -dx(psi)
    rho: -2*dt(w)
    P: >-
      cos(pi*y)*cos(pi*x - t)/(pi) + cos(2*pi*y)*cos(2*pi*x - t)/(2*pi) + cos(3*pi*y)*cos(3*pi*x - t)/(3*pi) + cos(4*pi*y)*cos(4*pi*x - t)/(4*pi) + cos(5*pi*y)*cos(5*pi*x - t)/(5*pi)
      + cos(6*pi*y)*cos(6*pi*x - t)/(6*pi) + cos(7*pi*y)*cos(7*pi*x - t)/(7*pi) + cos(8*pi*y)*cos(8*pi*x - t)/(8*pi) + cos(9*pi*y)*cos(9*pi*x - t)/(9*pi) + cos(10*pi*y)*cos(10*pi*x - t)/(10*pi)
  satisfies:
    - dt(u) + dx(P)
    - dt(w) + dy(P) + rho
    - dt(rho) - N2*w
functions: { N2: 2 }

problems:
  # (70) and (71).
  turning-depth:
    parameters: { length: 0.803250057, period: 7.695298980971184 }
    exact: { name: turning-depth }
    functions: { N2: (1 + y)/2 }
  # With period = 1, "periods" is the final time. (73) is exact at t = 0 only, so no check takes an error.
  attractor:
    parameters:
      {
        gamma: 0.15707963267948966,
        length: 1,
        periodic: false,
        n: 32,
        p: 2,
        period: 1,
        periods: 200,
        stepsPerPeriod: 4,
        history: true,
      }
    exact:
      solution: { u: -pi*sin(pi*x)*cos(pi*y), w: pi*cos(pi*x)*sin(pi*y) }
    functions: { N2: 1 }
  # One step of dt = dx.
  step-matrix:
    solver: { module: "../../kernels/schemes/internal-waves/analysis.ts#stepMatrix" }
    parameters: { p: 2, nx: 16, n: 8, period: 0.125, periods: 1, stepsPerPeriod: 1 }

checks:
  - id: table-5
    claim: internal-waves/table-5
    title: In the corner norm
    kind: table
    tier: full
    probe: probes.ts#cornerErrors
    columns: &noPressure
      p: { sets: p }
      Kx: { sets: nx }
      Kz: { sets: n }
      u: { quantity: uCorners }
      w: { quantity: wCorners }
      rho: { quantity: rhoCorners }
      P: { ignore: checked apart where the time error allows }
    rows: [3, 4, 5, 6, 9, 13, 17]
    relativeTolerance: 0.1
  - id: table-5-pressure
    claim: internal-waves/table-5
    kind: value
    tier: full
    probe: probes.ts#cornerErrors
    quantity: PCorners
    cases:
      - { with: { p: 0, nx: 32, n: 16 }, min: 0.6*0.231, max: 1.1*0.231 }
      - { with: { p: 0, nx: 64, n: 32 }, min: 0.6*0.103, max: 1.1*0.103 }
      - { with: { p: 0, nx: 128, n: 64 }, min: 0.6*0.0512, max: 1.1*0.0512 }
      - { with: { p: 0, nx: 256, n: 128 }, min: 0.6*0.0261, max: 1.1*0.0261 }
      - { with: { p: 1, nx: 32, n: 16 }, min: 0.6*0.0932, max: 1.1*0.0932 }
      - { with: { p: 2, nx: 32, n: 16 }, min: 0.6*0.0484, max: 1.1*0.0484 }
      - { with: { p: 3, nx: 32, n: 16 }, min: 0.6*0.038, max: 1.1*0.038 }
  - id: table-5-true-l2
    claim: internal-waves/table-5
    title: The true L2 errors, which are not the printed ones
    kind: table
    tier: full
    columns: &l2
      p: { sets: p }
      Kx: { sets: nx }
      Kz: { sets: n }
      u: { field: u }
      w: { field: w }
      rho: { field: rho }
      P: { field: P }
    rows: [3, 4, 5, 6, 9, 13, 17]
    relativeTolerance: 0.1
    must: fail
  - id: table-5-fine
    claim: internal-waves/table-5
    kind: table
    tier: paper
    probe: probes.ts#cornerErrors
    columns: *noPressure
    rows: [10, 14, 18]
    relativeTolerance: 0.1
  - id: table-5-fine-pressure
    claim: internal-waves/table-5
    kind: value
    tier: paper
    probe: probes.ts#cornerErrors
    quantity: PCorners
    with: { p: 1, nx: 64, n: 32 }
    min: 0.6*0.0348
    max: 1.1*0.0348
  - id: beam-picture
    title: Fig. 9, the density after three periods
    kind: image
    tier: full
    field: rho
    with: { nx: 256, n: 128 }

  - id: table-6-coarse
    claim: internal-waves/table-6
    title: In the corner norm
    kind: table
    problem: turning-depth
    probe: probes.ts#cornerErrors
    columns: &corners
      p: { sets: p }
      Kx: { sets: nx }
      Kz: { sets: n }
      u: { quantity: uCorners }
      w: { quantity: wCorners }
      rho: { quantity: rhoCorners }
      P: { quantity: PCorners }
    rows: [3]
    relativeTolerance: 0.05
  - id: table-6
    claim: internal-waves/table-6
    title: In the corner norm
    kind: table
    tier: full
    problem: turning-depth
    probe: probes.ts#cornerErrors
    relativeTolerance: 0.05
    cases:
      - { rows: [4, 5, 6, 10, 11], columns: *corners }
      - { rows: [15], columns: *noPressure, with: &fine { stepsPerPeriod: 4096 } }
  - id: table-6-true-l2
    claim: internal-waves/table-6
    title: The true L2 errors, which are not the printed ones
    kind: table
    tier: full
    problem: turning-depth
    columns: *l2
    relativeTolerance: 0.05
    cases:
      - { rows: [3, 4, 5, 6, 10, 11], must: fail }
      - { rows: [15], with: *fine, must: fail }
      - { table: recomputed }
  - id: table-6-fine
    claim: internal-waves/table-6
    kind: table
    tier: paper
    problem: turning-depth
    probe: probes.ts#cornerErrors
    relativeTolerance: 0.05
    cases:
      - { rows: [12], columns: *corners }
      - { rows: [7], columns: *noPressure }
      - { rows: [16, 17, 20, 21], columns: *noPressure, with: *fine }
  - id: turning-depth-picture
    title: Fig. 11, the density, which decays below y = 1/3
    kind: image
    tier: full
    problem: turning-depth
    field: rho
    with: { nx: 103, n: 128 }
  - id: airy-wavenumber
    claim: internal-waves/airy-wavenumber
    kind: value
    problem: turning-depth
    with: { nx: 13, n: 16 }
    probe: probes.ts#airyRoot
    tolerance: 1e-6
    cases:
      - { quantity: k1, expect: 7.822203374 }
      - { quantity: 2*pi/k1, expect: 0.803250057 }

  - id: boussinesq-invariants
    claim: internal-waves/boussinesq-invariants
    title: Fig. 10, at every step of 100 periods; the energy also from the fields
    kind: invariant
    tier: full
    problem: turning-depth
    with: { nx: 13, n: 16, periods: 100, stepsPerPeriod: 16, history: true, snapshots: 10 }
    cases: &invariants
      - { quantity: mass, conserved: true, tolerance: 1e-11 }
      - { quantity: momentumU, conserved: true, tolerance: 1e-11 }
      - { quantity: momentumW, conserved: true, tolerance: 1e-11 }
      - { quantity: energy, conserved: true, relativeTolerance: 1e-11 }
      - { quantity: fieldEnergy, probe: probes.ts#fieldEnergy, conserved: true, relativeTolerance: 1e-11 }
      - { quantity: divergence, max: 1e-11 }
  - id: boussinesq-invariants-beam
    claim: internal-waves/boussinesq-invariants
    kind: invariant
    tier: full
    with: { nx: 32, n: 16, periods: 100, stepsPerPeriod: 16, history: true, snapshots: 10 }
    cases: *invariants
  - id: boussinesq-invariants-controls
    claim: internal-waves/boussinesq-invariants
    title: A random state that is not projected loses mass, and backward Euler loses energy
    kind: invariant
    problem: turning-depth
    with: { periods: 1, stepsPerPeriod: 16, history: true }
    conserved: true
    must: fail
    cases:
      - { quantity: mass, tolerance: 1e-11, with: { start: random, project: false } }
      - { quantity: energy, relativeTolerance: 1e-11, with: { stepper: backward-euler } }

  - id: table-1
    claim: internal-waves/table-1
    title: The spectrum of (63) on 8×4 cells
    kind: value
    tier: full
    problem: step-matrix
    with: { nx: 8, n: 4, period: 0.25 }
    probe: probes.ts#spectrum
    cases: &spectra
      - { with: { ilu: false }, quantity: maxRe/maxAbs, min: 1e-10 }
      - { with: { ilu: false }, quantity: minRe/maxAbs, max: -1e-10 }
      - { with: { ilu: false }, quantity: minAbs/maxAbs, max: 1e-10 }
      - { quantity: minRe, min: -1e-6 }
      - { quantity: maxAbs, max: 3 }
  - id: table-1-fine
    claim: internal-waves/table-1
    title: The spectrum of (63) on 16×8 cells
    kind: value
    tier: paper
    problem: step-matrix
    probe: probes.ts#spectrum
    cases: *spectra
  - id: ilu-iterations
    claim: internal-waves/ilu-iterations
    title: Fig. 3, GMRES(30) for one step of dt = dx on 32×16 cells
    kind: value
    tier: full
    with: { method: coupled, nx: 32, n: 16, period: 0.0625, periods: 1, stepsPerPeriod: 1, maxIterations: 100000 }
    each: { p: [1, 2] }
    quantity: plain/iterations
    from: { plain: { quantity: iterations, with: { ilu: false } } }
    min: 5

  - id: wave-attractor-short
    claim: internal-waves/wave-attractor
    title: The energy under tilted gravity, on a coarse mesh
    kind: invariant
    problem: attractor
    with: { n: 6, periods: 10 }
    quantity: energy
    conserved: true
    relativeTolerance: 1e-10
  - id: wave-attractor-energy
    claim: internal-waves/wave-attractor
    kind: invariant
    tier: full
    problem: attractor
    with: { n: 32 }
    quantity: energy
    conserved: true
    relativeTolerance: 1e-10
    cases: [{}, { with: { gamma: 0, snapshots: 80 } }]
  - id: wave-attractor-focusing
    claim: internal-waves/wave-attractor
    title: Upright, the mode (73) stays; tilted, its gradients grow
    kind: value
    tier: full
    problem: attractor
    with: { n: 32 }
    cases: &focusing
      - { with: &upright { gamma: 0, snapshots: 80 }, probe: probes.ts#boxMode, quantity: modeShare, min: 0.99 }
      - { with: *upright, probe: probes.ts#boxMode, quantity: frequency, expect: 1/sqrt(2), relativeTolerance: 0.01 }
      - probe: probes.ts#roughness
        quantity: roughness/upright
        from: { upright: { with: *upright, probe: probes.ts#roughness, quantity: roughness } }
        min: 4
  - id: wave-attractor-energy-fine
    claim: internal-waves/wave-attractor
    kind: invariant
    tier: paper
    problem: attractor
    with: { n: 64 }
    quantity: energy
    conserved: true
    relativeTolerance: 1e-10
    cases: [{}, { with: { gamma: 0, snapshots: 80 } }]
  - id: wave-attractor-focusing-fine
    claim: internal-waves/wave-attractor
    title: Upright, the mode (73) stays; tilted, its gradients grow
    kind: value
    tier: paper
    problem: attractor
    with: { n: 64 }
    cases: *focusing
  - id: attractor-picture
    title: Fig. 12, the vertical velocity at t = 200
    kind: image
    tier: full
    problem: attractor
    field: w

defects:
  - id: constant-stratification-in-energy
    file: ../../kernels/schemes/internal-waves/system.ts
    text: "1 / stability(x, y, z)"
    replacement: "1 / stability(x, 0.5, z)"
    checks: [table-6-coarse]
  - id: gravity-tilted-in-momentum-only
    file: ../../kernels/schemes/internal-waves/system.ts
    text: "this.buoyancy = transposeSparse(this.lifting);"
    replacement: "this.buoyancy = transposeSparse(this.lifting); this.lifting = along([0, 1], slope);"
    checks: [wave-attractor-short]
