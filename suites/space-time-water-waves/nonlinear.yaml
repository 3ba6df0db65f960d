# The nonlinear equations on a mesh that follows the surface (Examples 6.3 to 6.6).
version: 1
name: space-time-water-waves
claims: ../../references/claims/space-time-water-waves.json
images: ../../references/images/space-time-water-waves
solver: { module: ../../kernels/schemes/space-time-water-waves/solver.ts }
parameters:
  linear: false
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
  tolerance: 1e-6
  kinematicSign: corrected # or printed
  jumpWeight: corrected # or printed

problems:
  manufactured:
    parameters: { periodic: true, distortion: 0.5, end: 1, dt: 1, dtPerCell: 0.5, tolerance: 1e-8, speed: 0.2 }
    manufactured: &manufactured
      solution:
        zeta: 0.08*sin(pi*x - 1.1*t) + 0.02*cos(2*pi*x + 0.7*t)
        phi: speed*(0.1*exp(pi*y)*cos(pi*x - 1.5*t) + 0.03*cosh(pi*(y + 1))/cosh(pi)*sin(pi*x + t))
      # psi is phi at the height y above the surface, as the solver takes the surface's sources at y = 0.
      define:
        psi: speed*(0.1*exp(pi*(y + zeta))*cos(pi*x - 1.5*t) + 0.03*cosh(pi*(y + zeta + 1))/cosh(pi)*sin(pi*x + t))
        w: dy(psi)
        u: dx(psi) - dx(zeta)*w
      sources:
        g: grad(phi)
        fKinematic: dt(zeta) + u*dx(zeta) - w
        fDynamic: dt(psi) - dt(zeta)*w + (u^2 + w^2)/2 + zeta + fKinematic*w
  manufactured-basin:
    parameters:
      { length: 1.7, grading: 2, distortion: 0.5, end: 0.5, dt: 1, dtPerCell: 0.5, tolerance: 1e-8, speed: 0.2 }
    manufactured: *manufactured
    functions: { bed: -0.9 + 0.1*cos(2*x) }
  packet:
    parameters:
      {
        length: 6.283185307179586,
        periodic: true,
        nx: 120,
        nz: 8,
        grading: 10,
        dt: 0.05,
        end: 10,
        early: 5,
        gauge: 3.141592653589793,
      }
    functions: &packet { zeta0: 0.01*exp(-0.75*(x - pi)^2)*cos(10*x), phi0: 0 }
  # The packet is symmetric about 0 and pi, so walls there change nothing.
  half-packet:
    parameters:
      {
        length: 3.141592653589793,
        nx: 60,
        nz: 8,
        grading: 10,
        dt: 0.05,
        end: 10,
        early: 5,
        gauge: 3.141592653589793,
        keepSlabs: true,
      }
    functions: *packet
  sloshing:
    parameters: { alpha: 0.05, gauge: 1, interval: 0.1 }
    functions:
      zeta0: alpha*cos(pi*x)
      phi0: 0
      W: pi*tanh(pi)
      V: 2*pi*tanh(2*pi)
      c0: (W^2 + pi^2)/(8*W)
      c1: (3*W^2 - pi^2)/(8*W) - 1.5*(W^2 - pi^2)/(4*W - V)
      theory: zeta0*cos(sqrt(W)*t) + alpha^2*(c0 + c1*cos(2*sqrt(W)*t) - (c0 + c1)*cos(sqrt(V)*t))*cos(2*pi*x)
  bump:
    parameters: { alpha: 0.05, gauge: 1, interval: 0.1, snapshots: 200 }
    functions: { zeta0: alpha*cos(pi*x), phi0: 0, bed: -1 + 0.2*exp(-16*(x - 1)^2) }
  coarse-flap:
    parameters: { length: 4, nx: 24, nz: 4, flapSpeed: 0.05, early: 7.5, gauge: 4, interval: 0.1 }
    exact: &flap { name: wave-maker, with: { length: length, speed: flapSpeed, frequency: flapFrequency } }
  flap:
    parameters: { length: 4, nx: 40, flapSpeed: 0.05, dt: 0.05, early: 7.5, gauge: 4, interval: 0.1 }
    exact: *flap

checks:
  - id: manufactured-coarse
    kind: order
    title: Mesh and slab refined together, on a distorted mesh that follows the surface
    problem: manufactured
    with: { p: 1, end: 0.5 }
    field: phi
    upToConstant: true
    refine: &sizes { nx: [6, 12, 24], nz: [3, 6, 12] }
    expect: 2
  - id: manufactured-coarse-slope
    kind: value
    title: The error of the same runs meets no floor, as it would if a small term were missing
    problem: manufactured
    with: { p: 1, end: 0.5 }
    field: phi
    upToConstant: true
    refine: *sizes
    min: 1.8
  - id: manufactured-potential
    kind: order
    title: Periodic, and on a graded mesh with flow through the walls and a curved bed
    tier: full
    problem: [manufactured, manufactured-basin]
    field: phi
    upToConstant: true
    refine: *sizes
    each: { p: [1, 2] }
    expect: p + 1
    tolerance: 0.5
  - id: manufactured-wave-height
    kind: value
    title: The fitted slope of zeta's error, whose order swings from level to level
    tier: full
    problem: [manufactured, manufactured-basin]
    quantity: log(coarse/fine)/log(4)
    from:
      coarse: { field: zeta, with: { nx: 6, nz: 3 } }
      fine: { field: zeta, with: { nx: 24, nz: 12 } }
    # (4.19) hands zeta the error of the broken gradient, times the velocity. That term is of order p, and leads at p = 2.
    cases:
      - { with: { p: 1 }, min: 1.5 }
      - { with: { p: 2 }, min: 2 }
  - id: manufactured-time
    kind: order
    title: The slab alone
    tier: full
    problem: manufactured
    field: zeta
    with: { nx: 6, nz: 3, end: 0.5, dtPerCell: 100, tolerance: 1e-12 }
    refine: { dt: [0.05, 0.025, 0.0125, 0.00625] }
    each: { p: [1, 2] }
    against: finer
    expect: p + 1
  - id: manufactured-fast-flow
    kind: exact
    title: At five times the speed, u²/h is past the scheme's limit, and the run stops
    tier: full
    problem: manufactured
    with: { speed: 1, nx: 16, nz: 8 }
    field: zeta
    bound: 0.01
    must: stop
    because: at t =

  - id: wave-packet-values
    kind: value
    claim: space-time-water-waves/wave-packet
    tier: full
    problem: half-packet
    cases: &packetValues
      - { probe: probes.ts#profiles, quantity: earlyGauge, expect: -0.0058, tolerance: 1.5e-4 }
      - { probe: probes.ts#profiles, quantity: finalGauge, expect: 0.00147, tolerance: 1.5e-4 }
      - { probe: probes.ts#profiles, quantity: earlyProfile, reduce: max, expect: 0.00669, relativeTolerance: 0.02 }
      - quantity: sqrt(fromLinear/size)
        from:
          fromLinear: { probe: probes.ts#linearTheory, quantity: (earlyProfile - linearProfile)^2, reduce: mean }
          size: { probe: probes.ts#linearTheory, quantity: linearProfile^2, reduce: mean }
        expect: 0.067
        tolerance: 0.015
  - id: wave-packet-degrees
    kind: value
    claim: space-time-water-waves/wave-packet
    title: The relative L2 distance between p = 1 and p = 2 at t = 5
    tier: full
    problem: half-packet
    quantity: sqrt(difference/size)
    max: 0.1
    from:
      difference:
        quantity: (first - second)^2
        reduce: mean
        from:
          first: { probe: probes.ts#profiles, quantity: earlyProfile, with: { p: 1, nx: 160, nz: 8, end: 5 } }
          second: { probe: probes.ts#profiles, quantity: earlyProfile }
      size: { probe: probes.ts#profiles, quantity: earlyProfile^2, reduce: mean }
  - id: wave-packet-periodic
    kind: value
    claim: space-time-water-waves/wave-packet
    tier: paper
    problem: packet
    cases: *packetValues
  - id: wave-packet-periodic-degrees
    kind: value
    claim: space-time-water-waves/wave-packet
    tier: paper
    problem: packet
    quantity: sqrt(difference/size)
    max: 0.1
    cases:
      - from:
          difference:
            quantity: (first - second)^2
            reduce: mean
            from:
              first: { probe: probes.ts#profiles, quantity: earlyProfile, with: &whole { p: 1, nx: 480, nz: 16 } }
              second: { probe: probes.ts#profiles, quantity: earlyProfile }
          size: { probe: probes.ts#profiles, quantity: earlyProfile^2, reduce: mean }
      - from:
          difference:
            quantity: (first - second)^2
            reduce: mean
            from:
              first: { probe: probes.ts#profiles, quantity: finalProfile, with: *whole }
              second: { probe: probes.ts#profiles, quantity: finalProfile }
          size: { probe: probes.ts#profiles, quantity: finalProfile^2, reduce: mean }
  - id: wave-packet-picture
    kind: image
    title: Half of the packet in the x-t plane
    tier: full
    problem: half-packet
    field: slabZeta
    view: { stretch: true, range: [-0.01, 0.01], size: [480, 480] }

  - id: sloshing-tank-start
    kind: value
    claim: space-time-water-waves/sloshing-tank
    title: The first recomputed value, on a coarser mesh
    problem: sloshing
    with: &short { nx: 12, nz: 5, end: 2.5 }
    field: zeta
    at: [1]
    expect: 0.2265*alpha
    tolerance: 0.015*alpha
  - id: sloshing-tank-picture
    kind: image
    title: The potential, on the mesh that follows the surface
    problem: sloshing
    with: *short
    field: phi
    view: { edges: true, size: [640, 360] }
  - id: sloshing-tank-second-degree
    kind: value
    claim: space-time-water-waves/sloshing-tank
    tier: full
    problem: sloshing
    probe: probes.ts#record
    tolerance: 0.015
    cases: &samples
      - { quantity: sample1/alpha, expect: 0.2265 }
      - { quantity: sample2/alpha, expect: 0.7983 }
      - { quantity: sample3/alpha, expect: -0.8059 }
      - { quantity: sample4/alpha, expect: -0.4193 }
      - { quantity: sample5/alpha, expect: 0.9804 }
      - { quantity: sample6/alpha, expect: -0.3078 }
      - { quantity: sample7/alpha, expect: -0.8586 }
      - { quantity: sample8/alpha, expect: 0.7145 }
  - id: sloshing-tank-first-degree
    kind: value
    claim: space-time-water-waves/sloshing-tank
    title: On 10 layers p = 1 misses two of the values, which are pinned
    tier: full
    problem: sloshing
    with: &first { p: 1, nx: 40, dt: 0.05 }
    probe: probes.ts#record
    tolerance: 0.06
    cases:
      - { quantity: sample1/alpha, expect: 0.2265 }
      - { quantity: sample2/alpha, expect: 0.7983 }
      - { quantity: sample3/alpha, expect: -0.8059 }
      - { quantity: sample4/alpha, expect: -0.4193 }
      - { quantity: sample5/alpha, expect: 0.9804 }
      - { quantity: sample6/alpha, expect: -0.3078, must: fail, because: expected }
      - { quantity: sample6/alpha, expect: -0.2383, tolerance: 0.002 }
      - { quantity: sample7/alpha, expect: -0.8586 }
      - { quantity: sample8/alpha, expect: 0.7145, must: fail, because: expected }
      - { quantity: sample8/alpha, expect: 0.637, tolerance: 0.002 }
  - id: sloshing-tank-first-degree-dispersion
    kind: value
    claim: space-time-water-waves/sloshing-tank
    title: "The cause: a linear wave on that mesh has the phase error of bilinear elements, omega t k² (hx² + hy²)/48"
    problem: sloshing
    with: { p: 1, nx: 40, dt: 0.05, linear: true }
    probe: probes.ts#record
    quantity: abs(elevation/alpha + cos(sqrt(pi*tanh(pi))*time))
    reduce: max
    expect: sqrt(pi*tanh(pi))*end*pi^2*((length/nx)^2 + (depth/nz)^2)/48
    relativeTolerance: 0.1
  - id: sloshing-tank-first-degree-more-layers
    kind: value
    claim: space-time-water-waves/sloshing-tank
    tier: full
    problem: sloshing
    with: &layered { p: 1, nx: 40, nz: 20, dt: 0.05 }
    probe: probes.ts#record
    tolerance: 0.06
    cases: *samples
  - id: sloshing-tank-crest
    kind: value
    claim: space-time-water-waves/sloshing-tank
    title: "Fig. 6.4: the crests rise above alpha"
    tier: full
    problem: sloshing
    probe: probes.ts#record
    quantity: elevation/alpha
    reduce: max
    expect: 1.178
    tolerance: 0.02
    plot:
      curves:
        - { x: time, y: secondOrder, name: second-order theory }
        - { x: time, y: elevation, name: p = 1, with: *first }
        - { x: time, y: elevation, name: p = 2 }
      yLabel: zeta at x = 1
  - id: sloshing-tank-theory
    kind: exact
    claim: space-time-water-waves/sloshing-tank
    title: The largest distance from second-order theory
    tier: full
    problem: sloshing
    probe: probes.ts#record
    quantity: abs(elevation - secondOrder)/alpha
    reduce: max
    bound: 0.15
    cases: &degrees [{ with: *first }, { with: { p: 2 } }]

  - id: basin-with-bump-jacobian
    kind: invariant
    claim: space-time-water-waves/basin-with-bump
    tier: full
    problem: bump
    probe: probes.ts#jacobians
    quantity: leastJacobian
    min: 1e-3
    cases: *degrees
  - id: basin-with-bump-history
    kind: value
    claim: space-time-water-waves/basin-with-bump
    title: The history at mid-tank, against p = 1 and against the flat bed
    tier: full
    problem: bump
    quantity: abs(own - other)/alpha
    reduce: max
    cases:
      # On 10 layers the phase error of p = 1 is too large, as over the flat bed.
      - from: &onTenLayers
          own: &record { probe: probes.ts#record, quantity: elevation }
          other: { probe: probes.ts#record, quantity: elevation, with: *first }
        max: 0.08
        must: fail
        because: at most 0.08
      - { from: *onTenLayers, expect: 0.109, tolerance: 0.002 }
      - from:
          own: *record
          other: { probe: probes.ts#record, quantity: elevation, with: *layered }
        max: 0.08
      - from:
          own: *record
          other: { probe: probes.ts#record, quantity: elevation, problem: sloshing }
        max: 0.2
  - id: basin-with-bump-picture
    kind: image
    title: "Fig. 6.5: the mesh at t = 20"
    tier: full
    problem: bump
    field: phi
    view: { edges: true, size: [640, 360] }

  - id: nonlinear-wave-maker-degrees
    kind: value
    claim: space-time-water-waves/nonlinear-wave-maker
    title: The relative L2 distance between p = 1 and p = 2
    tier: full
    problem: coarse-flap
    quantity: sqrt(difference/size)
    cases: &agreement
      - max: 0.15
        from:
          difference:
            quantity: (first - second)^2
            reduce: mean
            from:
              first: { probe: probes.ts#profiles, quantity: earlyProfile, with: &fine { p: 1, nx: 80, nz: 10 } }
              second: { probe: probes.ts#profiles, quantity: earlyProfile }
          size: { probe: probes.ts#profiles, quantity: earlyProfile^2, reduce: mean }
      - max: 0.3
        from:
          difference:
            quantity: (first - second)^2
            reduce: mean
            from:
              first: { probe: probes.ts#profiles, quantity: finalProfile, with: *fine }
              second: { probe: probes.ts#profiles, quantity: finalProfile }
          size: { probe: probes.ts#profiles, quantity: finalProfile^2, reduce: mean }
  - id: nonlinear-wave-maker-reflection
    kind: value
    claim: space-time-water-waves/nonlinear-wave-maker
    tier: full
    problem: coarse-flap
    probe: probes.ts#record
    quantity: abs(elevation)
    reduce: max
    min: 0.055
    cases: &reflected [{ with: *fine }, { with: { p: 2 } }]
  - id: nonlinear-wave-maker-linear-limit
    kind: exact
    claim: space-time-water-waves/nonlinear-wave-maker
    tier: full
    problem: coarse-flap
    with: &gentle { flapSpeed: 0.001, tolerance: 1e-7 }
    probe: probes.ts#distances
    bound: 0.03
    cases: &bothTimes [{ quantity: earlyDistance }, { quantity: finalDistance }]
  - id: nonlinear-wave-maker-fine-degrees
    kind: value
    claim: space-time-water-waves/nonlinear-wave-maker
    tier: paper
    problem: flap
    quantity: sqrt(difference/size)
    cases: *agreement
  - id: nonlinear-wave-maker-fine-reflection
    kind: value
    claim: space-time-water-waves/nonlinear-wave-maker
    tier: paper
    problem: flap
    probe: probes.ts#record
    quantity: abs(elevation)
    reduce: max
    min: 0.055
    cases: *reflected
  - id: nonlinear-wave-maker-fine-linear-limit
    kind: exact
    claim: space-time-water-waves/nonlinear-wave-maker
    tier: paper
    problem: flap
    with: *gentle
    probe: probes.ts#distances
    bound: 0.03
    cases: *bothTimes

  - id: volume-conservation-coarse
    kind: invariant
    claim: space-time-water-waves/volume-conservation
    title: With the jump weighted by dx, and not with the weight of (4.18)
    problem: sloshing
    with: { p: 1, nx: 10, nz: 4, end: 2, tolerance: 1e-12 }
    field: zeta
    statistic: integral
    conserved: true
    tolerance: 1e-10
    cases:
      - with: { jumpWeight: corrected }
      - { with: { jumpWeight: printed }, must: fail, because: drifts }
  - id: volume-conservation-tank
    kind: invariant
    claim: space-time-water-waves/volume-conservation
    tier: full
    problem: sloshing
    with: { end: 5, tolerance: 1e-12 }
    field: zeta
    statistic: integral
    conserved: true
    tolerance: 1e-10
    cases: *degrees

  - id: breakdown
    kind: value
    title: A wave steep enough to tangle the mesh stops the run, and so does a bed that falls dry
    problem: sloshing
    field: zeta
    statistic: max
    max: 1
    must: stop
    cases:
      - { with: { p: 1, nx: 10, nz: 4, alpha: 0.4 }, because: tangled }
      - { with: { p: 1, nx: 10, nz: 4, alpha: 1.1 }, because: reached the bed }

benchmarks:
  - id: nonlinear-slab
    title: One slab of the sloshing tank, with its mesh and Newton iterations
    kernel: { module: "../../kernels/schemes/space-time-water-waves/solver.ts#benchmark" }
    problem: sloshing
    with: { end: 2.5 }
    unit: unknowns
    output:
      elevation: { field: zeta, at: [1], expect: 0.2265*alpha, tolerance: 0.015*alpha }
