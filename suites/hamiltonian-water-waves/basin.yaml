# A tank between walls, the left of which may move: the soliton of Sec. 5.2 and the piston of Sec. 5.3.
version: 1
name: hamiltonian-water-waves
claims: ../../references/claims/hamiltonian-water-waves.json
images: ../../references/images/hamiltonian-water-waves
solver: { module: ../../kernels/schemes/hamiltonian-water-waves/solver.ts, timeout: 14400 }
parameters:
  g: 1
  gx: 0
  depth: 1
  length: 2
  periodic: false
  nx: 16
  nz: 4
  cells: quadrilaterals # or triangles, mixed
  grading: 1
  distortion: 0
  perturbation: 0
  seed: 1
  tau: depth # or area
  c: 1
  end: 1
  steps: 20
  snapshots: 1
  tolerance: 1e-11
  reverse: false
  variant: corrected # or surface-nodes-only, printed-b, printed-c, printed-last-stage

problems:
  manufactured:
    manufactured:
      # The potential is harmonic and meets (2d) on both walls and on the bed. Water that left through a wall would
      # carry the surface with it, which (2) has no boundary condition for.
      solution:
        eta: 0.05*cos(2*x - t)
        phi: wave*cosh(k*(y + 1)) - Rt*((x - 2)^2 - (y + 1)^2)/(2*(2 - R))
        phiSurface: wave*cosh(k*(eta + 1)) - Rt*((x - 2)^2 - (eta + 1)^2)/(2*(2 - R))
      define: { R: 0.05*sin(t), Rt: dt(R), k: pi/(2 - R), wave: 0.05*cos(k*(x - 2))*sin(1.3*t + 1)/cosh(k) }
      # The residuals of (2b) and (2c). The potential is advanced on the moving surface, so the first enters the second.
      sources:
        fKinematic: dt(eta) + dx(phi)*dx(eta) - dy(phi)
        fDynamic: dt(phi) + (dx(phi)^2 + dy(phi)^2)/2 + g*eta + gx*x + dy(phi)*fKinematic
  piston:
    parameters: { end: 6.283185307179586, steps: 64, snapshots: 32 }
    functions: &piston { R: 0.05*sin(t), Rt: dt(R), eta: 0.05*cos(2*x + 0.3), phi: 0.1*sin(1.5*x + 0.4) }
  derivatives:
    solver: { module: "../../kernels/schemes/hamiltonian-water-waves/analysis.ts#neighbourhood" }
    parameters: { end: 0.7, delta: 1e-5 }
    functions: *piston
  soliton:
    parameters:
      { g: 9.81, depth: 0.5, length: 150, nx: 600, nz: 6, end: 120, steps: 2400, snapshots: 60, tolerance: 1e-8 }
    functions:
      eta: 0.215/cosh(1.18*x)
      phi: 0
      layers: (cosh(0.1*pi*y) - cosh(0.1*pi))/(1 - cosh(0.1*pi)) - 1
  regular-waves:
    parameters:
      g: 9.81
      length: 60
      nx: 600
      nz: 6
      grading: 3
      cells: mixed
      stroke: 0.004
      end: 24
      steps: 480
      snapshots: 480
      tolerance: 1e-8
    functions: { R: stroke/2*(1 - exp(-(t/4)^2))*sin(sqrt(g*tanh(1)/depth)*t), Rt: dt(R), eta: 0, phi: 0 }
  # Ever longer waves, which catch up with each other near x = 50.
  focusing:
    parameters:
      g: 9.81
      length: 90
      nx: 900
      nz: 8
      grading: 4
      cells: mixed
      stroke: 0.004
      fine: 0.5 # the width of the cells at the focus, relative to the others
      end: 45
      steps: 1200
      snapshots: 150
      tolerance: 1e-8
    functions:
      R: stroke/2*exp(-((t - 11)/7.5)^6)*sin(4*(t - 3) - 0.041*(t - 3)^2 - 0.001*(t - 3)^3)
      Rt: dt(R)
      eta: 0
      phi: 0
      spacing: 1 - (1 - fine)*exp(-((x - 50)/2)^4)
  sloshing:
    parameters: { nx: 60, nz: 12, grading: 4, end: 20, steps: 400, snapshots: 8 }
    functions: { eta: 0.05*cos(pi*x), phi: 0 }
  bump:
    parameters: { end: 4, steps: 80, snapshots: 10, cells: mixed, gx: 0.02, tolerance: 1e-12 }
    functions: { eta: 0.05*cos(pi*x), phi: 0, bed: 0.4*exp(-8*(x - 1)^2) - 1 }

checks:
  - id: manufactured-space-and-time
    kind: order
    problem: manufactured
    title: The piston, both surface conditions and the mesh solve, on a distorted mesh of both shapes
    with: { cells: mixed, distortion: 0.5, gx: 0.1 }
    refine: &levels { nx: [8, 16, 32], nz: [4, 8, 16], steps: [10, 20, 40] }
    expect: 2
    cases: &all-fields [{ field: eta }, { field: phiSurface }, { field: phi }]
  - id: manufactured-quadrilaterals
    kind: order
    problem: manufactured
    tier: full
    with: { distortion: 0.5, gx: 0.1 }
    refine: { nx: [8, 16, 32, 64], nz: [4, 8, 16, 32], steps: [10, 20, 40, 80] }
    expect: 2
    cases: *all-fields
  # On a distorted mesh, alternating diagonals put an error of order h into the surface flux, with a sign that
  # alternates too. It drives the shortest wave, whose frequency grows as h^-1/2, to a height of order h^1.5.
  - id: manufactured-triangles
    kind: order
    problem: manufactured
    title: Order 2 but for a sawtooth in eta
    tier: full
    with: { cells: triangles, distortion: 0.5, gx: 0.1 }
    refine: { nx: [16, 32, 64, 128], nz: [4, 8, 16, 32], steps: [10, 20, 40, 80] }
    expect: 2
    cases:
      - { field: phi }
      - { field: phiSurface }
      - { quantity: error, probe: "./waves.ts#withoutSawtooth" }
      - { field: eta, expect: 1.5 }
  - id: manufactured-time
    kind: order
    tier: full
    problem: manufactured
    with: { nx: 8, cells: mixed, distortion: 0.5, gx: 0.1 }
    refine: { steps: [10, 20, 40, 80] }
    in: time
    against: finer
    expect: 2
    sharp: true
    cases: [{ field: eta }, { field: phiSurface }]

  - id: wave-maker-identities-differences
    kind: exact
    claim: &identities hamiltonian-water-waves/wave-maker-identities
    problem: derivatives
    probe: "./structure.ts#identities"
    each: { cells: [quadrilaterals, triangles], distortion: [0, 0.5] }
    bound: 1e-7
    cases:
      - quantity: massRate
      - quantity: heightGradient
      - quantity: momentumGradient
      - { quantity: heightGradient, with: { variant: printed-b }, must: fail }
  - id: wave-maker-identities-volume
    kind: value
    tier: full
    claim: *identities
    problem: piston
    cases:
      - quantity: coarse/fine
        from:
          coarse: { quantity: largestGain, probe: &volume "./energy.ts#volume" }
          fine: { quantity: largestGain, probe: *volume, with: { steps: 128 } }
        min: 3.5
      - { quantity: lastGain, probe: *volume, max: 1e-12 }
  - id: wave-maker-identities-as-printed
    kind: order
    problem: manufactured
    claim: *identities
    title: Neither the printed sign of B converges, nor the last equation of (26) without its inverse
    tier: full
    field: eta
    each: { variant: [printed-b, printed-last-stage] }
    refine: *levels
    expect: 2
    must: fail
    because: does not fall

  - id: soliton-energy-bounded
    kind: invariant
    claim: &soliton-energy hamiltonian-water-waves/soliton-energy
    tier: full
    problem: soliton
    each: &soliton-meshes { nx: [75, 150, 300, 600] }
    quantity: deviation
    probe: &energy "./energy.ts#energy"
    min: -3e-3
    max: 3e-3
  - id: soliton-energy-volume
    kind: invariant
    claim: *soliton-energy
    tier: full
    problem: soliton
    each: *soliton-meshes
    field: eta
    statistic: integral
    conserved: true
    tolerance: 1e-9
  - id: soliton-energy-initial
    kind: value
    claim: *soliton-energy
    tier: full
    problem: soliton
    quantity: initial
    probe: *energy
    expect: 0.1912
    tolerance: 5e-5
  - id: soliton-profile-crest
    kind: value
    claim: hamiltonian-water-waves/soliton-profile
    tier: full
    problem: soliton
    probe: "./waves.ts#soliton"
    cases:
      - quantity: height
        expect: 0.106
        tolerance: 0.004
        plot:
          xLabel: x
          yLabel: eta at t = 40
          curves:
            - { x: along, y: elevation, name: dx = 2, with: { nx: 75 } }
            - { x: along, y: elevation, name: dx = 1, with: { nx: 150 } }
            - { x: along, y: elevation, name: dx = 0.5, with: { nx: 300 } }
            - { x: along, y: elevation, name: dx = 0.25 }
      - { quantity: place, expect: 97.3, tolerance: 0.4 }
      - { quantity: speed, expect: sqrt(0.6*g), relativeTolerance: 0.02 }
      - { quantity: height, with: { nx: 75 }, expect: 0.106, tolerance: 0.004, must: fail }

  - id: marin-focusing-wave-regular
    kind: value
    claim: &marin hamiltonian-water-waves/marin-focusing-wave
    title: A sinusoidal piston makes waves of the height that linear theory gives
    tier: full
    problem: regular-waves
    quantity: heightOverTheory
    probe: "./waves.ts#farField"
    expect: 1
    tolerance: 0.03
  - id: marin-focusing-wave-linear
    kind: value
    claim: *marin
    title: A low focusing train, on a mixed mesh refined at the focus, follows linear theory at the three gauges
    tier: full
    problem: focusing
    probe: &focusing "./waves.ts#focusing"
    cases: &gauges
      - { quantity: inTime, min: 0.95 }
      - { quantity: inFrequency, min: 0.95 }
      - quantity: peakOverTheory
        expect: 1
        tolerance: 0.1
        plot:
          xLabel: t
          yLabel: eta at x = 50
          curves: [{ x: times, y: theory, name: linear theory }, { x: times, y: focus, name: computed, style: dots }]
      - { quantity: growth, min: 1 }
  - id: marin-focusing-wave-paper-mesh
    kind: value
    claim: *marin
    title: The same with dx = 0.016, and 0.0027 at the focus
    tier: paper
    problem: focusing
    with: { nx: 6500, fine: 0.17, steps: 9000 }
    probe: *focusing
    cases: *gauges

  - id: sloshing
    kind: value
    title: The middle of a sloshing tank at t = 20, against an independent spectral solution
    tier: full
    problem: sloshing
    field: eta
    at: [1]
    expect: 0.05*0.7145
    tolerance: 0.05*0.06
  - id: bump-energy
    kind: order
    tier: full
    title: Over an uneven bed and with tilted gravity, the time step still makes all of the energy error
    problem: bump
    quantity: range
    probe: *energy
    refine: { steps: [40, 80, 160] }
    in: time
    expect: 2
    sharp: true
  - id: breakdowns
    kind: value
    problem: sloshing
    quantity: newtonIterations
    max: 20
    must: stop
    cases:
      - { with: { depth: 0.04 }, because: the mesh is tangled at t = 0 in cell }
      - { with: { tolerance: 1e-30, nx: 8 }, because: Newton's method for the }
