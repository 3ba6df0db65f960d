# yaml-language-server: $schema=../../suite.schema.json
name: two-phase
claims: ../../references/claims/two-phase.json
images: ../../references/images/two-phase
solver: { module: ../../kernels/schemes/two-phase/solver.ts }
dimension: 2

parameters:
  epsilon: 0.5
  rho: 0.9
  g: 1
  fallSpeed: 0.143
  reynolds: 143
  turbulence: 0
  basalFriction: false
  creep: 1e-6
  internalAngle: 24.5
  basalAngle: 14.75
  stress: active
  normalStress: 1
  shearStress: 0
  mesh: ""
  domain: box
  length: 1
  n: 32
  ny: 0
  pattern: quadrilaterals
  distortion: 0
  periodic: false
  open: ""
  narrowFrom: 4
  throatAt: 4.7228
  wideFrom: 6.1685
  throat: 0.6
  method: space-time
  waves: paper
  end: 0.2
  steps: 0
  cfl: 0.8
  snapshots: 1
  iteration: pseudo-time
  pseudoCfl: 0.8
  tolerance: 1e-8
  maxIterations: 100000
  limiter: none
  gamma: 1
  threshold: 1
  timeFaces: false
  limitedSteps: 0
  misprint: none
  # For the analysis, and the problems' data
  fraction: 0.3
  pulse: 0.3
  strain: 1
  drift: 1

problems:
  manufactured:
    # g and theta give g1 = 0.1 and g3 = 1. The flow is just subcritical along x, where the speeds (11) are unstable.
    parameters:
      {
        g: 1.004987562112089,
        waves: wide,
        turbulence: 0.01,
        basalFriction: true,
        shearStress: 0.1,
        periodic: true,
        distortion: 0.3,
        limiter: LHO,
        tolerance: 1e-7,
      }
    functions: { theta: atan(0.1)*180/pi }
    manufactured:
      define:
        s: 2*pi*(x + y - t)
        r: 2*pi*(x - y + t)
        k: 2*(1 - sqrt(1 - cos(24.5*pi/180)^2*(1 + tan(14.75*pi/180)^2)))/cos(24.5*pi/180)^2 - 1
        phi: [[k, 0.1], [0.1, k]]
        gravity: [0.1, 0]
        v: [0.6*drift + 0.1*sin(r), 0.4*drift + 0.1*cos(s)]
        u: "v + 0.05*[cos(s), sin(r)]"
        drag: (1 - rho)*alpha/(fallSpeed*(1 - alpha)^(4.45*reynolds^(-0.1) - 1))*(u - v)
      solution:
        h: 1 + 0.1*sin(s)
        alpha: 0.3 + 0.05*cos(r)
        v_x: v[0]
        v_y: v[1]
        u_x: u[0]
        u_y: u[1]
        b: 0.05*sin(2*pi*x)*cos(2*pi*y)
      sources:
        f_fluid: dt(h*(1 - alpha)) + div(h*(1 - alpha)*u)
        f_solid: dt(h*alpha) + div(h*alpha*v)
        f_v: >-
          dt(h*alpha*v) + div(h*alpha*outer(v, v) + epsilon*(1 - rho)*alpha*h^2/2*phi) + epsilon*rho*alpha*h*grad(h + b)
          + (1 - rho)*(epsilon*dot(phi, grad(b)) + tan(14.75*pi/180)*v/norm(v))*alpha*h - h*drag - h*alpha*gravity
          + rho*alpha*turbulence*norm(u)*u/epsilon
        f_u: >-
          dt(h*(1 - alpha)*u) + div(h*(1 - alpha)*outer(u, u)) + epsilon*(1 - alpha)*h*grad(h + b) + h*drag/rho
          - h*(1 - alpha)*gravity + (1 - alpha)*turbulence*norm(u)*u/epsilon
  cut:
    solver: { module: "../../kernels/schemes/two-phase/analysis.ts#hyperbolicityCut" }
    parameters: { n: 2500 }
  map:
    solver: { module: "../../kernels/schemes/two-phase/analysis.ts#hyperbolicityMap" }
    parameters: { n: 60 }
  faces:
    solver: { module: "../../kernels/schemes/two-phase/analysis.ts#faces" }
    parameters: { n: 200, stress: switched }
  supercritical:
    dimension: 1
    parameters: &bump { domain: line, epsilon: 0.01, g: 25, n: 80, end: 1e9, steps: 1, tolerance: 1e-10 }
    exact: &bump-exact { solution: { b: "max(0, 0.2 - 20*(x - 0.5)^2)", momentum: 0.3 + 0.7*rho } }
    functions: &bump-data
      initial_h: 1 - b
      initial_alpha: 0.3
      initial_v_x: 1
      initial_u_x: 1
      left_h: 1
      left_alpha: 0.3
      left_v_x: 1
      left_u_x: 1
      left_b: 0
      right_h: 1
      right_alpha: 0.3
      right_v_x: 1
      right_u_x: 1
      right_b: 0
  # The flux smooths the bed here, and where that ends depends on the way; so the run goes through real time.
  # Pressures of 1e6 put the residual's round-off near 1e-7.
  subcritical:
    dimension: 1
    parameters: { <<: *bump, g: 1e8, end: 20, steps: 20, iteration: newton, tolerance: 1e-6 }
    exact: *bump-exact
    functions: *bump-data
  lake:
    dimension: 1
    parameters: { domain: line, epsilon: 0.01, g: 25, n: 20, end: 1, steps: 50, tolerance: 1e-13, maxIterations: 2000 }
    functions: { b: "max(0, 0.2 - 20*(x - 0.5)^2)", h: 1 - b, alpha: 0.3, v_x: 0, u_x: 0 }
  pond:
    parameters: { n: 8, distortion: 0.3, method: space, stress: switched, end: 1 }
    functions: { b: "x + y < 0.9 ? 0.3*x*y : 0.4", h: 1 - b, alpha: 0.3, v: [0, 0], u: [0, 0] }
  patches:
    parameters: { n: 8, periodic: true, shearStress: 0.1, steps: 20, snapshots: 4, tolerance: 1e-13 }
    functions:
      h: "x < 0.5 && y < 0.75 ? 1 : 0.8"
      alpha: "y < 0.5 && x > 0.25 ? 0.4 : 0.3"
      v: ["y < 0.5 ? 0.3 : 0.2", 0.1]
      u: [0.25, "x < 0.5 ? 0.15 : 0.05"]
  strained:
    parameters: { n: 2, stress: switched, end: 0 }
    functions: { h: 1, alpha: 0.3, v: "strain*[2*x + y, -y - 3*x]", u: [0, 0] }
  ramp:
    solver: { module: "../../kernels/schemes/two-phase/solver.ts#limitOnce" }
    parameters: { n: 6, pattern: triangles, distortion: 0.5, threshold: -1, limiter: LHO }
    functions: { h: 1 + 0.3*x - 0.2*y, alpha: 0.3, v: [0, 0], u: [0, 0] }
  step:
    solver: { module: "../../kernels/schemes/two-phase/solver.ts#limitOnce" }
    parameters: { n: 8 }
    functions: { h: "x < 0.5 ? 1 : 0.5", alpha: 0.3, v: [0, 0], u: [0, 0] }
  corner:
    parameters: { rho: 1, epsilon: 1, stress: given, end: 0.37, steps: 74, limiter: LO, tolerance: 1e-6 }
    functions: { h: "x < 0.5 && y < 0.5 ? 1 : 0.5", alpha: 0.4*h, v: [0, 0], u: [0, 0] }
  dam:
    dimension: 1
    parameters: { domain: line, rho: 1, epsilon: 1, end: 0.37, n: 100, method: space, limiter: LO }
    exact: { name: stoker, with: { g: 1, hL: 1, hR: 0.5, x0: 0.5 } }
    functions: { initial_alpha: "x < 0.5 ? 0.4 : 0.2", initial_v_x: 0, initial_u_x: 0 }
  chute:
    parameters:
      {
        domain: chute,
        length: 10,
        n: 100,
        open: right,
        epsilon: 0.2,
        g: 1.5,
        turbulence: 1e-4,
        basalFriction: true,
        stress: switched,
        method: space,
        limiter: LHO,
        gamma: 10,
        end: 100,
        snapshots: 20,
      }
    functions:
      theta: "x <= 7 ? 0.625 : 10"
      h: 0.2
      alpha: 0.05
      v: [0.5, 0]
      u: [0.5, 0]
      left_alpha: "t > 20 && t < 35 ? pulse : 0.05"
      left_h: 0.19/(1 - left_alpha)
      left_v: [0.5, 0]
      left_u: [0.5, 0]
  stream:
    parameters: { n: 128, periodic: true, method: space, stress: switched }
    functions: { h: 1, alpha: 0.3, v: [0.5, 0.2], u: [0.5, 0.2] }

checks:
  - id: manufactured-coarse
    title: Every term of (1), on distorted quadrilaterals
    kind: order
    problem: manufactured
    with: { method: space, end: 0.05 }
    refine: { n: [6, 12, 24] }
    expect: 2
    cases: &all-fields [{ field: h }, { field: alpha }, { field: v_x }, { field: v_y }, { field: u_x }, { field: u_y }]
  - id: manufactured-space
    title: Space DG, with the step refined along with the mesh
    kind: order
    tier: full
    problem: manufactured
    with: { method: space }
    refine: { n: [16, 32, 64] }
    expect: 2
    cases: *all-fields
  - id: manufactured-space-time
    title: Space-time DG, with the slabs refined along with the mesh
    kind: order
    tier: full
    problem: manufactured
    with: { cfl: 3 }
    refine: { n: [12, 24, 48] }
    expect: 2
    cases: *all-fields
  - id: manufactured-paper-speeds
    title: With the speeds (11) a slower flow converges, and the one near the critical speed does not
    kind: order
    tier: full
    problem: manufactured
    with: { method: space, waves: paper, drift: 0.4 }
    refine: { n: [8, 16, 32] }
    expect: 2
    cases:
      - { field: h }
      - { field: alpha }
      - { field: v_x }
      - { field: u_y }
      - { field: h, with: { method: space, waves: paper, drift: 1 }, must: fail }
  - id: manufactured-runge-kutta
    title: Stepping the moments keeps the third order in time
    kind: order
    tier: full
    problem: manufactured
    with: { method: space, n: 8, limiter: none }
    field: h
    in: time
    against: finer
    refine: { steps: [16, 32, 64, 128] }
    size: end/steps
    expect: 3
  - id: dam-break
    title: With equal densities the mixture is shallow water, and follows Stoker's solution
    kind: exact
    problem: dam
    field: h
    norm: L1
    # The bore's height times two cells.
    bound: 0.2269*2/n
  - id: stress-switch
    title: The stresses follow the signs of the strain
    kind: value
    tier: full
    problem: strained
    at: [0.3, 0.3]
    tolerance: 1e-6
    cases:
      - { field: phi_11, expect: 0.597794 }
      - { field: phi_12, expect: -0.597794*sin(24.5*pi/180) }
      - { field: phi_21, expect: 0.597794*sin(24.5*pi/180) }
      - { with: { strain: -1 }, field: phi_11, expect: 2.232952 }
      - { with: { strain: -1 }, field: phi_12, expect: 2.232952*sin(24.5*pi/180) }
      - { with: { strain: 0 }, field: phi_11, expect: 0.597794 }
      - { with: { strain: 0 }, field: phi_21, expect: 0 }
  - id: limiter-keeps-planes
    title: The limiter leaves a plane alone, unless the Hermite planes are anchored as printed
    kind: value
    tier: full
    problem: ramp
    probe: ./flow-probes.ts#limiterChange
    quantity: abs(change)
    reduce: max
    max: 1e-13
    cases: [{}, { with: { misprint: hermite }, must: fail }]
  - id: limiter-flattens-steps
    title: Beside a step the flat planes outweigh the steep ones, and no new extreme appears
    kind: value
    problem: step
    field: h
    each: { limiter: [LO, LHO] }
    cases: [{ statistic: max, max: 1.0001 }, { statistic: min, min: 0.4999 }]
  - id: breakdown
    title: A step far past the stable one stops the run
    kind: value
    problem: dam
    with: { cfl: 30 }
    field: h
    statistic: min
    min: 0
    must: stop
    because: no longer

  - id: hyperbolicity-map
    claim: two-phase/hyperbolicity-map
    kind: value
    problem: cut
    probe: ./model-probes.ts#ellipticBand
    tolerance: 1e-3
    cases:
      - { quantity: edges + complexAtRest, expect: 2 }
      - { quantity: lower, expect: 0.3158 }
      - { quantity: upper, expect: 1.9317 }
  - id: hyperbolicity-map-all
    claim: two-phase/hyperbolicity-map
    kind: value
    tier: full
    problem: cut
    probe: ./model-probes.ts#ellipticBand
    each: { epsilon: [0.001, 0.01, 0.1, 1], fraction: [0.1, 0.3, 0.6] }
    tolerance: 1e-3
    cases:
      - { quantity: edges + complexAtRest, expect: 2 }
      - { quantity: lower, expect: "fraction < 0.2 ? 0.5067 : fraction < 0.4 ? 0.3158 : 0.2255" }
      - { quantity: upper, expect: "fraction < 0.2 ? 1.7164 : fraction < 0.4 ? 1.9317 : 1.9629" }
  - id: hyperbolicity-map-picture
    title: The largest imaginary part; the slip runs from 0 to 2.5 sqrt(eps g3 h)
    kind: image
    problem: map
    field: growth
    view: { labels: [alpha, slip/2.5] }
  - id: characteristic-polynomial
    claim: two-phase/characteristic-polynomial
    kind: value
    problem: faces
    probe: ./model-probes.ts#polynomial
    quantity: gap
    reduce: max
    max: 1e-10
  - id: characteristic-polynomial-spot
    claim: two-phase/characteristic-polynomial
    kind: value
    problem: faces
    with: { stress: active, epsilon: 0.25 }
    probe: ./model-probes.ts#speeds
    tolerance: 1e-6
    cases:
      - { quantity: root1, expect: 0.503091 }
      - { quantity: root2, expect: 0.927227 }
      - { quantity: root5, expect: 1.072773 }
      - { quantity: root6, expect: 1.496909 }
      - { quantity: slowest, expect: 0.58167 }
      - { quantity: fastest, expect: 1.41833 }
  - id: path-integral
    claim: two-phase/path-integral
    kind: value
    problem: faces
    probe: ./model-probes.ts#pathIntegral
    quantity: gap
    reduce: max
    max: 1e-13
    cases: [{}, { with: { misprint: path }, must: fail }]

  - id: subcritical-bump
    claim: two-phase/subcritical-bump
    kind: table
    tier: full
    problem: subcritical
    probe: &at-nodes ./flow-probes.ts#atNodes
    columns:
      N: { sets: n }
      b: { quantity: bedError, relativeTolerance: 0.01 }
      order b: { orderOf: b, tolerance: 0.1 }
      momentum: { quantity: momentumError, relativeTolerance: 0.06 }
      order momentum: { orderOf: momentum, tolerance: 0.1 }
  - id: subcritical-bump-crest
    claim: two-phase/subcritical-bump
    kind: value
    tier: full
    problem: subcritical
    probe: &over-bump ./flow-probes.ts#overBump
    tolerance: 3e-3
    cases:
      - { quantity: crestDepth, expect: 0.8 }
      - { quantity: crestU, expect: 1.25 }
      - { quantity: crestV, expect: 1.25 }
  - id: subcritical-bump-steady
    claim: two-phase/subcritical-bump
    title: Running twice as long changes the momentum's error by less than a thousandth
    kind: value
    tier: full
    problem: subcritical
    probe: *at-nodes
    quantity: momentumError/later
    from: { later: { quantity: momentumError, probe: *at-nodes, with: { end: 40, steps: 40 } } }
    expect: 1
    tolerance: 1e-3
  - id: supercritical-bump
    claim: two-phase/supercritical-bump
    kind: table
    problem: supercritical
    probe: *at-nodes
    columns:
      N: { sets: n }
      b: { quantity: bedError, relativeTolerance: 0.005 }
      order b: { orderOf: b, tolerance: 0.1 }
      momentum: { quantity: momentumError, relativeTolerance: 0.02 }
      order momentum: { orderOf: momentum, tolerance: 0.1 }
  - id: newton-meets-pseudo-time
    title: Both iterations solve the same equations, in subcritical flow at Froude number 0.5
    kind: value
    tier: full
    problem: subcritical
    with: { g: 400, n: 10, end: 2, steps: 2, tolerance: 1e-11 }
    probe: *over-bump
    quantity: abs(lead - other)
    from: { other: { quantity: lead, probe: *over-bump, with: { iteration: pseudo-time } } }
    reduce: max
    max: 1e-8
  - id: bump-profiles-coarse
    claim: two-phase/bump-profiles
    kind: value
    problem: supercritical
    probe: *over-bump
    quantity: crestV - crestU
    expect: 2.631e-3
    relativeTolerance: 0.03
  - id: bump-profiles
    claim: two-phase/bump-profiles
    kind: value
    tier: full
    problem: supercritical
    with: { n: 320 }
    probe: *over-bump
    plot: { curves: [{ x: position, y: lead }], xLabel: x, yLabel: v - u }
    cases:
      - { quantity: crestDepth, expect: 1.076036, tolerance: 2e-4 }
      - { quantity: crestFraction, expect: 0.299406, tolerance: 2e-5 }
      - { quantity: crestV - crestU, expect: 2.631e-3, relativeTolerance: 0.03 }
      - { quantity: outletSlip, expect: -2.854e-4, relativeTolerance: 0.05 }

  - id: conservation
    claim: two-phase/conservation
    kind: invariant
    problem: patches
    probe: ./flow-probes.ts#integrals
    each: { method: [space-time, space] }
    conserved: true
    tolerance: 1e-10
    cases: [{ quantity: solidVolume }, { quantity: fluidVolume }, { quantity: momentumX }, { quantity: momentumY }]
  - id: conservation-controls
    claim: two-phase/conservation
    title: The printed (12) loses momentum, and the limiter loses solids
    kind: invariant
    tier: full
    problem: patches
    probe: ./flow-probes.ts#integrals
    conserved: true
    tolerance: 1e-10
    cases:
      - { quantity: momentumX, with: { misprint: path }, must: fail }
      - { quantity: solidVolume, with: { limiter: LO, threshold: 0 }, must: fail }
  - id: conservation-rest
    claim: two-phase/conservation
    kind: value
    tier: full
    field: speed
    statistic: max
    max: 1e-11
    cases:
      - { problem: [lake, pond] }
      - { problem: lake, with: { misprint: bed }, must: fail }

  - id: riemann-2d
    claim: two-phase/riemann-2d
    kind: value
    tier: full
    problem: corner
    with: &every-slab { snapshots: 74 }
    cases:
      - { field: alpha, statistic: min, reduce: min, min: 1e-12 }
      - { field: alpha, statistic: max, reduce: max, max: 0.999999 }
      - { field: slip, statistic: max, max: 0.02 }
      - { probe: &corner ./flow-probes.ts#corner, quantity: asymmetry, reduce: max, max: 1e-8 }
      - { probe: *corner, quantity: plateau, expect: 0.7269, relativeTolerance: 0.03 }
      - { probe: *corner, quantity: shock, expect: 0.849, tolerance: 1.5/n }
      - { probe: *corner, quantity: contact, expect: 0.609, tolerance: 1.5/n }
  - id: riemann-2d-unlimited
    title: Without the limiter alpha undershoots 0.2 by a fifth, but stays positive; the paper's turned negative
    kind: value
    tier: full
    problem: corner
    with: { limiter: none, snapshots: 74 }
    field: alpha
    statistic: min
    reduce: min
    min: 0
    max: 0.17
  - id: riemann-2d-picture
    kind: image
    tier: full
    problem: corner
    with: *every-slab
    field: h
  - id: limiter-dissipation-ranking
    claim: two-phase/limiter-dissipation-ranking
    kind: value
    tier: full
    problem: corner
    cases:
      - quantity: &ranked min(sharpest - max(steep, hermite), min(steep, hermite) - smoothest)
        min: 1e-12
        from:
          sharpest: { quantity: energy, probe: *corner, with: &within { limitedSteps: 15 } }
          steep: { quantity: energy, probe: *corner, with: { <<: *within, gamma: 10 } }
          hermite: { quantity: energy, probe: *corner, with: { <<: *within, limiter: LHO } }
          smoothest: { quantity: energy, probe: *corner, with: { <<: *within, limiter: LHO, gamma: 10 } }
      - quantity: *ranked
        min: 1e-12
        from:
          sharpest: { quantity: steepest, probe: *corner, with: *within }
          steep: { quantity: steepest, probe: *corner, with: { <<: *within, gamma: 10 } }
          hermite: { quantity: steepest, probe: *corner, with: { <<: *within, limiter: LHO } }
          smoothest: { quantity: steepest, probe: *corner, with: { <<: *within, limiter: LHO, gamma: 10 } }
  - id: limiter-after-the-slab
    title: Limited once a slab, the flow is no steeper with gamma = 1 than with 10
    kind: value
    tier: full
    problem: corner
    quantity: sharpest - steep
    from:
      sharpest: { quantity: steepest, probe: *corner, with: *every-slab }
      steep: { quantity: steepest, probe: *corner, with: { gamma: 10 } }
    expect: -0.026
    tolerance: 0.01
  - id: detector-locality
    claim: two-phase/detector-locality
    kind: value
    tier: full
    problem: corner
    with: *every-slab
    probe: *corner
    cases:
      - { quantity: markedShare, min: 1/n^2, max: 0.3999 }
      - { quantity: markedAhead, max: 0 }
      - { quantity: markedCells, reduce: first, min: 1 }
  - id: detector-locality-smooth
    claim: two-phase/detector-locality
    kind: value
    tier: full
    problem: manufactured
    quantity: markedCells
    reduce: max
    max: 0
    cases:
      - { with: { method: space }, each: { n: [32, 64] } }
      - { with: { cfl: 3 }, each: { n: [24, 48] } }
  - id: detector-locality-picture
    kind: image
    tier: full
    problem: corner
    with: *every-slab
    field: marked

  - id: contraction-oblique-jumps
    claim: two-phase/contraction-oblique-jumps
    kind: value
    tier: full
    problem: chute
    with: &before-pulse { n: 200, end: 22, snapshots: 1 }
    probe: ./chute-probes.ts#firstJump
    cases: &oblique
      - { quantity: upstreamFroude, reduce: min, min: 1 }
      - { quantity: angle - theoryAngle, expect: 0, tolerance: 4 }
      - { quantity: ratio/theoryRatio, expect: 1, tolerance: 0.1 }
  - id: contraction-oblique-jumps-paper
    claim: two-phase/contraction-oblique-jumps
    kind: value
    tier: paper
    problem: chute
    with: { <<: *before-pulse, n: 400 }
    probe: ./chute-probes.ts#firstJump
    cases: *oblique
  - id: contraction-oblique-jumps-picture
    kind: image
    tier: full
    problem: chute
    with: *before-pulse
    field: h
    view: &chute-view { range: [0, 0.7], size: [900, 300], stretch: true }
  - id: contraction-upstream-shock
    claim: two-phase/contraction-upstream-shock
    kind: value
    tier: full
    problem: chute
    probe: &upstream ./chute-probes.ts#upstreamJump
    plot: { curves: [{ x: time, y: track }], xLabel: t, yLabel: place of the jump }
    cases:
      - &spans { quantity: places, min: 0.01, max: 3.9 }
      - &pool { quantity: poolFroude, reduce: max, max: 1 }
      - &still { quantity: travel, max: 0.1 }
      - { quantity: places, with: { pulse: 0.05 }, min: 4 }
      # The claim has this above 0. Ours is pinned.
      - quantity: hasLeft + travel - rough
        with: { turbulence: 0 }
        from: { rough: { quantity: travel, probe: *upstream, with: { turbulence: 1e-4 } } }
        expect: -0.002
        tolerance: 0.01
  - id: contraction-upstream-shock-paper
    claim: two-phase/contraction-upstream-shock
    kind: value
    tier: paper
    problem: chute
    with: { n: 400 }
    probe: *upstream
    cases:
      - *spans
      - *pool
      - *still
      - { quantity: places, with: { n: 400, pulse: 0.05 }, min: 4 }
      - { <<: *still, with: { n: 400, turbulence: 0 } }
  - id: contraction-upstream-shock-picture
    kind: image
    tier: full
    problem: chute
    field: h
    view: *chute-view

benchmarks:
  - id: two-phase-residual
    title: One residual of the six equations on 16,384 cells, for a uniform stream
    kernel: { module: "../../kernels/schemes/two-phase/solver.ts#residualBenchmark" }
    problem: stream
    unit: unknowns
    output:
      residual: { quantity: abs(residual), reduce: max, max: 1e-13 }

defects:
  - id: third-of-the-depth
    title: "{h}/3 in (12)"
    file: ../../kernels/schemes/two-phase/model.ts
    text: "? 6 : 2"
    replacement: "? 6 : 6"
    checks: [path-integral]
  - id: drag-without-density
    title: The fluid's drag is not divided by rho
    file: ../../kernels/schemes/two-phase/model.ts
    text: drag*(1/rho)
    replacement: drag
    checks: [conservation]
  - id: no-drag
    file: ../../kernels/schemes/two-phase/model.ts
    text: (1 - rho)/fallSpeed
    replacement: 0/fallSpeed
    checks: [bump-profiles-coarse]
  - id: passive-for-active
    title: k+ for k-
    file: ../../kernels/schemes/two-phase/closures.ts
    text: (1 - root)
    replacement: (1 + root)
    checks: [hyperbolicity-map]
  - id: weights-favour-steep-planes
    title: The exponent of (15) is +gamma
    file: ../../kernels/schemes/two-phase/weno.ts
    text: -this.options.gamma
    replacement: this.options.gamma
    checks: [limiter-flattens-steps]
