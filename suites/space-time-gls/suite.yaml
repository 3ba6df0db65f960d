# yaml-language-server: $schema=../../suite.schema.json
name: space-time-gls
claims: ../../references/claims/space-time-gls.json
images: ../../references/images/space-time-gls
solver: { module: ../../kernels/schemes/space-time-gls/solver.ts }
dimension: 2

parameters:
  gamma: 1.4
  cv: 1
  prandtl: 0.72
  mu: 0
  sutherland: 0
  mesh: ""
  domain: box
  left: 0
  right: 1
  height: 1
  n: 16
  ny: 0
  pattern: quadrilaterals
  distortion: 0
  periodic: false
  cornerLift: 0
  corner: 1
  rampAngle: 0
  firstSpacing: 0
  wall: ""
  gaussPoints: 2
  inTime: constant
  tau: streamline
  timeInTau: auto
  capturing: none
  corrector: implicit
  tangent: advective
  passes: 1
  tolerance: 0
  refresh: 1
  maxChange: 0
  memory: 20
  linearSolver: gmres
  linearTolerance: 1e-3
  stepping: transient
  end: 1
  steps: 0
  snapshots: 1
  courant: 1
  growth: 1
  maxCourant: 1000
  drop: 0
  misprint: none

problems:
  manufactured:
    parameters: { distortion: 0.3, inTime: linear, passes: 4, refresh: 7, end: 0.25, pace: 1 }
    manufactured:
      solution:
        rho: 1 + 0.1*sin(2*pi*x + T)*cos(pi*y)
        u: 0.8 + 0.1*cos(pi*x)*sin(2*pi*y - T)
        v: 0.3 + 0.1*sin(pi*(x + y) + T)
        theta: 2 + 0.2*cos(pi*x - T)*cos(pi*y)
      define: &equations
        T: pace*t
        w: [u, v]
        p: (gamma - 1)*cv*rho*theta
        E: rho*(cv*theta + dot(w, w)/2)
        viscosity: mu
        stress: viscosity*(2*sym(grad(w)) - 2/3*div(w)*I)
        heat: gamma*cv*viscosity/prandtl*grad(theta)
        momentum: dt(rho*w) + div(rho*outer(w, w) + p*I - stress)
      sources: &sources
        f_rho: dt(rho) + div(rho*w)
        f_mx: momentum.x
        f_my: momentum.y
        f_E: dt(E) + div((E + p)*w - dot(stress, w) - heat)
    functions: { boundary_rho: rho, boundary_u: u, boundary_v: v, boundary_theta: theta }
  # The same flow, with every other kind of condition.
  natural:
    parameters: { distortion: 0.3, inTime: linear, passes: 4, refresh: 7, end: 0.25, pace: 1, mu: 0.1, sutherland: 1 }
    manufactured:
      solution:
        rho: 1 + 0.1*sin(2*pi*x + T)*cos(pi*y)
        u: 0.8 + 0.1*cos(pi*x)*sin(2*pi*y - T)
        v: 0.3 + 0.1*sin(pi*(x + y) + T)
        theta: 2 + 0.2*cos(pi*x - T)*cos(pi*y)
      define: { <<: *equations, viscosity: mu*theta^1.5/(theta + sutherland) }
      sources: *sources
    functions:
      left_p: p
      left_u: u
      left_v: v
      left_theta: theta
      bottom_massFlux: -rho*v
      bottom_un: -v
      bottom_rho: rho
      bottom_shear: -stress[0][1]
      bottom_heat: -heat.y
      right_pressure: p
      right_normalStress: stress[0][0]
      right_shear: stress[0][1]
      right_heat: heat.x
      top_un: v
      top_theta: theta
      top_shear: -stress[0][1]
  states:
    solver: { module: "../../kernels/schemes/space-time-gls/analysis.ts" }
    parameters: { n: 100, mu: 0.05 }
  spot:
    solver: { module: ../../kernels/schemes/space-time-gls/analysis.ts }
    functions: { rho: 1, u: 1, v: 0, p: 1/5.6 }
  laws:
    solver: { module: "../../kernels/schemes/space-time-gls/advection-diffusion.ts#laws" }
    parameters: { n: 200 }
  layer:
    solver: { module: ../../kernels/schemes/space-time-gls/advection-diffusion.ts }
    dimension: 1
    parameters: { a: 100, kappa: 1, degree: 1, law: opt }
    exact:
      solution: { u: "(exp(a/kappa*(x - 1)) - exp(-a/kappa))/(1 - exp(-a/kappa))" }
      satisfies: [dx(u) - kappa/a*dx(dx(u))]
  normal-shock:
    parameters:
      # Only slabs that are solved conserve, and so leave the shock where it started.
      {
        left: -19.5,
        right: 19.5,
        n: 39,
        cv: 716.5,
        stepping: global,
        courant: 10,
        passes: 100,
        tolerance: 1e-8,
        steps: 500,
        drop: 1e-7,
        memory: 0,
      }
    exact:
      solution: { rho: "x < 0 ? 1 : 8/3", u: 1/rho, v: 0, theta: "(x < 0 ? 1 : 4.5)/(5.6*0.4*cv*rho)" }
    functions:
      { left_rho: rho, left_u: u, left_theta: theta, right_rho: rho, right_u: u, right_theta: theta, everywhere_v: 0 }
  oblique-shock:
    parameters:
      { n: 20, cornerLift: 0.025, cv: 716.5, capturing: quadratic, stepping: local, courant: 5, steps: 600, drop: 1e-8 }
    exact:
      solution: { rho: "y < x*tan(29.314*pi/180) ? 1.45843 : 1" }
    functions:
      initial_rho: 1
      initial_u: cos(pi/18)
      initial_v: -sin(pi/18)
      initial_theta: &mach-2 1/(5.6*0.4*cv)
      left_rho: 1
      left_u: cos(pi/18)
      left_v: -sin(pi/18)
      left_theta: *mach-2
      top_rho: 1
      top_u: cos(pi/18)
      top_v: -sin(pi/18)
      top_theta: *mach-2
      bottom_v: 0
  reflection:
    parameters:
      {
        right: 4.1,
        n: 60,
        ny: 20,
        cv: 716.5,
        capturing: quadratic,
        stepping: local,
        courant: 5,
        steps: 600,
        drop: 1e-4,
      }
    functions:
      rho: 1
      u: 2.9
      v: 0
      theta: 0.71429/(0.4*cv)
      left_rho: 1
      left_u: 2.9
      left_v: 0
      left_p: 0.71429
      top_rho: 1.7
      top_u: 2.61934
      top_v: -0.50632
      top_p: 1.52819
      bottom_un: 0
  closed:
    parameters:
      {
        periodic: true,
        stepping: global,
        steps: 20,
        snapshots: 20,
        passes: 400,
        tolerance: 1e-12,
        memory: 40,
        swirl: 0.3,
      }
    functions:
      rho: 1 + swirl*sin(2*pi*x)*sin(2*pi*y)
      u: swirl*sin(2*pi*y)
      v: 0
      theta: rho^0.4/(0.4*cv)
  stream:
    parameters: { distortion: 0.3, mu: 0.01, capturing: quadratic, steps: 1 }
    functions: { rho: 1, u: 0.8, v: 0.3, theta: 2 }
  # The pulse (4.54), with lambda = 1: a step of 0.01 is Courant 1. It is linear, so one matrix serves throughout.
  pulse:
    parameters:
      {
        left: -1,
        right: 3,
        height: 0.01,
        n: 400,
        inTime: linear,
        refresh: 1000,
        eps: 1e-6,
        printed: 0,
        linearTolerance: 1e-6,
      }
    exact:
      define:
        {
          S: "x > t && x < t + 1 ? eps*(1 - cos(2*pi*(x - t))) : 0",
          rest: (1/gamma + printed*(1 - 1/gamma))/((gamma - 1)*cv),
        }
      solution: { rho: 1 + S, u: S, v: 0, theta: (rest + S/((gamma - 1)*cv))/rho }
    functions:
      &at-rest {
        left_rho: 1,
        left_u: 0,
        left_theta: rest,
        right_rho: 1,
        right_u: 0,
        right_theta: rest,
        everywhere_v: 0,
      }
  sine:
    parameters: { height: 0.0025, n: 400, periodic: true, inTime: linear, passes: 4, refresh: 1000, linearSolver: lu }
    exact:
      solution: { u: 1e-6*sin(2*pi*(x - t)), v: 0, rho: 1 + u, theta: rho^(gamma - 1)/(gamma*(gamma - 1)*cv) }
  # One explicit step at Courant 0.5, from a unit of pressure at one node and of velocity at another.
  impulses:
    parameters: { right: 60, n: 60, corrector: explicit, end: 0.5, steps: 1, eps: 1e-7 }
    exact:
      define: { S: "abs(x - 20) < 0.5 ? eps : 0", rest: 1/(gamma*(gamma - 1)*cv) }
      solution: { rho: 1 + S, u: "abs(x - 40) < 0.5 ? eps : 0", v: 0, theta: rest*rho^(gamma - 1) }
    functions: *at-rest
  plate:
    parameters: &plate
      domain: plate
      left: -0.2
      right: 1.2
      height: 0.8
      n: 56
      wall: wall
      cv: 716.5
      mu: 0.0906
      sutherland: 0.0001406
      freeTheta: 2.7692e-4
      wallRatio: 2.8
      capturing: quadratic
      stepping: local
      courant: 2
      growth: 1.3
      maxCourant: 100
      tangent: by-parts
      maxChange: 0.5
      linearTolerance: 0.03
      steps: 200
      drop: 1e-5
    functions: &plate-data
      rho: 1
      u: 1
      v: 0
      theta: freeTheta
      inflow_rho: 1
      inflow_u: 1
      inflow_v: 0
      inflow_theta: freeTheta
      top_rho: 1
      top_u: 1
      top_v: 0
      top_theta: freeTheta
      symmetry_un: 0
      symmetry_shear: 0
      symmetry_heat: 0
      wall_u: 0
      wall_v: 0
      wall_theta: wallRatio*freeTheta
  traction-free:
    parameters: *plate
    functions: { <<: *plate-data, outflow_normalStress: 0, outflow_shear: 0, outflow_heat: 0 }
  # The bare algorithm of Box 4.1.1 on the plate, with the Courant number as the paper prints it.
  plate-steps:
    parameters:
      {
        <<: *plate,
        stepping: global,
        tangent: advective,
        misprint: courant-speed,
        growth: 1,
        maxChange: 0,
        drop: 0,
        steps: 50,
        linearTolerance: 1e-3,
      }
    functions: *plate-data
  # The printed factor of the viscosity, 0.0906, is divided by 16.8 to give Re = 16800.
  carter:
    parameters:
      {
        <<: *plate,
        right: 1.8,
        height: 0.575,
        rampAngle: 10,
        n: 105,
        ny: 39,
        firstSpacing: 3.25e-4,
        mu: 0.005392857142857143,
        drop: 1e-6,
      }
    functions: *plate-data
  holden:
    parameters:
      <<: *plate
      left: -1.74
      right: 28
      height: 5.5
      corner: 17.4
      rampAngle: 15
      n: 104
      ny: 39
      firstSpacing: 0.00562
      mu: 0.04428
      sutherland: 3.113e-5
      freeTheta: 1.8269e-5
      wallRatio: 4.604521
      courant: 0.5
      maxCourant: 50
      growth: 1.1
      steps: 1000
      drop: 1e-4
    # The start has a boundary layer: V, interpolated from a wall at rest to Mach 11.68, is almost a vacuum.
    functions:
      <<: *plate-data
      initial_u: 1 - exp(min(x, 0)/0.5 - (y - max(0, x - corner)*tan(rampAngle*pi/180))/0.2)
      initial_v: "x > corner ? initial_u*(1 - initial_u)*tan(rampAngle*pi/180) : 0"
      initial_theta: freeTheta*(wallRatio + (1 - wallRatio)*initial_u) + initial_u*(1 - initial_u)/(2*gamma*cv)
      initial_rho: freeTheta/initial_theta
  cylinder:
    parameters:
      domain: cylinder
      left: -4.5
      right: 15.5
      height: 4.5
      n: 29
      wall: wall
      cv: 716.5
      mu: 0.01
      inTime: linear
      passes: 4
      linearSolver: lu
      refresh: 70
      end: 80
      steps: 400
      freeMach: 0.01
      kick: 0.5
    functions:
      rho: 1
      u: 1
      v: kick*exp(-2*(x - 1.5)^2 - 2*y^2)
      theta: &nearly-incompressible 1/(gamma*(gamma - 1)*cv*freeMach^2)
      inflow_rho: 1
      inflow_u: 1
      inflow_v: 0
      inflow_theta: *nearly-incompressible
      sides_un: 0
      sides_shear: 0
      sides_heat: 0
      outflow_pressure: 1/(gamma*freeMach^2)
      outflow_normalStress: 0
      outflow_shear: 0
      outflow_heat: 0
      wall_u: 0
      wall_v: 0
      wall_heat: 0

checks:
  - id: manufactured-space
    title: Orders 2 in L2 and 1 in H1 on distorted quadrilaterals, with the step refined alongside
    kind: order
    tier: full
    problem: manufactured
    refine: &levels { n: [12, 24, 48], steps: [3, 6, 12] }
    each: { capturing: [none, quadratic] }
    cases:
      - { field: rho, expect: 2 }
      - { field: u, expect: 2 }
      - { field: theta, expect: 2 }
      - { field: rho, norm: H1, expect: 1 }
  - id: manufactured-viscous
    title: The same with viscosity, one level finer, where tau has passed from order h to order h²
    kind: order
    tier: full
    problem: manufactured
    with: { mu: 0.05 }
    refine: &finer { n: [24, 48, 96], steps: [6, 12, 24] }
    each: { capturing: [none, quadratic] }
    cases:
      - { field: rho, expect: 2 }
      - { field: u, expect: 2 }
      - { field: theta, expect: 2, each: { capturing: [none] } }
      - { field: rho, norm: H1, expect: 1 }
  - id: manufactured-viscous-steady
    title: Order 2 with viscosity for the general tau and for quadratic capturing, on slabs that are constant in time
    kind: order
    tier: full
    problem: manufactured
    refine: { n: [16, 32, 64], steps: [4, 8, 16] }
    with: { mu: 0.05, pace: 0, inTime: constant }
    each: { tau: [general, streamline], capturing: [none, quadratic] }
    expect: 2
    cases: [{ field: rho }, { field: u }, { field: theta }]
  - id: manufactured-short-of-two
    title: On slabs that are linear in time, L's lack of second derivatives holds two slopes below 2. They are pinned
    kind: value
    tier: full
    problem: manufactured
    refine: *finer
    tolerance: 0.03
    cases:
      - { with: { mu: 0.05, capturing: quadratic }, field: theta, expect: 1.92 }
      - { with: { mu: 0.05, tau: general }, field: u, expect: 1.89 }
  - id: manufactured-coarse
    kind: order
    problem: manufactured
    with: { mu: 0.05 }
    refine: { n: [6, 12, 24], steps: [2, 4, 8] }
    field: u
    expect: 2
  - id: manufactured-variants
    title: The general tau, triangles, and the natural and partial conditions with Sutherland's law
    kind: order
    tier: full
    refine: *levels
    field: u
    expect: 2
    problem: manufactured
    cases:
      - { with: { tau: general } }
      - { with: { mu: 0.05, pattern: mixed } }
      - { problem: natural }
  - id: manufactured-time
    title: Orders 1 and 3 in time for Galerkin slabs that are solved
    kind: order
    tier: full
    problem: manufactured
    with: { n: 6, tau: none, passes: 100, tolerance: 1e-11, refresh: 100, end: 0.5 }
    field: u
    in: time
    against: finer
    cases:
      - {
          refine: { steps: [80, 160, 320, 640] },
          with: { n: 6, tau: none, passes: 100, tolerance: 1e-9, end: 0.5, inTime: constant },
          expect: 1,
        }
      - { refine: { steps: [20, 40, 80, 160] }, expect: 3 }
  - id: smooth-wave-time
    title: The slope in time for a sound wave that the mesh resolves, where tau's dependence on the step shows
    kind: value
    tier: full
    problem: sine
    field: u
    in: time
    refine: { steps: [10, 20, 40] }
    cases:
      - { with: { tau: none }, expect: 3, tolerance: 0.1 }
      # No theory gives this slope, which depends on the range of steps. It is pinned.
      - { expect: 2.81, tolerance: 0.03 }
  - id: too-long-a-step
    title: An explicit run far past its limit stops with the time, the place and the cause
    kind: value
    problem: normal-shock
    with: { corrector: explicit, courant: 20 }
    quantity: slabs
    min: 1
    must: stop
    because: in the cells of the node at

  - id: symmetrisation
    kind: value
    claim: space-time-gls/symmetrisation
    problem: states
    probe: ./matrices.ts#properties
    each: { tau: [streamline, general] }
    cases:
      - { quantity: roundTrip, max: 1e-12 }
      - { quantity: asymmetry, max: 1e-11 }
      - { quantity: difference, max: 1e-6 }
      - { quantity: leastDefinite, min: 1e-12 }
      - { quantity: leastDiffusion, min: -1e-12 }
      - { quantity: lemma, max: 1e-11 }
  - id: symmetrisation-tau
    title: The eigenvalues of tau A0 at one state, and (3.35) against the matrices that it is made of
    kind: value
    tier: full
    claim: space-time-gls/symmetrisation
    problem: spot
    probe: ./matrices.ts#properties
    tolerance: 1e-5
    each: { tau: [streamline, general] }
    cases:
      - { quantity: mode1, expect: 0.825103 }
      - { quantity: mode2, expect: 0.5 }
      - { quantity: mode3, expect: 0.447214 }
      - { quantity: mode4, expect: 0.323913 }
      - { problem: states, each: { tau: [general], mu: [0, 0.05] }, quantity: rootError, expect: 0, tolerance: 1e-8 }
  - id: symmetrisation-misprints
    title: (A.24), the sign of (3.86) and the speed (4.34) fail as printed
    kind: value
    tier: full
    claim: space-time-gls/symmetrisation
    problem: states
    probe: ./matrices.ts#properties
    cases:
      - { quantity: difference, max: 1e-6, with: { misprint: diffusivity }, must: fail }
      - { quantity: heating, expect: -1, tolerance: 1e-12 }
      - { quantity: heating, expect: 1, tolerance: 1e-12, must: fail }
      - { quantity: speedRatio, expect: 1, tolerance: 1e-9 }
      - { quantity: speedRatio, expect: 1, tolerance: 0.1, with: { misprint: courant-speed }, must: fail }

  - id: advdiff-nodal
    kind: value
    tier: full
    claim: space-time-gls/advdiff-nodal
    problem: layer
    probe: ./profiles.ts#layer
    quantity: nodal
    cases:
      - { each: { n: [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024] }, max: 1e-11 }
      - { with: { law: mod }, refine: &finest { n: [512, 1024] }, expect: 4, tolerance: 0.1 }
      - { with: { law: gen }, refine: *finest, expect: 2, tolerance: 0.1 }
      - { with: { law: adv }, refine: *finest, expect: 1, tolerance: 0.1 }
  - id: advdiff-nodal-laws
    kind: value
    claim: space-time-gls/advdiff-nodal
    problem: laws
    min: 0
    cases: [{ quantity: mod - opt }, { quantity: gen - mod }, { quantity: 1 - gen }]
  - id: advdiff-linear
    kind: table
    tier: full
    claim: space-time-gls/advdiff-linear
    problem: layer
    probe: ./profiles.ts#layer
    tolerance: 0.1
    columns:
      tau: { sets: law }
      "L2 order, alpha<1": { quantity: L2, refine: *finest }
      "H1 order, alpha<1": { quantity: H1, refine: *finest }
  - id: advdiff-linear-errors
    kind: value
    tier: full
    claim: space-time-gls/advdiff-linear
    problem: layer
    probe: ./profiles.ts#layer
    quantity: L2
    cases:
      - { with: { n: 512, law: Galerkin }, expect: 1.8785e-4, relativeTolerance: 0.01 }
      - { with: { n: 512, law: adv }, expect: 4.7743e-3, relativeTolerance: 0.01 }
      - { with: { n: 512, law: gen }, expect: 5.0927e-4, relativeTolerance: 0.01 }
      - { with: { n: 512, law: mod }, expect: 2.4571e-4, relativeTolerance: 0.01 }
      - { with: { n: 512, law: opt }, expect: 2.4570e-4, relativeTolerance: 0.01 }
      - { each: { law: &stabilised [adv, gen, mod, opt] }, quantity: H1, refine: { n: [2, 8] }, max: 0.1 }
      - each: { law: *stabilised }
        with: { n: 2 }
        quantity: galerkin/L2
        from: &galerkin { galerkin: { quantity: L2, probe: ./profiles.ts#layer, with: { law: Galerkin } } }
        min: 10
  - id: advdiff-quadratic
    kind: value
    tier: full
    claim: space-time-gls/advdiff-quadratic
    problem: layer
    probe: ./profiles.ts#layer
    quantity: L2
    cases:
      - {
          each: &quadratic { degree: [2], law: [Galerkin, adv, gen, mod, opt] },
          refine: *finest,
          expect: 3,
          tolerance: 0.1,
        }
      - { each: *quadratic, quantity: H1, refine: *finest, expect: 2, tolerance: 0.1 }
      - { with: { degree: 2, n: 512, law: Galerkin }, expect: 3.0217e-6, relativeTolerance: 0.01 }
      - { with: { degree: 2, n: 512, law: adv }, expect: 7.7916e-6, relativeTolerance: 0.01 }
      - { with: { degree: 2, n: 512, law: opt }, expect: 3.0234e-6, relativeTolerance: 0.01 }
      - { each: { degree: [2], n: [2, 4], law: *stabilised }, quantity: galerkin/L2, from: *galerkin, min: 1.000001 }

  - id: steady-shock
    kind: value
    tier: full
    claim: space-time-gls/steady-shock
    problem: normal-shock
    probe: ./profiles.ts#normalShock
    cases:
      - { quantity: middle, expect: 0, tolerance: 0.25 }
      - { quantity: farError, max: 0.001 }
      - { quantity: overshoot, min: 0.05, max: 0.2, plot: { curves: [{ x: x, y: density }] } }
  - id: steady-shock-captured
    kind: value
    tier: full
    claim: space-time-gls/steady-shock
    problem: normal-shock
    probe: ./profiles.ts#normalShock
    each: &captured { capturing: [linear, quadratic, mallet] }
    cases:
      - { quantity: middle, expect: 0, tolerance: 0.25 }
      - { each: { capturing: [linear, mallet] }, quantity: farError, max: 0.001 }
      # The quadratic operator misses that bound by its tail upstream; its figure is pinned.
      - { each: { capturing: [quadratic] }, quantity: farError, max: 0.001, must: fail }
      - { each: { capturing: [quadratic] }, quantity: farError, expect: 1.24e-3, relativeTolerance: 0.03 }
      - { quantity: "max(overshoot, undershoot)", max: 0.005 }
      - { quantity: thickness, max: 1.6 }
      - each: { capturing: [linear, quadratic] }
        quantity: thickness/sharpest
        from: { sharpest: { quantity: thickness, probe: ./profiles.ts#normalShock, with: { capturing: mallet } } }
        min: 1.000001
      - each: { capturing: [quadratic] }
        with: { misprint: capturing-source, drop: 0, steps: 60, passes: 1, tolerance: 0 }
        quantity: farError
        max: 0.01
        must: fail
  - id: oblique-shock
    kind: value
    tier: full
    claim: space-time-gls/oblique-shock
    problem: oblique-shock
    probe: ./profiles.ts#obliqueShock
    each: *captured
    cases:
      - { quantity: middle, expect: 0.505, tolerance: 0.05, plot: { curves: [{ x: y, y: density }] } }
      - { quantity: behind, expect: 1.45843, relativeTolerance: 0.02 }
      - { quantity: ahead, expect: 1, relativeTolerance: 0.01 }
      - { quantity: overshoot, max: 0.1 }
      - each: { capturing: [quadratic, mallet] }
        quantity: steepest/least
        from: { least: { quantity: steepest, probe: ./profiles.ts#obliqueShock, with: { capturing: linear } } }
        min: 1.000001
  - { id: oblique-shock-picture, kind: image, problem: oblique-shock, field: rho }
  - id: oblique-shock-exact
    title: The L1 error is less than the jump spread over one cell along the shock
    kind: exact
    problem: oblique-shock
    field: rho
    norm: L1
    bound: 0.45843/n
  - id: shock-reflection
    kind: value
    tier: full
    claim: space-time-gls/shock-reflection
    problem: reflection
    each: *captured
    cases:
      - { field: rho, at: [0.7, 0.25], expect: 1, relativeTolerance: 0.01 }
      - { field: rho, at: [1.85, 0.25], expect: 1.7, relativeTolerance: 0.05 }
      - { field: rho, at: [3.5, 0.25], expect: 2.687, relativeTolerance: 0.02 }
      - { quantity: incident, probe: &reflection ./profiles.ts#reflection, expect: 1.353, tolerance: 0.1 }
      - { quantity: reflected, probe: *reflection, expect: 2.385, tolerance: 0.1 }
      - each: { capturing: [linear, mallet] }
        probe: *reflection
        quantity: sharpest/steepest
        from: { sharpest: { quantity: steepest, probe: *reflection, with: { capturing: quadratic } } }
        min: 1.000001
  - id: shock-reflection-picture
    kind: image
    tier: full
    problem: reflection
    field: rho
    view: { range: [0.9, 2.8], size: [800, 300] }

  - id: entropy-stability
    kind: value
    tier: full
    claim: space-time-gls/entropy-stability
    problem: closed
    probe: ./integrals.ts#totals
    with: { gaussPoints: 4, refresh: 10 }
    each: { inTime: [constant, linear], mu: [0, 0.01], courant: [0.5, 5, 20] }
    cases: [{ quantity: largestRise, max: 1e-9 }, { quantity: loss, min: 1e-9 }]
  - id: conservation
    kind: value
    tier: full
    claim: space-time-gls/conservation
    problem: closed
    probe: ./integrals.ts#totals
    with: { distortion: 0.3, capturing: quadratic, refresh: 10, maxChange: 0.2 }
    each: { inTime: [constant, linear], mu: [0, 0.01], courant: [0.5, 5, 20] }
    quantity: drift
    max: 1e-10
  - id: conservation-coarse
    kind: value
    tier: full
    claim: space-time-gls/conservation
    problem: closed
    probe: ./integrals.ts#totals
    quantity: drift
    max: 1e-10
    with: { n: 6, steps: 3, distortion: 0.3, capturing: quadratic }
    cases: [{}, { each: { misprint: [capturing-source] }, must: fail }]
  - id: conservation-uniform
    kind: value
    tier: full
    claim: space-time-gls/conservation
    problem: stream
    each: { periodic: [true, false] }
    quantity: residuals
    max: 1e-13
  - id: conservation-local-steps
    kind: value
    tier: full
    claim: space-time-gls/conservation
    problem: oblique-shock
    probe: ./profiles.ts#obliqueShock
    quantity: abs(everywhere - global)
    from: { global: { quantity: everywhere, probe: ./profiles.ts#obliqueShock, with: { stepping: global } } }
    reduce: max
    max: 1e-6

  - id: acoustic-orders
    title: Table 4.3.1, linear in time, by the steepest slope between Courant 2, 4, 5, 10 and 20
    kind: table
    tier: full
    claim: space-time-gls/acoustic-orders
    problem: pulse
    quantity: "max(log(c4/c2)/log(2), log(c5/c4)/log(1.25), log(c10/c5)/log(2), log(c20/c10)/log(2))"
    from:
      c2: { quantity: local, probe: &pulse ./profiles.ts#pulse, with: { steps: 50 } }
      c4: { quantity: local, probe: *pulse, with: { steps: 25 } }
      c5: { quantity: local, probe: *pulse, with: { steps: 20 } }
      c10: { quantity: local, probe: *pulse, with: { steps: 10 } }
      c20: { quantity: local, probe: *pulse, with: { steps: 5 } }
    columns: &methods
      algorithm: { sets: { 3rd: { inTime: linear }, 1st: { inTime: constant } } }
      passes: { sets: passes }
      Galerkin: { with: { tau: none } }
      Galerkin/least-squares: { with: { tau: streamline } }
    cases: [{ rows: [1], tolerance: 0.2 }, { rows: [2, 3, 4, 5], tolerance: 0.1 }]
  - id: acoustic-orders-constant
    kind: table
    tier: full
    claim: space-time-gls/acoustic-orders
    problem: pulse
    quantity: log(c2/c1)/log(2)
    from:
      c1: { quantity: whole, probe: *pulse, with: { steps: 100 } }
      c2: { quantity: whole, probe: *pulse, with: { steps: 50 } }
    columns: *methods
    rows: [6, 7, 8]
    tolerance: 0.1
  - id: acoustic-orders-errors
    kind: value
    tier: full
    claim: space-time-gls/acoustic-orders
    problem: pulse
    probe: *pulse
    quantity: whole
    expect: 2.297e-2
    relativeTolerance: 0.03
    with: { passes: 4, steps: 10 }
  - id: acoustic-orders-controls
    title: Galerkin's error; the printed pressure of (4.54); and tau without its time term at Courant 0.5
    kind: value
    tier: full
    claim: space-time-gls/acoustic-orders
    problem: pulse
    probe: *pulse
    quantity: whole
    cases:
      - { with: { passes: 4, steps: 10, tau: none }, expect: 2.107e-2, relativeTolerance: 0.03 }
      - { with: { passes: 4, steps: 10, printed: 1 }, expect: 2.297e-2, relativeTolerance: 0.03, must: fail }
      - { with: { passes: 4, steps: 40, end: 0.2 }, max: 0.01 }
      - { with: { passes: 4, steps: 40, end: 0.2, timeInTau: dropped }, max: 0.01, must: stop, because: at t = }
  - id: acoustic-explicit-stability
    title: Table 4.3.2, with stable meaning g <= 1.001. Two Galerkin passes, printed as stable, are not
    kind: value
    tier: full
    claim: space-time-gls/acoustic-explicit-stability
    problem: impulses
    probe: ./matrices.ts#amplification
    quantity: g
    cases:
      - { each: { inTime: [linear], tau: [none], passes: [1, 2, 3, 4] }, min: 1.001 }
      - { each: { inTime: [linear], passes: [1, 2] }, min: 1.001 }
      - { each: { inTime: [linear], passes: [3, 4] }, max: 1.001 }
      - { with: { tau: none, passes: 1 }, min: 1.001 }
      - { with: { tau: none, passes: 2 }, expect: 1.0406, tolerance: 0.002 }
      - { with: { tau: none, passes: 2 }, max: 1.001, must: fail }
      - { with: { tau: none, passes: 3 }, max: 1.001 }
      - { each: { passes: [1, 2, 3] }, max: 1.001 }

  - id: plate-convergence
    title: The L2 error of V in the norm of A0, against 224 x 128
    kind: value
    tier: full
    claim: space-time-gls/plate-convergence
    problem: plate
    cases:
      - quantity: log(e14/e28)/log(4)
        min: 0.6
        max: 1.3
        from:
          e14: &e14
            with: { n: 14 }
            quantity: (state - fine)^2
            reduce: mean
            probe: ./integrals.ts#samples
            from: { fine: { quantity: state, probe: ./integrals.ts#samples, with: { n: 224 } } }
          e28: &e28 { <<: *e14, with: { n: 28 } }
      - { quantity: e28/e56, min: 1.000001, from: { e28: *e28, e56: &e56 { <<: *e14, with: { n: 56 } } } }
      - {
          quantity: log(e56/e112)/log(4),
          min: 1.1,
          max: 1.9,
          from: { e56: *e56, e112: &e112 { <<: *e14, with: { n: 112 } } },
        }
      - { quantity: log(e56/e112)/log(e14/e28), min: 1.000001, from: { e14: *e14, e28: *e28, e56: *e56, e112: *e112 } }
  - id: plate-outflow
    kind: value
    tier: full
    claim: space-time-gls/plate-outflow
    problem: plate
    probe: ./profiles.ts#outflow
    quantity: free/kink
    from: { free: { problem: traction-free, quantity: kink, probe: ./profiles.ts#outflow } }
    min: 2
  - id: plate-wall-flux
    kind: value
    tier: full
    claim: space-time-gls/plate-wall-flux
    problem: plate
    probe: &friction ./profiles.ts#friction
    min: 1.000001
    cases:
      - {
          with: { n: 28 },
          quantity: consistent/finer,
          from: { finer: { quantity: consistent, probe: *friction, with: { n: 56 } } },
        }
      # From 56 x 32 on, the consistent friction rises, against the paper.
      - {
          with: { n: 56 },
          quantity: consistent/finer,
          from: { finer: { quantity: consistent, probe: *friction, with: { n: 112 } } },
          must: fail,
        }
      - {
          with: { n: 112 },
          quantity: consistent/finer,
          from: &reference { finer: { quantity: consistent, probe: *friction, with: { n: 224 } } },
          must: fail,
        }
      - {
          with: { n: 28 },
          quantity: finer/classical,
          from: { finer: { quantity: classical, probe: *friction, with: { n: 56 } } },
        }
      - {
          with: { n: 56 },
          quantity: finer/classical,
          from: { finer: { quantity: classical, probe: *friction, with: { n: 112 } } },
        }
      - {
          with: { n: 112 },
          quantity: finer/classical,
          from: { finer: { quantity: classical, probe: *friction, with: { n: 224 } } },
        }
      - { each: { n: [28, 56] }, quantity: abs((classical - finer)/(consistent - finer)), from: *reference }
      - each: { n: [28, 56, 112, 224] }
        quantity: peakRatio
        plot: { curves: [{ x: wallX, y: wallShear }, { x: wallX, y: classicalShear }] }
  - id: plate-wall-flux-pinned
    kind: table
    tier: full
    claim: space-time-gls/plate-wall-flux
    problem: plate
    probe: *friction
    relativeTolerance: 0.005
    table: { columns: [n, friction], rows: [[28, 0.0364], [56, 0.03338], [112, 0.03445], [224, 0.03523]] }
    columns: { n: { sets: n }, friction: { quantity: consistent } }
  - id: plate-wall-flux-balance
    kind: value
    tier: full
    claim: space-time-gls/plate-wall-flux
    problem: plate
    probe: ./integrals.ts#momentumBalance
    with: { n: 28, drop: 1e-11 }
    max: 1e-8
    cases: [{ quantity: imbalance }, { quantity: classicalImbalance, must: fail }]
  - id: plate-picture
    kind: image
    tier: full
    problem: plate
    field: mach
    view: { range: [0, 3.1], contours: 15 }
  - id: plate-courant-explicit
    title: Least squares survives 50 steps at Courant 1, and at a Courant number at which capturing does not
    kind: value
    tier: full
    claim: space-time-gls/plate-courant
    problem: plate-steps
    with: { corrector: explicit }
    quantity: slabs
    min: 50
    cases:
      - { each: { capturing: [none], courant: [1], n: [14, 28, 56, 112] } }
      - { each: { capturing: [none], courant: [1.5], n: [56, 112] } }
      - { each: { courant: [1], n: [14, 28] }, must: stop, because: in the cells of the node }
      - { each: { courant: [1.5], n: [56, 112] }, must: stop, because: in the cells of the node }
      - {
          each: { capturing: [none], courant: [1], n: [14], misprint: [none] },
          must: stop,
          because: in the cells of the node,
        }
  - id: plate-courant-implicit
    kind: value
    tier: full
    claim: space-time-gls/plate-courant
    problem: plate-steps
    quantity: last/first
    from: { last: { quantity: residuals, reduce: last }, first: { quantity: residuals, reduce: first } }
    max: 1
    cases:
      - { with: { n: 112, capturing: none, courant: 40 } }
      - { with: { n: 112, capturing: none, courant: 160 }, must: stop, because: in the cells of the node }
      - { with: { n: 112, courant: 160 } }

  - id: corner-mach3
    kind: value
    tier: full
    claim: space-time-gls/corner-mach3
    problem: carter
    probe: &corner ./profiles.ts#corner
    cases:
      - { quantity: separation, min: 0.83, max: 0.92, plot: { curves: [{ x: wallX, y: wallShear }] } }
      - { quantity: reattachment, min: 1.13, max: 1.24 }
      - { with: &first-mesh { n: 104, firstSpacing: 6.47e-4 }, quantity: separation, min: 0.83, max: 0.92 }
      - { with: *first-mesh, quantity: reattachment, min: 1.13, max: 1.24 }
      - {
          with: { mu: 0.0906, n: 52, ny: 20, firstSpacing: 0.005 },
          quantity: reattachment,
          min: 1.13,
          max: 1.24,
          must: fail,
        }
  - id: corner-mach11
    kind: value
    tier: full
    claim: space-time-gls/corner-mach11
    problem: holden
    probe: *corner
    cases: &hypersonic
      - { quantity: fall, max: 1e-4 }
      - { quantity: cornerShear, max: 0 }
      - { quantity: peakAt, min: corner }
      - { quantity: peakCp, min: 0.15, max: 0.4, plot: { curves: [{ x: wallX, y: cp }] } }
      - { quantity: leastState, min: 1e-12 }
  - id: corner-mach11-fine
    kind: value
    tier: paper
    claim: space-time-gls/corner-mach11
    problem: holden
    probe: *corner
    with: { n: 208, ny: 68, height: 4.5, firstSpacing: 0.00125 }
    cases: *hypersonic

  - id: cylinder-strouhal
    title: Re = 100 with twice the paper's step, to t = 80
    kind: value
    tier: full
    claim: space-time-gls/cylinder-strouhal
    problem: cylinder
    probe: &shedding ./profiles.ts#shedding
    cases: &periodic-lift
      - { quantity: "max(periodSpread, liftSpread)", max: 0.02, plot: { curves: [{ x: time, y: forceY }] } }
      - { quantity: strouhal, min: 0.15, max: 0.185 }
  - id: cylinder-picture
    kind: image
    tier: full
    problem: cylinder
    field: vorticity
    view: { range: [-2, 2], size: [800, 400] }
  - id: cylinder-strouhal-paper
    kind: value
    tier: paper
    claim: space-time-gls/cylinder-strouhal
    problem: cylinder
    probe: *shedding
    with: { end: 120, steps: 1200, refresh: 7 }
    cases: *periodic-lift
  - id: cylinder-strouhal-1000
    kind: value
    tier: paper
    claim: space-time-gls/cylinder-strouhal
    problem: cylinder
    probe: *shedding
    with: { mu: 0.001, end: 120, steps: 1200, refresh: 7 }
    cases: [{ quantity: "max(periodSpread, liftSpread)", max: 0.02 }, { quantity: strouhal, min: 0.2, max: 0.26 }]

benchmarks:
  - id: space-time-gls-assembly
    title: One residual and one matrix on 64×64 distorted cells, viscous and with capturing, for a uniform stream
    kernel: { module: "../../kernels/schemes/space-time-gls/solver.ts#assemblyBenchmark" }
    problem: stream
    with: { n: 64 }
    unit: cells
    output:
      residual: { quantity: abs(residual), reduce: max, max: 1e-13 }
      # Only the mass term sees a constant, so this is the sum of the entries of A0.
      matrixSum:
        {
          quantity: matrixSum,
          expect: (1 + 0.8 + 0.3 + 0.365 + 2)^2/0.4 + 2*(1.8^2 + 1.3^2) + 2^2,
          relativeTolerance: 1e-9,
        }

defects:
  - id: whole-length-in-tau
    title: h in place of h/2 in the scalar tau
    file: ../../kernels/schemes/space-time-gls/advection-diffusion.ts
    text: share / (2 * a
    replacement: share / (a
    checks: [advdiff-nodal]
  - id: scalar-tau
    title: Every mode takes the entropy mode's time scale
    file: ../../kernels/schemes/space-time-gls/tau.ts
    text: return fromModes({ values, vectors });
    replacement: return diagonal(4, values[3]);
    checks: [symmetrisation-tau]
  - id: source-in-capturing
    title: N A0 V is left in the capturing
    file: ../../kernels/schemes/space-time-gls/weak-form.ts
    text: Number(method.misprint === "capturing-source")
    replacement: "1"
    checks: [conservation-coarse]
  - id: first-least-squares-sign
    title: The sign of Least-squares-1 in (4.53)
    file: ../../kernels/schemes/space-time-gls/weak-form.ts
    text: number(-2)
    replacement: number(2)
    checks: [acoustic-orders-errors]
  - id: traction-free-outflow
    title: The viscous boundary integral is dropped
    file: ../../kernels/schemes/space-time-gls/boundary-integral.ts
    text: ZERO, part)
    replacement: ZERO, ZERO)
    checks: [plate-outflow]
