# yaml-language-server: $schema=../../suite.schema.json
name: two-fluid
claims: ../../references/claims/two-fluid.json
images: ../../references/images/two-fluid
solver: { module: ../../kernels/schemes/two-fluid/solver.ts }
dimension: 1

parameters:
  fluid1: gas
  fluid2: gas
  gamma1: 1.67
  gamma2: 1.4
  water: 0.02
  henry: 3e-6
  gasConstant: 462
  temperature: 1200
  sigma: 2500
  meltSound: 2000
  left: -1
  right: 1
  bottom: -1
  top: 1
  n: 40
  ny: 0
  open: none
  end: 0.5
  steps: 0
  cfl: 1
  snapshots: 1
  map: false
  passes: 2
  carrier: flow
  interfaceFlux: two-sided
  mergeBelow: 0.9
  limiter: false
  wenoPower: 1
  pseudoCfl: 2.5
  tolerance: 1e-6
  maxIterations: 400

problems:
  manufactured-line:
    parameters: { open: all, tolerance: 1e-7 }
    manufactured:
      define:
        E1: p1/(gamma1 - 1) + rho1*u1^2/2
        E2: p2/(gamma2 - 1) + rho2*u2^2/2
      solution:
        psi: (x + 1.5)*exp(-0.2*t) - 1.5 - 0.013
        u1: 0.3 + 0.2*x
        p1: 1 + 0.2*sin(pi*x)*cos(t)
        rho1: 0.2 + 0.05*sin(pi*(x - t))
        u2: u1
        p2: p1
        rho2: 1 + 0.2*cos(pi*(x - t))
      sources:
        f_mass1: dt(rho1) + dx(rho1*u1)
        f_mx1: dt(rho1*u1) + dx(rho1*u1^2 + p1)
        f_energy1: dt(E1) + dx((E1 + p1)*u1)
        f_mass2: dt(rho2) + dx(rho2*u2)
        f_mx2: dt(rho2*u2) + dx(rho2*u2^2 + p2)
        f_energy2: dt(E2) + dx((E2 + p2)*u2)
  manufactured-plane:
    dimension: 2
    parameters: { open: all }
    manufactured:
      define:
        w: [u1, v1]
        E1: p1/(gamma1 - 1) + rho1*dot(w, w)/2
        E2: p2/(gamma2 - 1) + rho2*dot(w, w)/2
      solution:
        psi: ((x + 1.5)*exp(-0.2*t) - 1.5)^2 + ((y - 1)*exp(0.1*t) + 1)^2 - 0.16
        u1: 0.3 + 0.2*x
        v1: 0.1 - 0.1*y
        p1: 1 + 0.2*sin(pi*x)*cos(pi*y)*cos(t)
        rho1: 0.2 + 0.05*sin(pi*(x + y - t))
        u2: u1
        v2: v1
        p2: p1
        rho2: 1 + 0.2*cos(pi*(x - t))*cos(pi*y)
      sources:
        f_mass1: dt(rho1) + div(rho1*w)
        f_mx1: dt(rho1*u1) + div(rho1*u1*w) + dx(p1)
        f_my1: dt(rho1*v1) + div(rho1*v1*w) + dy(p1)
        f_energy1: dt(E1) + div((E1 + p1)*w)
        f_mass2: dt(rho2) + div(rho2*w)
        f_mx2: dt(rho2*u2) + div(rho2*u2*w) + dx(p2)
        f_my2: dt(rho2*v2) + div(rho2*v2*w) + dy(p2)
        f_energy2: dt(E2) + div((E2 + p2)*w)
  contact:
    parameters: { left: 0, open: all, end: 0.003, steps: 60, tolerance: 1e-11 }
    exact:
      solution: { psi: x - 0.303 - 100*t, u: 100, p: 1e5, rho1: 0.164062, rho2: 1.18902 }
      satisfies: [dt(psi) + u*dx(psi)]
    functions: { u1: u, u2: u, p1: p, p2: p }
  oblique-contact:
    dimension: 2
    parameters: { left: 0, bottom: 0, n: 10, ny: 10, open: all, end: 0.003, steps: 20, tolerance: 1e-11 }
    exact:
      solution:
        { psi: 0.8*(x - 0.303 - 100*t) + 0.6*(y - 0.4 - 40*t), u: 100, v: 40, p: 1e5, rho1: 0.164062, rho2: 1.18902 }
      satisfies: [dt(psi) + u*dx(psi) + v*dy(psi)]
    functions: { u1: u, u2: u, v1: v, v2: v, p1: p, p2: p }
  tube:
    parameters:
      { fluid1: magma, left: -5, right: 5, end: 0.0075, steps: 30, tolerance: 1e-5, pL: 5e6, pR: 1e5, rhoR: 1.18902 }
    exact:
      name: magma-tube
      with:
        {
          pL: pL,
          pR: pR,
          rhoR: rhoR,
          gamma: gamma2,
          water: water,
          henry: henry,
          R: gasConstant,
          T: temperature,
          sigma: sigma,
        }
    functions: { initial_psi: x, p1: pL, u1: 0, p2: pR, u2: 0, rho2: rhoR }
  helium:
    dimension: 2
    parameters:
      {
        left: -0.11125,
        right: 0.11125,
        bottom: 0,
        top: 0.0445,
        ny: 8,
        open: right,
        end: 3.125e-4,
        steps: 60,
        tolerance: 1e-3,
        front: 0.055625,
      }
    functions:
      initial_psi: sqrt(x^2 + y^2) - 0.025
      rho1: 0.164062
      u1: 0
      v1: 0
      p1: 1e5
      rho2: "x < front ? 1.18902 : 1.63652"
      u2: "x < front ? 0 : -114.473"
      v2: 0
      p2: "x < front ? 1e5 : 1.5698e5"
  magma-waves:
    solver: { module: "../../kernels/schemes/two-fluid/analysis.ts#magmaWaves" }
    parameters: { pL: 5e6, pR: 1e5, rhoR: 1.18902, misprint: none }
  shock-state:
    solver: { module: "../../kernels/schemes/two-fluid/analysis.ts#shockState" }
    parameters: { pR: 1e5, rhoR: 1.18902, mach: 1.22 }
  # Cut t has the signs of the bits of t, counted round the mixed patterns. Sizes, and the signs next door, are noise.
  patterns:
    dimension: 3
    solver: &cuts { module: "../../kernels/schemes/two-fluid/analysis.ts#cutCells" }
    parameters: { axes: 3, n: 254, misprint: none, base: 0 }
    functions:
      noise: 1000*sin(12*x + 78*y + 37*z + 5*t)
      size: noise - floor(noise)
      shifted: floor((t - (2^(2^axes) - 2)*floor((t - 0.5)/(2^(2^axes) - 2)))/2^(x + 2*y + 4*z))
      psi: "max(abs(x - 0.5), max(abs(y - 0.5), abs(z - 0.5))) < 1 ? (2*shifted - 4*floor(shifted/2) - 1)*(0.001 + size) : size - 0.5"
  straight-cuts:
    dimension: 3
    solver: *cuts
    parameters: { axes: 2, n: 60, misprint: none }
    functions: { psi: "(x - 0.5)*cos(t) + (y - 0.5)*sin(t) + 0.45*sin(7*t)" }

checks:
  - id: magma-riemann-exact
    claim: two-fluid/magma-riemann-exact
    kind: value
    problem: magma-waves
    relativeTolerance: 1e-5
    cases:
      - { quantity: head, expect: -97.2861 }
      - { quantity: tail, expect: 186.409 }
      - { quantity: contact, expect: 286.329 }
      - { quantity: shock, expect: 555.54 }
      - { quantity: rhoStarL, expect: 28.0517 }
      - { quantity: rhoStarR, expect: 2.45364 }
      - { quantity: pStar, expect: 289134 }
      - { quantity: head, expect: -97.2861, with: { misprint: sound }, must: fail }
      - { quantity: pStar, expect: 289134, with: { misprint: sound }, must: fail }
  - id: magma-tube-errors-coarse
    claim: two-fluid/magma-tube-errors
    kind: exact
    problem: tube
    field: rho
    bound: 1.25*28.5747
  - id: magma-tube-errors
    claim: two-fluid/magma-tube-errors
    kind: value
    tier: full
    problem: tube
    field: rho
    cases:
      - { min: 0.7*28.5747, max: 1.25*28.5747 }
      - { with: &n80 { n: 80, steps: 60 }, min: 0.7*16.7343, max: 1.25*16.7343 }
      - { with: &n160 { n: 160, steps: 120 }, min: 0.7*10.6157, max: 1.25*10.6157 }
      - { with: &n320 { n: 320, steps: 240, snapshots: 240 }, min: 0.7*5.95713, max: 1.25*5.95713, must: fail }
      - { with: *n320, expect: 8.02, relativeTolerance: 0.01 }
  - id: magma-tube-errors-order
    claim: two-fluid/magma-tube-errors
    kind: value
    tier: full
    problem: tube
    quantity: log(coarse/fine)/log(8)
    from: { coarse: { field: rho }, fine: { field: rho, with: *n320 } }
    min: 0.6
    max: 0.95
  - id: magma-tube-errors-contact-speed
    title: Without the level set's lag, all four rows are met
    claim: two-fluid/magma-tube-errors
    kind: value
    tier: full
    problem: tube
    field: rho
    cases:
      - { with: &contact40 { carrier: contact }, min: 0.7*28.5747, max: 1.25*28.5747 }
      - { with: &contact80 { <<: *n80, carrier: contact }, min: 0.7*16.7343, max: 1.25*16.7343 }
      - { with: &contact160 { <<: *n160, carrier: contact }, min: 0.7*10.6157, max: 1.25*10.6157 }
      - { with: &contact320 { <<: *n320, carrier: contact }, min: 0.7*5.95713, max: 1.25*5.95713 }
  - id: magma-interface-path
    claim: two-fluid/magma-interface-path
    kind: value
    tier: full
    problem: tube
    probe: &path ./tube.ts#path
    cases:
      - { with: *n320, quantity: edge, expect: 2.14747, tolerance: 0.06, must: fail }
      - { with: *n320, quantity: edge, expect: 2.072, tolerance: 0.002 }
      - { with: *n320, quantity: zeros, expect: 1, tolerance: 0 }
      - { with: *n320, quantity: distortion, min: 0.2 }
      - { with: *contact320, quantity: edge, expect: 2.14747, tolerance: 0.06 }
      # An independent program, whose interface also moves at the contact speed. Two passes are not converged.
      - { with: { <<: *contact40, passes: 3 }, quantity: edge, expect: 2.047, tolerance: 0.005 }
      - { with: { <<: *contact80, passes: 3 }, quantity: edge, expect: 2.111, tolerance: 0.005 }
      - { with: { <<: *contact160, passes: 3 }, quantity: edge, expect: 2.118, tolerance: 0.005 }
  - id: magma-interface-path-advances
    claim: two-fluid/magma-interface-path
    kind: invariant
    tier: full
    problem: tube
    with: *n320
    probe: *path
    quantity: path
    monotone: strictly-increasing
  - id: magma-profiles
    claim: two-fluid/magma-profiles
    kind: value
    tier: full
    problem: tube
    with: *n320
    probe: &profile ./tube.ts#profile
    cases:
      - { quantity: meanU, expect: 286.329, relativeTolerance: 0.03 }
      - { quantity: meanP, expect: 289134, relativeTolerance: 0.03 }
      - { quantity: shock, expect: 4.1666, tolerance: 0.1 }
      - { quantity: rhoRatio, min: 5 }
      - { quantity: uRatio, expect: 1, tolerance: 0.02 }
      - { quantity: pRatio, expect: 1, tolerance: 0.02 }
  - id: magma-limiter
    claim: two-fluid/magma-limiter
    kind: value
    tier: full
    problem: tube
    with: &limited { n: 320, steps: 240, limiter: true }
    probe: *profile
    cases:
      - { quantity: meanU, expect: 286.329, relativeTolerance: 0.05 }
      - { quantity: meanP, expect: 289134, relativeTolerance: 0.05 }
  - id: magma-limiter-overshoot
    claim: two-fluid/magma-limiter
    kind: value
    tier: full
    problem: tube
    quantity: limited/unlimited
    from:
      limited: { quantity: overshoot, probe: *profile, with: *limited }
      unlimited: { quantity: overshoot, probe: *profile, with: *n320 }
    max: 0.5
  - id: magma-mass
    claim: two-fluid/magma-mass
    kind: value
    tier: full
    problem: tube
    probe: &masses ./tube.ts#masses
    reduce: max
    cases:
      - { with: *n320, quantity: abs(magmaMass/2675.975 - 1), max: 0.01 }
      - { with: *n320, quantity: abs(gasMass/5.9451 - 1), max: 0.01, must: fail }
      - { with: *n320, quantity: abs(gasMass/5.9451 - 1), expect: 0.0154, tolerance: 0.0005 }
      - { with: *contact320, quantity: abs(gasMass/5.9451 - 1), max: 0.01 }
  - id: contact-flux-conservation
    claim: two-fluid/contact-flux-conservation
    kind: invariant
    tier: full
    problem: tube
    with: { interfaceFlux: contact, tolerance: 1e-10 }
    probe: *masses
    conserved: true
    cases:
      - { with: &whole { carrier: contact, snapshots: 30 }, quantity: gasMass, relativeTolerance: 1e-8 }
      - { with: *whole, quantity: magmaMass, relativeTolerance: 1e-5 }
      - { with: &start { end: 0.00325, steps: 13, snapshots: 13 }, quantity: gasMass, relativeTolerance: 1e-8 }
      - { with: *start, quantity: magmaMass, relativeTolerance: 1e-5 }
      - { quantity: gasMass, relativeTolerance: 1e-8, must: stop, because: diverges at t = 0.00325 }
  - id: moving-contact
    claim: two-fluid/moving-contact
    kind: exact
    problem: contact
    norm: Linf
    relative: true
    bound: 1e-8
    cases: [{ field: u }, { field: p }, { field: rho1 }, { field: rho2 }]
  - id: moving-contact-place
    claim: two-fluid/moving-contact
    kind: value
    problem: contact
    probe: *path
    quantity: edge
    expect: 0.603
    tolerance: 1e-8
  - id: moving-contact-oblique
    claim: two-fluid/moving-contact
    kind: exact
    tier: full
    problem: oblique-contact
    norm: Linf
    relative: true
    bound: 1e-8
    cases: [{ field: u }, { field: v }, { field: p }, { field: rho1 }, { field: rho2 }]
  - id: manufactured-coarse
    kind: order
    problem: manufactured-line
    refine: { n: [20, 40, 80], steps: [10, 20, 40] }
    size: 2/n
    field: rho2
    expect: 2
  - id: manufactured-order-line
    claim: two-fluid/manufactured-order
    kind: value
    tier: full
    problem: manufactured-line
    refine: &line { n: [20, 40, 80, 160], steps: [10, 20, 40, 80] }
    size: 2/n
    min: 1.7
    cases: &each-fluid [{ field: rho1 }, { field: p1 }, { field: rho2 }, { field: p2 }]
  - id: manufactured-order-plane
    claim: two-fluid/manufactured-order
    kind: value
    tier: full
    problem: manufactured-plane
    refine: { n: [8, 16, 32], ny: [8, 16, 32], steps: [4, 8, 16], snapshots: [4, 8, 16] }
    size: 2/n
    min: 1.7
    cases: *each-fluid
  - id: manufactured-order-trend
    claim: two-fluid/manufactured-order
    kind: order
    tier: full
    problem: manufactured-plane
    refine: &plane { n: [8, 16, 32, 64], ny: [8, 16, 32, 64], steps: [4, 8, 16, 32], snapshots: [4, 8, 16, 32] }
    size: 2/n
    expect: 2
    cases:
      - { field: rho1 }
      - { field: p1 }
      - { field: rho2 }
      - { field: p2 }
  - id: interface-order
    kind: order
    tier: full
    problem: manufactured-plane
    refine: *plane
    size: 2/n
    expect: 2
    cases: [{ quantity: offInterface, probe: ./tube.ts#interfaceError }, { field: psi }]
  - id: cut-rules-2d
    claim: two-fluid/cut-rules-2d
    kind: value
    problem: patterns
    with: { axes: 2, n: 70 }
    probe: &tiling ./geometry.ts#tiling
    cases:
      - { quantity: leastVolume, min: 1e-15 }
      - { quantity: volumeGap, max: 1e-13 }
      - { quantity: wrongFluids + unmatched, max: 0 }
      - { quantity: linearGap, max: 1e-13, problem: straight-cuts }
      - { quantity: linearGap, max: 1e-13, problem: straight-cuts, with: { misprint: edge-cut }, must: fail }
      - { quantity: wrongFluids, max: 0, with: { misprint: square-fluids }, must: fail }
  - id: cut-rules-3d
    claim: two-fluid/cut-rules-3d
    kind: value
    tier: full
    problem: patterns
    with: { n: 762 }
    probe: *tiling
    cases:
      # Table 5 gives type 8 no central node, and a lopsided cut turns its child 6 or 10 inside out.
      - { quantity: leastVolume, min: 0, must: fail }
      - { quantity: "type == 8 ? 1 : leastVolume", min: 1e-15 }
      - { quantity: leastFluid, min: 1e-15 }
      - { quantity: volumeGap, max: 1e-12 }
      - { quantity: wrongFluids, max: 0 }
      - { quantity: unmatched, max: 0 }
  - id: cut-rules-3d-patterns
    claim: two-fluid/cut-rules-3d
    kind: table
    tier: full
    problem: patterns
    probe: ./geometry.ts#patterns
    tolerance: 0
    columns: { type: { sets: base }, patterns: { quantity: patterns } }
    table:
      columns: [type, patterns]
      rows:
        [
          [0, 16],
          [1, 24],
          [2, 48],
          [3, 6],
          [4, 8],
          [5, 24],
          [6, 24],
          [7, 8],
          [8, 48],
          [9, 6],
          [10, 24],
          [11, 16],
          [12, 2],
        ]
  - id: merging-line
    claim: two-fluid/merging
    kind: value
    problem: tube
    with: { map: true }
    probe: &merging ./geometry.ts#merging
    cases:
      - { quantity: mixed + unowned, max: 0 }
      - { quantity: volumeGap, max: 1e-12 }
      - { quantity: largestResidual, max: tolerance }
      - { quantity: thinnest, min: 0.9 }
  - id: merging-plane
    claim: two-fluid/merging
    kind: value
    tier: full
    problem: helium
    with: { map: true, end: 1.0417e-4, steps: 20 }
    probe: *merging
    cases:
      - { quantity: mixed + unowned, max: 0 }
      - { quantity: volumeGap, max: 1e-12 }
      - { quantity: largestResidual, max: tolerance }
  - id: helium-shock-state
    claim: two-fluid/helium-shock-state
    kind: value
    problem: shock-state
    relativeTolerance: 1e-5
    cases:
      - { quantity: sound, expect: 343.138 }
      - { quantity: shock, expect: 418.628 }
      - { quantity: rhoBehind, expect: 1.63652 }
      - { quantity: uBehind, expect: -114.473 }
      - { quantity: pBehind, expect: 156980 }
      - { quantity: pR/(2080*(sound^2/(gamma2*287))), expect: 0.164062 }
  - id: helium-evolution
    claim: two-fluid/helium-evolution
    kind: value
    tier: full
    problem: helium
    with: &helium80 { n: 80, ny: 16, steps: 120, snapshots: 120 }
    probe: ./helium.ts#evolution
    cases: &evolution
      - { quantity: earlyShift, max: 0.25*(right - left)/n }
      - { quantity: refracted, expect: -0.005, tolerance: 2*(right - left)/n + 0.003 }
      - { quantity: edgeSpeed, min: 130, max: 200 }
      - { quantity: axialWidth, max: 0.04 }
  - id: helium-evolution-paper
    claim: two-fluid/helium-evolution
    kind: value
    tier: paper
    problem: helium
    with: &late320 { n: 320, ny: 64, end: 3.4375e-4, steps: 528, snapshots: 44 }
    probe: ./helium.ts#evolution
    cases: *evolution
  - id: helium-mass
    claim: two-fluid/helium-mass
    kind: value
    tier: full
    problem: helium
    probe: ./helium.ts#mass
    quantity: &mass-error abs(heliumMass/1.6107e-4 - 1)
    reduce: max
    cases:
      - { with: &late40 { end: 3.4375e-4, steps: 66, snapshots: 66 }, max: 0.03 }
      - { with: *helium80, max: 0.02 }
      - { with: &late160 { n: 160, ny: 32, end: 3.4375e-4, steps: 264, snapshots: 44 }, max: 0.02 }
  - id: helium-mass-paper
    claim: two-fluid/helium-mass
    kind: value
    tier: paper
    problem: helium
    with: *late320
    probe: ./helium.ts#mass
    quantity: *mass-error
    reduce: max
    max: 0.02
  - id: helium-mesh-study
    claim: two-fluid/helium-mesh-study
    kind: value
    tier: full
    problem: helium
    quantity: &shrinking abs(coarse - middle) - abs(middle - fine)
    from:
      coarse: { quantity: density, probe: &sampled ./helium.ts#sampled, with: *late40 }
      middle: { quantity: density, probe: *sampled, with: &late80 { n: 80, ny: 16, end: 3.4375e-4, steps: 132 } }
      fine: { quantity: density, probe: *sampled, with: *late160 }
    reduce: mean
    min: 1e-12
  - id: helium-mesh-study-centroid
    claim: two-fluid/helium-mesh-study
    kind: value
    tier: full
    problem: helium
    quantity: &apart sqrt((coarseX - fineX)^2 + (coarseY - fineY)^2)
    from:
      coarseX: { quantity: centroidX, probe: *sampled, with: *late80 }
      coarseY: { quantity: centroidY, probe: *sampled, with: *late80 }
      fineX: { quantity: centroidX, probe: *sampled, with: *late160 }
      fineY: { quantity: centroidY, probe: *sampled, with: *late160 }
    max: (right - left)/80
  - id: helium-mesh-study-paper
    claim: two-fluid/helium-mesh-study
    kind: value
    tier: paper
    problem: helium
    cases:
      - quantity: *shrinking
        from:
          coarse: { quantity: density, probe: *sampled, with: *late80 }
          middle: { quantity: density, probe: *sampled, with: *late160 }
          fine: { quantity: density, probe: *sampled, with: *late320 }
        reduce: mean
        min: 1e-12
      - quantity: *apart
        from:
          coarseX: { quantity: centroidX, probe: *sampled, with: *late160 }
          coarseY: { quantity: centroidY, probe: *sampled, with: *late160 }
          fineX: { quantity: centroidX, probe: *sampled, with: *late320 }
          fineY: { quantity: centroidY, probe: *sampled, with: *late320 }
        max: (right - left)/160
  - id: helium-breakup
    claim: two-fluid/helium-breakup
    kind: value
    tier: full
    problem: helium
    with: { n: 80, ny: 16, end: 5.75e-4, steps: 230, snapshots: 46 }
    probe: ./helium.ts#breakup
    cases: &breakup
      - { quantity: leastRho, min: 1e-12 }
      - { quantity: leastP, min: 1e-12 }
      - { quantity: regionsBefore, expect: 1, tolerance: 1e-6 }
      - { quantity: regionsAtEnd > 1 || cornersOnAxis == 0, min: 1 }
  - id: helium-breakup-paper
    claim: two-fluid/helium-breakup
    kind: value
    tier: paper
    problem: helium
    with: { n: 80, ny: 32, end: 5.75e-4, steps: 460, snapshots: 46 }
    probe: ./helium.ts#breakup
    cases: *breakup
  - id: breakdown
    title: An iteration that does not converge stops the run
    kind: exact
    problem: contact
    field: p
    bound: 1
    with: { maxIterations: 1 }
    must: stop
    because: stalls
  - id: picture-tube
    title: The density over x and t, with the children of the cut cells
    kind: image
    problem: tube
    with: { map: true }
    field: log10Rho
    view: { edges: true, labels: [x, t], size: [720, 480] }
  - id: picture-merged
    title: The number of background cells that each element reaches
    kind: image
    tier: full
    problem: tube
    with: { map: true }
    field: merged
    view: { edges: true, labels: [x, t], size: [720, 480] }
  - id: picture-helium
    title: The density at 3.125e-4 s, with the interface in black
    kind: image
    tier: full
    problem: helium
    with: *helium80
    field: outlinedRho
    view: { range: [0.1, 1.9], size: [1000, 280] }

benchmarks:
  - id: cut-cell-residual
    title: The flow's residual on 80 x 16 cells with a cut cylinder at rest, which must vanish
    kernel: { module: "../../kernels/schemes/two-fluid/solver.ts#residualBenchmark" }
    problem: helium
    with: { n: 80, ny: 16, steps: 120, front: 1 }
    unit: unknowns
    output:
      residual: { quantity: abs(residual), reduce: max, max: 1e-4 }

defects:
  - id: sound-sign
    title: The printed sign in (49)
    file: ../../kernels/schemes/two-fluid/fluids.ts
    text: '"vapour - 1/sigma"'
    replacement: '"vapour + 1/sigma"'
    checks: [magma-riemann-exact]
  - id: mixing-flux
    title: Ordinary HLLC crosses the interface
    file: ../../kernels/schemes/two-fluid/fluids.ts
    text: "`${star}*(contact - gridSpeed) + ${contactFlux}`"
    replacement: "hllcFlux(fluids[0].dimension).flux"
    checks: [magma-tube-errors-coarse]
  - id: no-face-speed
    title: The face's speed is dropped from (60)
    file: ../../kernels/schemes/two-fluid/fluids.ts
    text: "*(contact - gridSpeed)"
    replacement: "*contact"
    checks: [moving-contact-place]
  - id: no-merging
    file: ../../kernels/schemes/two-fluid/merge.ts
    text: "thinness(piece) < threshold"
    replacement: "thinness(piece) < 0"
    checks: [merging-line]
  - id: no-time-slope
    title: The slope in time is never updated
    file: ../../kernels/schemes/two-fluid/terms.ts
    text: "byMode.map((change) => substitute(change[v], mean))"
    replacement: "byMode.map((change, m) => (m === modes - 1 ? ZERO : substitute(change[v], mean)))"
    checks: [manufactured-order-line]
