# The linear equations on a fixed mesh (Examples 6.1 and 6.2).
version: 1
name: space-time-water-waves
claims: ../../references/claims/space-time-water-waves.json
images: ../../references/images/space-time-water-waves
solver: { module: ../../kernels/schemes/space-time-water-waves/solver.ts }
parameters:
  linear: true
  p: 2
  length: 2
  depth: 1
  nx: 20
  nz: 10
  periodic: false
  grading: 1
  distortion: 0
  perturbation: 0
  seed: 1
  flapSpeed: 0
  flapFrequency: 2
  end: 20
  snapshots: 1 # of phi
  keepSlabs: false # the x-t field holds every slab, not only the last
  dt: 0.1 # the longest slab
  dtPerCell: 100 # the longest slab, in mean cell widths
  eta: 5
  tolerance: 1e-7
  kinematicSign: corrected # or printed
  jumpWeight: corrected # or printed

problems:
  harmonic:
    parameters: { periodic: true, nx: 12, nz: 12, end: 2.5, dtPerCell: 0.1 }
    exact:
      define: { k: pi, omega: sqrt(k*tanh(k)), amplitude: 0.1 }
      solution:
        phi: amplitude/omega*cosh(k*(y + 1))/cosh(k)*cos(omega*t - k*x)
        zeta: amplitude*sin(omega*t - k*x)
        surfacePhi: amplitude/omega*cos(omega*t - k*x)
        # On the surface, in the plane whose y is the time.
        slabPhi: amplitude/omega*cos(omega*y - k*x)
        slabZeta: amplitude*sin(omega*y - k*x)
      satisfies:
        - dx(dx(phi)) + dy(dy(phi))
        - dt(phi)*cosh(k)/cosh(k*(y + 1)) + zeta
        - dy(phi)*sinh(k)/sinh(k*(y + 1)) - dt(zeta)
        - dy(slabPhi) + slabZeta
  manufactured:
    parameters: { periodic: true, distortion: 0.5, end: 1, dt: 1, dtPerCell: 0.5, ramp: 0 }
    manufactured:
      solution:
        zeta: 0.08*sin(pi*x - 1.1*t) + 0.02*cos(2*pi*x + 0.7*t)
        phi: (1 - ramp + ramp*t^2)*(0.1*exp(pi*y)*cos(pi*x - 1.5*t) + 0.03*cosh(pi*(y + 1))/cosh(pi)*sin(pi*x + t))
      # The solver takes the surface's sources at y = 0.
      sources: { g: grad(phi), fKinematic: dt(zeta) - dy(phi), fDynamic: dt(phi) + zeta }
  flap:
    parameters:
      { length: 10, nx: 80, nz: 20, perturbation: 0.3, flapSpeed: 0.05, dt: 0.05, end: 50, early: 20, gauge: 10 }
    exact: { name: wave-maker, with: { length: length, speed: flapSpeed, frequency: flapFrequency } }

checks:
  - id: manufactured-linear
    kind: order
    title: Mesh and slab refined together, on a distorted mesh
    tier: full
    problem: manufactured
    refine: { nx: [8, 16, 32], nz: [4, 8, 16] }
    expect: p + 1
    tolerance: 0.3
    cases:
      - { field: phi, upToConstant: true, each: { p: [1, 2] } }
      - { field: zeta, with: { p: 1 } }
      # Projecting phi at t = 0 starts modes of frequency h^(-1/2), which cost zeta half an order at p = 2. The ramp starts from phi = 0.
      - { field: zeta, with: { p: 2, ramp: 1 } }
  - id: manufactured-linear-time
    kind: order
    title: The slab alone. At its end, DG in time has order 2p + 1
    tier: full
    problem: manufactured
    field: zeta
    with: { nx: 6, nz: 3, dtPerCell: 100 }
    refine: { dt: [0.1, 0.05, 0.025, 0.0125] }
    each: { p: [1, 2] }
    against: finer
    expect: 2*p + 1

  - id: table-6-1-wave-height-coarse
    kind: table
    claim: space-time-water-waves/table-6-1-wave-height
    problem: harmonic
    rows: [1, 2, 5, 6]
    # Inside the factor of 2.5 either way.
    relativeTolerance: 0.6
    columns: &heights
      p: { sets: p }
      mesh: &meshes
        sets:
          6x6: { nx: 6, nz: 6 }
          12x12: { nx: 12, nz: 12 }
          24x24: { nx: 24, nz: 24 }
          48x48: { nx: 48, nz: 48 }
      L2: { field: slabZeta }
      Linf: { field: slabZeta, norm: Linf }
  - id: table-6-1-wave-height-fine
    kind: table
    claim: space-time-water-waves/table-6-1-wave-height
    tier: full
    problem: harmonic
    rows: [3, 4, 7, 8]
    relativeTolerance: 0.6
    columns: *heights
  - id: table-6-1-wave-height-slope
    kind: value
    claim: space-time-water-waves/table-6-1-wave-height
    title: The least-squares slope of the maximum error
    tier: full
    problem: harmonic
    quantity: &slope (3*log(e6/e48) + log(e12/e24))/(10*log(2))
    from:
      e6: { field: slabZeta, norm: Linf, with: { nx: 6, nz: 6 } }
      e12: { field: slabZeta, norm: Linf, with: { nx: 12, nz: 12 } }
      e24: { field: slabZeta, norm: Linf, with: { nx: 24, nz: 24 } }
      e48: { field: slabZeta, norm: Linf, with: { nx: 48, nz: 48 } }
    cases:
      - { with: { p: 1 }, min: 1.85 }
      - { with: { p: 2 }, min: 2.3 }
  - id: table-6-1-wave-height-printed-sign
    kind: exact
    claim: space-time-water-waves/table-6-1-wave-height
    title: With the sign of (4.18) the wave blows up
    problem: harmonic
    with: { p: 1 }
    field: zeta
    bound: 0.01
    cases:
      - with: { kinematicSign: corrected }
      - { with: { kinematicSign: printed }, must: fail, because: e+ }

  - id: table-6-2-potential-coarse
    kind: table
    claim: space-time-water-waves/table-6-2-potential
    problem: harmonic
    rows: [1, 2, 5, 6]
    relativeTolerance: 0.6
    columns: &potentials
      p: { sets: p }
      mesh: *meshes
      L2: { field: slabPhi, upToConstant: true }
      Linf: { field: slabPhi, norm: Linf, upToConstant: true }
  - id: table-6-2-potential-fine
    kind: table
    claim: space-time-water-waves/table-6-2-potential
    tier: full
    problem: harmonic
    rows: [3, 4, 7, 8]
    relativeTolerance: 0.6
    columns: *potentials
  - id: table-6-2-potential-slope
    kind: value
    claim: space-time-water-waves/table-6-2-potential
    title: The least-squares slope of the maximum error
    tier: full
    problem: harmonic
    quantity: *slope
    from:
      e6: { field: slabPhi, norm: Linf, upToConstant: true, with: { nx: 6, nz: 6 } }
      e12: { field: slabPhi, norm: Linf, upToConstant: true, with: { nx: 12, nz: 12 } }
      e24: { field: slabPhi, norm: Linf, upToConstant: true, with: { nx: 24, nz: 24 } }
      e48: { field: slabPhi, norm: Linf, upToConstant: true, with: { nx: 48, nz: 48 } }
    cases:
      - { with: { p: 1 }, min: 1.85 }
      - { with: { p: 2 }, min: 2.8 }

  - id: l2-superconvergence-last-slab
    kind: value
    claim: space-time-water-waves/l2-superconvergence
    title: Integrated over the last slab, the error has the printed slopes
    tier: full
    problem: harmonic
    quantity: *slope
    from:
      e6: { field: slabPhi, norm: L2, upToConstant: true, with: { nx: 6, nz: 6 } }
      e12: { field: slabPhi, norm: L2, upToConstant: true, with: { nx: 12, nz: 12 } }
      e24: { field: slabPhi, norm: L2, upToConstant: true, with: { nx: 24, nz: 24 } }
      e48: { field: slabPhi, norm: L2, upToConstant: true, with: { nx: 48, nz: 48 } }
    cases:
      - { with: { p: 1 }, expect: 2.5, tolerance: 0.1 }
      - { with: { p: 2 }, expect: 3.45, tolerance: 0.25 }
  - id: l2-superconvergence-end-time
    kind: value
    claim: space-time-water-waves/l2-superconvergence
    title: At t = 2.5 alone its order is p + 1, and not p + 3/2
    tier: full
    problem: harmonic
    quantity: *slope
    from:
      e6: { field: surfacePhi, norm: L2, upToConstant: true, with: { nx: 6, nz: 6 } }
      e12: { field: surfacePhi, norm: L2, upToConstant: true, with: { nx: 12, nz: 12 } }
      e24: { field: surfacePhi, norm: L2, upToConstant: true, with: { nx: 24, nz: 24 } }
      e48: { field: surfacePhi, norm: L2, upToConstant: true, with: { nx: 48, nz: 48 } }
    cases:
      - { with: { p: 1 }, expect: 2, tolerance: 0.1 }
      - { with: { p: 2 }, expect: 3, tolerance: 0.25 }
      - { with: { p: 1 }, min: 2.4, must: fail, because: at least 2.4 }
      - { with: { p: 2 }, min: 3.2, must: fail, because: at least 3.2 }

  - id: wave-maker-t20-distance
    kind: exact
    claim: space-time-water-waves/wave-maker-t20
    tier: full
    problem: flap
    probe: probes.ts#distances
    quantity: earlyDistance
    cases:
      - { with: { p: 2 }, bound: 0.02 }
      - { with: { p: 1 }, bound: 0.5 }
  - id: wave-maker-t20-norm
    kind: value
    claim: space-time-water-waves/wave-maker-t20
    tier: full
    problem: flap
    with: { p: 1 }
    quantity: sqrt(length*meanSquare)
    from: { meanSquare: { probe: probes.ts#distances, quantity: earlyProfile^2, reduce: mean } }
    expect: 0.062
    relativeTolerance: 0.1

  - id: wave-maker-t50-distance
    kind: value
    claim: space-time-water-waves/wave-maker-t50
    title: "Fig. 6.2: the profile after reflection"
    tier: full
    problem: flap
    probe: probes.ts#distances
    quantity: finalDistance
    max: 0.03
    plot:
      curves:
        - { x: x, y: exactProfile, name: modal series }
        - { x: x, y: finalProfile, name: p = 1, with: { p: 1 } }
        - { x: x, y: finalProfile, name: p = 2 }
      yLabel: zeta
  - id: wave-maker-t50-degrees
    kind: value
    claim: space-time-water-waves/wave-maker-t50
    tier: full
    problem: flap
    quantity: first/second
    from:
      first: { probe: probes.ts#distances, quantity: finalDistance, with: { p: 1 } }
      second: { probe: probes.ts#distances, quantity: finalDistance }
    min: 5
  - id: wave-maker-t50-bounded
    kind: invariant
    claim: space-time-water-waves/wave-maker-t50
    tier: full
    problem: flap
    field: zeta
    each: { p: [1, 2] }
    cases:
      - { statistic: max, max: 0.1 }
      - { statistic: min, min: -0.1 }
