# yaml-language-server: $schema=../../suite.schema.json
name: bdf-navier-stokes
claims: ../../references/claims/bdf-navier-stokes.json
images: ../../references/images/bdf-navier-stokes
solver: { module: ../../kernels/schemes/bdf-navier-stokes/solver.ts }
dimension: 2

parameters:
  equation: navier-stokes
  gamma: 1.4
  Pr: 0.72
  Re: 100
  viscous: true
  mach: 0.5
  incidence: 0
  epsilon: 0.1
  mesh: ""
  domain: scattered
  n: 8
  height: 1
  distortion: 0
  periodic: none
  half: false
  thickness: 0.12
  reach: 25
  stretching: 300
  wakeShare: 0.3
  wakePower: 3
  walls: wall
  inlets: inflow
  outlets: outflow
  farfields: farfield
  symmetries: symmetry
  given: left, right, bottom, top, boundary
  wallTemperature: 0
  boundaryValues: explicit
  degree: 2
  surplus: 1
  variant: NIPG
  CW: 25
  stabilisation: K
  penalised: state
  order: 3
  passes: 1
  passTolerance: 0
  stepping: fixed
  start: ramp
  end: 1
  steps: 100
  unevenness: 0
  snapshots: 1
  lead: 0
  cfl: 1
  stepTolerance: 1e-3
  drop: 1e-6
  balance: 1e-6
  maxSteps: 500
  preconditioner: ilu
  linearTolerance: 0
  linearDrop: 1e-5
  maxIterations: 2000
  misprint: none

problems:
  manufactured:
    parameters: { Re: 10, CW: 50, start: exact, end: 0.1, steps: 10 }
    manufactured:
      solution:
        <<: &conserved { mx: rho*u, my: rho*v, E: rho*(theta + (u^2 + v^2)/2) }
        rho: 1 + 0.2*sin(2*pi*x - 3*t)*cos(2*pi*y)
        u: 0.5 + 0.2*cos(2*pi*x + 2*t)*cos(2*pi*y)
        v: 0.3 + 0.2*sin(2*pi*(x + y) - t)
        theta: 2 + 0.3*sin(2*pi*x + 4*t)*cos(2*pi*y)
      define: &equations
        w: [u, v]
        p: (gamma - 1)*rho*theta
        mu: 1/Re
        stress: mu*(2*sym(grad(w)) - 2/3*div(w)*I)
        momentum: dt(rho*w) + div(rho*outer(w, w) + p*I - stress)
      sources: &sources
        f_rho: dt(rho) + div(rho*w)
        f_mx: momentum.x
        f_my: momentum.y
        f_E: dt(E) + div((E + p)*w - dot(stress, w) - gamma*mu/Pr*grad(theta))
  # No slip, θ = 2 and no heat flux on y = 0 and y = 1, so that both kinds of wall fit.
  channel:
    parameters:
      { Re: 10, CW: 50, start: exact, end: 0.05, steps: 8, periodic: x, walls: "bottom, top", given: "", degree: 1 }
    manufactured:
      solution:
        <<: *conserved
        rho: 1 + 0.2*sin(2*pi*x - 3*t)*cos(pi*y)
        u: (0.5 + 0.2*cos(2*pi*x + 2*t))*sin(pi*y)
        v: 0.2*sin(2*pi*x - t)*sin(pi*y)
        theta: 2 + 0.3*sin(2*pi*x + 4*t)*sin(pi*y)^2
      define: *equations
      sources: *sources
  poiseuille:
    parameters: { mesh: channel.msh, degree: 4, surplus: 3, start: exact, end: 0.1, steps: 2 }
    manufactured:
      solution: { <<: *conserved, rho: 1, u: y*(1 - y), v: 0, theta: 2 }
      define: *equations
      sources: *sources
  line:
    dimension: 1
    parameters: { domain: line, periodic: x, start: exact, surplus: 5, linearDrop: 1e-8, nu: 1 }
    manufactured:
      solution:
        rho: 1 + 0.2*sin(2*pi*x - 3*t)
        u: 0.5 + 0.2*cos(2*pi*x + 2*t)
        theta: 2 + 0.3*sin(2*pi*x + 4*t)
        mx: rho*u
        E: rho*(theta + u^2/2)
      define: { p: (gamma - 1)*rho*theta, mu: nu/Re, stress: 4/3*mu*dx(u) }
      sources:
        f_rho: dt(rho) + dx(mx)
        f_mx: dt(mx) + dx(mx*u + p - stress)
        f_E: dt(E) + dx((E + p)*u - stress*u - gamma*mu/Pr*dx(theta))
  # A slow flow in which viscosity alone matters.
  creeping:
    parameters: { Re: 0.01, domain: box, periodic: both, variant: SIPG, start: exact, end: 0.01, steps: 4 }
    manufactured:
      solution:
        <<: *conserved
        rho: 1
        u: 0.01*sin(2*pi*x)*cos(2*pi*y)
        v: 0.01*sin(2*pi*(x + y))
        theta: 2
      define: *equations
      sources: *sources
  unforced:
    parameters: { periodic: both, n: 4, end: 0.5, steps: 50, unevenness: 0.3, snapshots: 10, linearDrop: 1e-13 }
    functions:
      rho: 1 + 0.2*sin(2*pi*x)*cos(2*pi*y)
      u: 0.5 + 0.2*cos(2*pi*x)*cos(2*pi*y)
      v: 0.3 + 0.2*sin(2*pi*(x + y))
      theta: 2 + 0.3*sin(2*pi*x)*cos(2*pi*y)
  uniform:
    parameters:
      {
        n: 4,
        end: 0.5,
        steps: 50,
        unevenness: 0.3,
        inlets: "left, bottom",
        outlets: right,
        farfields: top,
        given: "",
        incidence: 30,
      }
    exact:
      solution:
        <<: *conserved
        rho: 1
        u: cos(incidence*pi/180)
        v: sin(incidence*pi/180)
        theta: 1/(gamma*(gamma - 1)*mach^2)
  # Gas at rest between two walls, warmer at one of them.
  closed:
    parameters:
      {
        Re: 10,
        n: 4,
        periodic: x,
        walls: "bottom, top",
        given: "",
        end: 0.2,
        steps: 20,
        snapshots: 4,
        boundaryValues: linearised,
      }
    functions: { rho: 2/theta, u: 0, v: 0, theta: 2 + y^2 }
  parting:
    dimension: 1
    parameters: { domain: line, n: 16, end: 0.2, steps: 40 }
    functions: { rho: 1, u: "x < 0.5 ? -8 : 8", theta: 1 }
  scalar:
    parameters: { equation: scalar, domain: box, variant: SIPG, start: exact, snapshots: 5 }
    manufactured:
      solution: { u: (1 + 0.5*sin(3*t))*sin(pi*x)*sin(pi*y) + x*y }
      sources: { g: dt(u) + dx(u^2/2) + dy(u^2/2) - epsilon*laplacian(u) }
    functions: { gN: dx(u) }
  weights:
    solver: { module: "../../kernels/schemes/bdf-navier-stokes/analysis.ts#weights" }
    parameters: { tau1: 0.1, tau2: 0.1, tau3: 0.1 }
  # The point's number is x. Sines of its square scatter the states, subsonic and supersonic.
  points:
    solver: &fluxes { module: "../../kernels/schemes/bdf-navier-stokes/analysis.ts#fluxes" }
    parameters: { n: 100 }
    functions:
      point0: 1 + 0.5*sin(2*x*x + 0)
      point1: 1.4*sin(3*x*x + 1)
      point2: 1.4*sin(5*x*x + 2)
      point3: 6 + 1.5*sin(7*x*x + 3)
      point4: sin(11*x*x + 4)
      point5: sin(13*x*x + 5)
      point6: sin(17*x*x + 6)
      point7: sin(19*x*x + 7)
      point8: sin(23*x*x + 8)
      point9: sin(29*x*x + 9)
      point10: sin(31*x*x + 10)
      point11: sin(37*x*x + 11)
      point12: 1 + 0.5*sin(41*x*x + 12)
      point13: 1.4*sin(43*x*x + 13)
      point14: 1.4*sin(47*x*x + 14)
      point15: 6 + 1.5*sin(53*x*x + 15)
      point16: cos(x)
      point17: sin(x)
  spot:
    solver: *fluxes
    parameters: { n: 1 }
    functions:
      point0: 1
      point1: 0.5
      point2: 0.2
      point3: 1/0.4 + 0.29/2
      point4: 1
      point5: 1
      point6: 1
      point7: 1
      point8: 1
      point9: 1
      point10: 1
      point11: 1
      point12: 0.8
      point13: 0.24
      point14: -0.08
      point15: 0.7/0.4 + 0.04
      point16: cos(pi/6)
      point17: sin(pi/6)
  rough:
    solver: { module: "../../kernels/schemes/bdf-navier-stokes/analysis.ts#residuals" }
    parameters: { n: 3, walls: bottom, inlets: left, outlets: right, symmetries: top, given: "" }
  laplacian:
    solver: &matrix { module: "../../kernels/schemes/bdf-navier-stokes/analysis.ts#matrix" }
    parameters: { equation: scalar, epsilon: 1, domain: box, periodic: both, n: 12, CW: 100 }
  plate-mesh:
    solver: *matrix
    parameters: { domain: plate, n: 1, degree: 1 }
  # The paper's stopping rule (6.1) alone, with explicit boundary values.
  plate-march:
    parameters:
      &plate {
        domain: plate,
        n: 1,
        half: true,
        mach: 0.1,
        Re: 1e4,
        stepping: steady,
        stepTolerance: 1e-4,
        linearDrop: 0.1,
        balance: 1,
      }
  plate:
    parameters: { <<: *plate, boundaryValues: linearised, balance: 1e-6, cfl: 1000, stepTolerance: 3e-3 }
  aerofoil:
    parameters:
      &aerofoil {
        domain: aerofoil,
        n: 2600,
        half: true,
        Re: 5000,
        CW: 5,
        stepping: steady,
        boundaryValues: linearised,
        cfl: 10,
        stepTolerance: 0.03,
        linearDrop: 0.1,
        drop: 1e-6,
        balance: 1e-5,
      }
  wake:
    solver: { module: "../../kernels/schemes/bdf-navier-stokes/solver.ts#branches" }
    parameters:
      {
        <<: *aerofoil,
        n: 1500,
        half: false,
        wakeShare: 0.5,
        wakePower: 6,
        mach: 0.85,
        Re: 1e4,
        CW: 25,
        stepping: fixed,
        lead: 3,
        stepTolerance: 0.01,
        linearDrop: 0.05,
        end: 15,
        steps: 600,
        span: 0.62,
        spanSteps: 40,
      }
    functions: { kick: 0.2*exp(-((x - 1.2)^2 + y^2)/0.01) }

checks:
  - id: bdf-coefficients
    kind: table
    claim: bdf-navier-stokes/bdf-coefficients
    problem: weights
    tolerance: 1e-12
    cases:
      - table: { columns: [n, a0, a1, b1], rows: [[1, 1, -1, 1]] }
        columns:
          &first { n: { sets: order }, a0: { quantity: alpha0 }, a1: { quantity: alpha1 }, b1: { quantity: beta1 } }
      - table:
          columns: [n, t1, t2, a0, a1, 6 a2, b1, b2]
          rows: [[2, 1, 1, 1.5, -2, 3, 2, -1], [2, 2, 1, 1.6666666666666667, -3, 8, 3, -2]]
        columns:
          &second {
            <<: *first,
            t1: { sets: tau1 },
            t2: { sets: tau2 },
            6 a2: { quantity: 6*alpha2 },
            b2: { quantity: beta2 },
          }
      - table:
          columns: [n, t1, t2, a0, a1, 6 a2, 6 a3, b1, b2, b3]
          rows:
            [
              [3, 0.1, 0.1, 1.8333333333333333, -3, 9, -2, 3, -3, 1],
              [3, 0.2, 0.1, 2.1666666666666667, -6, 32, -9, 6, -8, 3],
            ]
        columns: { <<: *second, 6 a3: { quantity: 6*alpha3 }, b3: { quantity: beta3 } }

  - id: flux-identities
    kind: value
    claim: bdf-navier-stokes/flux-identities
    problem: points
    probe: &identities ./algebra.ts#identities
    max: 1e-11
    cases:
      - { quantity: errorOfA }
      - { quantity: errorOfK }
      - { quantity: errorOfD }
      - { quantity: errorOfD, with: { misprint: d20 }, must: fail }
      - { quantity: errorOfWall }
      - { quantity: inconsistency }
      - { quantity: leak }
  - id: flux-identities-spot
    kind: value
    claim: bdf-navier-stokes/flux-identities
    problem: spot
    probe: *identities
    tolerance: 1e-7
    cases:
      - { quantity: H0, expect: 0.5236076 }
      - { quantity: H1, expect: 1.12974196 }
      - { quantity: H2, expect: 0.59481626 }
      - { quantity: H3, expect: 1.88386586 }
  - id: flux-identities-matrix
    title: The matrix times a rough field, less the data, is the nonlinear residual
    kind: value
    tier: full
    claim: bdf-navier-stokes/flux-identities
    problem: rough
    probe: ./algebra.ts#residuals
    quantity: mismatch
    max: 1e-11
    each: { stabilisation: [K, D], boundaryValues: [explicit, linearised] }

  - id: conservation
    kind: invariant
    tier: full
    claim: bdf-navier-stokes/conservation
    problem: unforced
    statistic: integral
    conserved: true
    tolerance: 1e-10
    each: { variant: [SIPG, IIPG, NIPG] }
    cases: [{ field: rho }, { field: mx }, { field: my }, { field: E }]
  - id: conservation-uniform
    kind: exact
    tier: full
    claim: bdf-navier-stokes/conservation
    problem: uniform
    norm: Linf
    bound: 1e-11
    cases:
      - { field: rho }
      - { field: mx }
      - { field: my }
      - { field: E }
      - { field: E, with: { domain: box, n: 2, end: 0.001, steps: 1, misprint: data }, must: fail }
      - { field: E, with: { domain: box, n: 2, end: 0.001, steps: 1, misprint: wall-sum }, must: fail }
      - { field: E, with: { domain: box, n: 2, end: 0.001, steps: 1, misprint: indices }, must: fail }
      - { field: E, with: { domain: box, n: 2, end: 0.001, steps: 1 } }
  - id: adiabatic-wall
    title: No heat passes a wall, unless (5.7) is taken as printed
    kind: invariant
    tier: full
    problem: closed
    field: E
    statistic: integral
    conserved: true
    tolerance: 1e-3
    cases: [{ with: { misprint: none } }, { with: { misprint: wall-heat }, must: fail }]

  - id: scalar-orders-space
    kind: order
    tier: full
    claim: bdf-navier-stokes/scalar-orders
    problem: scalar
    probe: &over-time ./errors.ts#overTime
    size: 1/n
    tolerance: 0.2
    sharp: true
    cases:
      - {
          quantity: L2,
          expect: degree + 1,
          each: { degree: [1, 2] },
          refine: &squares { n: [4, 8, 16, 32], steps: [25, 50, 100, 200] },
        }
      - {
          quantity: L2,
          expect: 4,
          with: { degree: 3 },
          refine: &cubic { n: [4, 8, 16, 32], steps: [40, 100, 250, 625] },
        }
      - { quantity: H1, expect: degree, each: { degree: [1, 2], variant: [SIPG, IIPG, NIPG] }, refine: *squares }
      - { quantity: H1, expect: 3, with: { degree: 3 }, refine: *cubic }
      - { quantity: H1, expect: 3, each: { degree: [3], variant: [IIPG, NIPG] }, refine: *squares }
  - id: scalar-orders-loss
    kind: value
    tier: full
    claim: bdf-navier-stokes/scalar-orders
    problem: scalar
    each: { variant: [IIPG, NIPG] }
    quantity: log(coarse/fine)/log(2)
    from:
      coarse: { probe: *over-time, quantity: L2, with: { n: 16, steps: 100 } }
      fine: { probe: *over-time, quantity: L2, with: { n: 32, steps: 200 } }
    max: 2.6
  - id: scalar-orders-time
    title: Degree 5 keeps the error in space out of the way
    kind: order
    tier: full
    claim: bdf-navier-stokes/scalar-orders
    problem: scalar
    probe: *over-time
    with: { degree: 5, n: 8, CW: 100 }
    refine: { steps: [20, 40, 80] }
    in: time
    expect: order
    tolerance: 0.2
    sharp: true
    cases:
      - { quantity: L2, each: { order: [1, 2] } }
      - { quantity: H1, each: { order: [1, 2] } }
      # With BDF3 the explicit convection is not yet stable at 40 steps.
      - { quantity: L2, each: &third { order: [3], n: [12] }, refine: &shorter { steps: [80, 120, 180] } }
      - { quantity: H1, each: *third, refine: *shorter }
  - id: scalar-orders-coarse
    kind: order
    claim: bdf-navier-stokes/scalar-orders
    problem: scalar
    field: u
    with: { end: 0.2, steps: 20, snapshots: 1 }
    refine: { n: [3, 6, 12] }
    expect: 3
    tolerance: 0.2
  - id: scalar-neumann
    kind: order
    tier: full
    problem: scalar
    field: u
    with: { degree: 1, epsilon: 0.5, distortion: 0.3, end: 0.2, steps: 20, outlets: right, given: "left, bottom, top" }
    refine: { n: [8, 16, 32] }
    expect: 2
    cases: [{ with: { misprint: none } }, { with: { misprint: neumann }, must: fail }]

  - id: ns-time-order
    kind: order
    claim: bdf-navier-stokes/ns-time-order
    problem: line
    probe: &state ./errors.ts#state
    quantity: L2
    with: &quintic { Re: 10, degree: 5, n: 12 }
    each: { order: [1, 2, 3] }
    refine: { steps: [50, 100, 200] }
    in: time
    expect: order
    tolerance: 0.15
    sharp: true
  - id: ns-time-order-errors
    kind: table
    claim: bdf-navier-stokes/ns-time-order
    problem: line
    with: *quintic
    table: { columns: [n, error], rows: [[1, 3.892e-3], [2, 6.346e-5], [3, 2.771e-6]] }
    columns: { n: { sets: order }, error: { probe: *state, quantity: L2 } }
    relativeTolerance: 0.03
  - id: ns-time-order-starts
    title: Third order on unequal steps and from a ramped start, and not from BDF1 at a full step
    kind: order
    tier: full
    claim: bdf-navier-stokes/ns-time-order
    problem: line
    probe: *state
    quantity: L2
    with: *quintic
    refine: { steps: [50, 100, 200] }
    in: time
    expect: 3
    tolerance: 0.15
    cases:
      - { with: { unevenness: 0.3 } }
      - { with: { start: ramp } }
      - { with: { passes: 2 } }
      - { with: { start: full-step }, must: fail }
  - id: step-controller
    title: The error of controlled BDF-n falls as the tolerance to the power n/(n + 1)
    kind: value
    tier: full
    problem: line
    with: { <<: *quintic, stepping: controlled }
    each: { order: [1, 2, 3] }
    quantity: log(loose/tight)/log(100)
    from:
      loose: { probe: *state, quantity: L2, with: { stepTolerance: 1e-5 } }
      tight: { probe: *state, quantity: L2, with: { stepTolerance: 1e-7 } }
    expect: order/(order + 1)
    tolerance: 0.1

  - id: ns-space-order
    kind: table
    tier: full
    claim: bdf-navier-stokes/ns-space-order
    problem: line
    with: &fine-steps { variant: SIPG, CW: 50, end: 0.1, steps: 200 }
    table: { columns: [p, error, order], rows: [[1, 7.498e-4, 2], [2, 1.693e-4, 2], [3, 5.243e-7, 3.9]] }
    columns:
      p: { sets: degree }
      error: { probe: *state, quantity: L2, with: { n: 32 }, relativeTolerance: 0.05 }
      order:
        quantity: log(coarse/fine)/log(2)
        from:
          coarse: { probe: *state, quantity: L2, with: { n: 32 } }
          fine: { probe: *state, quantity: L2, with: { n: 64 } }
        tolerance: 0.2
  - id: ns-space-order-quadratic
    title: P2 has order 3 without viscosity, or with the flux of the jump as its penalty
    kind: order
    tier: full
    claim: bdf-navier-stokes/ns-space-order
    problem: line
    probe: *state
    quantity: L2
    with: *fine-steps
    refine: { n: [8, 16, 32, 64] }
    size: 1/n
    expect: 3
    cases:
      - { with: { viscous: false, nu: 0 }, tolerance: 0.1, sharp: true }
      - { with: { penalised: flux }, tolerance: 0.2 }
      - { with: { penalised: state }, tolerance: 0.2, must: fail }
  - id: ns-space-order-adjoint
    title: The order of the indices in (5.3)
    kind: order
    tier: full
    claim: bdf-navier-stokes/ns-space-order
    problem: creeping
    field: mx
    refine: { n: [4, 8, 16, 32] }
    expect: 3
    tolerance: 0.2
    cases:
      - { with: { stabilisation: K } }
      - { with: { stabilisation: D } }
      - { with: { misprint: transpose }, must: fail }

  - id: manufactured-space
    title: Order p in H1 for velocity and temperature, and 2 in L2 for P1 on a regular mesh
    kind: order
    tier: full
    problem: manufactured
    probe: *state
    size: 1/n
    refine: &levels { n: [4, 8, 16], steps: [4, 8, 16] }
    cases:
      - { quantity: motionH1, expect: degree, each: &flows { degree: [1, 2, 3], Re: [10, 100] } }
      - { quantity: motionH1, expect: 2, each: { variant: [SIPG, IIPG] } }
      - { quantity: motionH1, expect: 2, with: { stabilisation: D } }
      - { quantity: L2, expect: degree + 1, with: { degree: 1, domain: box } }
  - id: manufactured-state
    title: At least order p in L2 on unstructured triangles
    kind: value
    tier: full
    problem: manufactured
    probe: *state
    quantity: L2
    size: 1/n
    refine: *levels
    each: *flows
    min: degree - 0.1
  - id: manufactured-cubic
    title: On regular triangles the P3 state falls short of the order 4 that it has on a line
    kind: value
    tier: full
    problem: manufactured
    probe: *state
    quantity: L2
    size: 1/n
    with: { degree: 3, domain: box }
    refine: *levels
    cases: [{ expect: 3.37, tolerance: 0.05 }, { expect: 4, tolerance: 0.2, must: fail }]
  - id: manufactured-density
    title: The penalty (5.9) on the density, which does not diffuse, costs the P2 state an order in H1 too
    kind: order
    tier: full
    problem: line
    with: *fine-steps
    probe: *state
    quantity: H1
    size: 1/n
    refine: { n: [8, 16, 32, 64] }
    expect: 2
    cases: [{ with: { penalised: flux } }, { with: { penalised: state }, must: fail }]
  - id: manufactured-time
    kind: order
    tier: full
    problem: manufactured
    probe: *state
    quantity: L2
    with: { degree: 5, n: 6, end: 1, linearDrop: 1e-3 }
    each: { order: [1, 2, 3] }
    refine: { steps: [4, 8, 16] }
    in: time
    expect: order
  - id: manufactured-walls
    kind: order
    tier: full
    problem: channel
    probe: *state
    quantity: motionH1
    size: 1/n
    with: { degree: 2 }
    each: { wallTemperature: [0, 2], boundaryValues: [explicit, linearised] }
    refine: { n: [4, 8, 16] }
    expect: 2
  - id: manufactured-coarse
    kind: order
    problem: manufactured
    probe: *state
    quantity: motionH1
    size: 1/n
    with: { end: 0.025, steps: 2, Re: 100 }
    refine: { n: [4, 8, 16] }
    expect: 2
  - id: gmsh-channel
    title: Degree 4 holds Poiseuille flow exactly, on a Gmsh mesh
    kind: exact
    tier: full
    problem: poiseuille
    field: u
    norm: Linf
    bound: 1e-9
  - id: breakdown
    title: Two streams that part leave a vacuum
    kind: value
    tier: full
    problem: parting
    quantity: stepsTaken
    min: 1
    must: stop
    because: is not positive at t =

  - id: penalty-threshold
    kind: table
    tier: full
    claim: bdf-navier-stokes/penalty-threshold
    problem: laplacian
    table:
      columns: [variant, height, p, least]
      rows:
        - [SIPG, 1, 1, 3.414]
        - [SIPG, 1, 2, 7.56]
        - [SIPG, 1, 3, 13.59]
        - [SIPG, 0.1, 1, 20.1]
        - [SIPG, 0.1, 2, 43.49]
        - [SIPG, 0.1, 3, 81.12]
        - [IIPG, 1, 1, 0.836]
        - [IIPG, 1, 2, 1.807]
        - [IIPG, 1, 3, 3.26]
    columns:
      variant: { sets: variant }
      height: { sets: height }
      p: { sets: degree }
      least: { probe: &threshold ./algebra.ts#threshold, quantity: least }
    relativeTolerance: 0.03
  - id: penalty-threshold-linear
    kind: value
    claim: bdf-navier-stokes/penalty-threshold
    problem: laplacian
    with: { variant: SIPG, degree: 1 }
    probe: *threshold
    quantity: least
    expect: 3.414
    relativeTolerance: 0.03
  - id: penalty-threshold-nipg
    kind: value
    tier: full
    claim: bdf-navier-stokes/penalty-threshold
    problem: laplacian
    probe: *threshold
    quantity: least
    each: { degree: [1, 2, 3], height: [1, 0.1] }
    max: 0.01

  - id: penalty-table
    title: Steps to (6.1) on B1
    kind: value
    tier: full
    claim: bdf-navier-stokes/penalty-table
    problem: plate-march
    quantity: stepsTaken
    max: 199
    cases:
      - { each: { degree: [1, 2], CW: [25, 625] } }
      - { with: { degree: 1, CW: 1 } }
      - { with: { degree: 2, CW: 1, boundaryValues: linearised, balance: 1e-6 } }
      - { with: { degree: 2, CW: 1 }, must: stop, because: is not positive }
      - { each: { degree: [1, 2], variant: [IIPG] } }
      - { each: { degree: [1, 2], variant: [SIPG], CW: [3125] } }
      - { each: { degree: [1, 2, 3], variant: [SIPG], CW: [5] }, must: stop, because: is not positive }
      # These bracket the thresholds, and put that of P3 between 3.1 and 10 times that of P1.
      - { with: { variant: SIPG, degree: 1, CW: 100 }, must: stop, because: is not positive }
      - { with: { variant: SIPG, degree: 1, CW: 160 } }
      - { with: { variant: SIPG, degree: 2, CW: 250 }, must: stop, because: is not positive }
      - { with: { variant: SIPG, degree: 2, CW: 400 } }
      - { with: { variant: SIPG, degree: 3, CW: 500 }, must: stop, because: is not positive }
      - { with: { variant: SIPG, degree: 3, CW: 1000 } }
  - id: penalty-table-mesh
    title: The largest aspect ratio, on which the thresholds of SIPG depend
    kind: value
    tier: full
    claim: bdf-navier-stokes/penalty-table
    problem: plate-mesh
    probe: ./flows.ts#aspect
    quantity: aspect
    reduce: max
    expect: 70
    tolerance: 1
  - id: penalty-table-cubic
    kind: value
    tier: paper
    claim: bdf-navier-stokes/penalty-table
    problem: plate-march
    with: { half: false, degree: 3, boundaryValues: linearised }
    quantity: stepsTaken
    max: 199
    cases: [{ each: { CW: [1, 25, 625] } }, { with: { variant: IIPG } }, { with: { variant: SIPG, CW: 3125 } }]

  - id: cfl-growth
    kind: value
    tier: full
    claim: bdf-navier-stokes/cfl-growth
    problem: plate-march
    with:
      {
        degree: 1,
        preconditioner: block-diagonal,
        linearTolerance: 1e-5,
        linearDrop: 1e-10,
        maxIterations: 3000,
        boundaryValues: linearised,
      }
    cases:
      - { quantity: stepsTaken, max: 199 }
      - {
          quantity: stepCfl,
          reduce: max,
          min: 1000,
          plot: { curves: [{ x: time, y: stepCfl }, { x: time, y: iterations }], log: true },
        }
      - { probe: ./flows.ts#gmresCounts, quantity: stepsAfterPeak, min: 1 }
      - { probe: ./flows.ts#gmresCounts, quantity: lastShare, max: 0.5 }
  - id: cfl-growth-rate
    title: Λ is a rate, so halving the cells doubles it; as (6.4) is printed, it falls
    kind: value
    tier: full
    claim: bdf-navier-stokes/cfl-growth
    problem: uniform
    quantity: fine/coarse
    from:
      coarse: { quantity: stepCfl, reduce: last, with: { domain: box, n: 2, steps: 1, end: 0.01 } }
      fine: { quantity: stepCfl, reduce: last, with: { domain: box, n: 4, steps: 1, end: 0.01 } }
    expect: 2
    tolerance: 1e-9
    cases: [{ with: { misprint: none } }, { with: { misprint: cfl }, must: fail }]

  - id: blasius-profiles
    kind: value
    tier: full
    claim: bdf-navier-stokes/blasius-profiles
    problem: plate
    probe: &blasius ./flows.ts#blasius
    cases:
      - { with: { degree: 3 }, quantity: v1Error, max: 0.03, plot: { curves: [{ x: eta, y: v1, style: dots }] } }
      - { with: { degree: 3 }, quantity: v2Error, max: 0.12 }
      - quantity: cubic/linear
        max: 1
        from:
          cubic: { probe: *blasius, quantity: v1Error, reduce: max, with: { degree: 3 } }
          linear: { probe: *blasius, quantity: v1Error, reduce: max, with: { degree: 1 } }
      # Each with a penalty at which it is stable.
      - quantity: max(nipg, iipg, sipg) - min(nipg, iipg, sipg)
        max: 0.01
        from:
          nipg: { probe: *blasius, quantity: v1, with: { degree: 3 } }
          iipg: { probe: *blasius, quantity: v1, with: { degree: 3, variant: IIPG } }
          sipg: { probe: *blasius, quantity: v1, with: { degree: 3, variant: SIPG, CW: 1000 } }
  - id: blasius-friction
    kind: value
    tier: full
    claim: bdf-navier-stokes/blasius-friction
    problem: plate
    probe: *blasius
    cases:
      - {
          each: { degree: [2, 3] },
          quantity: cfError,
          max: 0.06,
          plot: { curves: [{ x: wallX, y: cf }, { x: wallX, y: blasiusCf }], log: true },
        }
      - quantity: fine/coarse
        max: 1
        from:
          coarse: { probe: *blasius, quantity: cfError, reduce: mean, with: { degree: 1 } }
          fine: { probe: *blasius, quantity: cfError, reduce: mean, with: { degree: 1, n: 2 } }
  - id: blasius-explicit-boundary
    title: Explicit boundary values reach the same steady state, but (6.1) alone stops short of it
    kind: value
    tier: full
    problem: plate
    with: { degree: 1, n: 0.6 }
    quantity: abs(explicit/linearised - 1)
    from:
      explicit: { quantity: drag, reduce: last, with: { boundaryValues: explicit } }
      linearised: { quantity: drag, reduce: last }
    max: 1e-3
    cases: [{ with: { balance: 1e-5 } }, { with: { balance: 1 }, must: fail }]
  - id: blasius-picture
    kind: image
    tier: full
    problem: plate
    with: { degree: 3 }
    field: u
    view: { range: [0, 1.05], contours: 10, stretch: true, window: [[-0.05, 0.3], [0, 0.04]] }

  - id: naca-drag-penalty
    kind: value
    tier: full
    claim: bdf-navier-stokes/naca-drag-penalty
    problem: aerofoil
    cases:
      - { each: { n: [4216], CW: [1, 250] }, quantity: drag, reduce: last, expect: 0.0548, relativeTolerance: 0.04 }
      - quantity: abs((fine1 - fine250)/(coarse1 - coarse250))
        max: 0.5
        from: &extremes
          coarse1: { quantity: drag, reduce: last, with: { n: 1148, CW: 1 } }
          coarse250: { quantity: drag, reduce: last, with: { n: 1148, CW: 250 } }
          fine1: { quantity: drag, reduce: last, with: { n: 4216, CW: 1 } }
          fine250: { quantity: drag, reduce: last, with: { n: 4216, CW: 250 } }
  - id: naca-drag-penalty-paper
    kind: value
    tier: paper
    claim: bdf-navier-stokes/naca-drag-penalty
    problem: aerofoil
    cases:
      - {
          each: { n: [4216, 8482, 17888], CW: [1, 5, 25, 250] },
          quantity: drag,
          reduce: last,
          expect: 0.0548,
          relativeTolerance: 0.04,
        }
      - quantity: >-
          (max(fine1, fine5, fine25, fine250) - min(fine1, fine5, fine25, fine250))/
          (max(coarse1, coarse5, coarse25, coarse250) - min(coarse1, coarse5, coarse25, coarse250))
        max: 0.5
        from:
          <<: *extremes
          coarse5: { quantity: drag, reduce: last, with: { n: 1148, CW: 5 } }
          coarse25: { quantity: drag, reduce: last, with: { n: 1148, CW: 25 } }
          fine5: { quantity: drag, reduce: last, with: { n: 4216, CW: 5 } }
          fine25: { quantity: drag, reduce: last, with: { n: 4216, CW: 25 } }
  - id: naca-drag-split
    kind: value
    tier: full
    claim: bdf-navier-stokes/naca-drag-split
    problem: aerofoil
    with: { degree: 3 }
    cases:
      - { quantity: pressureDrag, reduce: last, min: 0.0218, max: 0.0235 }
      - { quantity: viscousDrag, reduce: last, min: 0.0315, max: 0.0335 }
      - { quantity: drag, reduce: last, min: 0.054, max: 0.0562 }
      # Half a domain has no lift to measure.
      - { with: { degree: 1, half: false }, quantity: abs(lift), reduce: last, max: 2e-3 }
      - {
          probe: &friction ./flows.ts#friction,
          quantity: separation,
          min: 0.75,
          max: 0.9,
          plot: { curves: [{ x: wallX, y: cf }] },
        }
      - quantity: quadratic/linear
        max: 1
        from:
          quadratic: &from-cubic
            with: { degree: 2 }
            probe: *friction
            quantity: abs(sampled - cubic)
            reduce: mean
            from: { cubic: { probe: *friction, quantity: sampled, with: { degree: 3 } } }
          linear: { <<: *from-cubic, with: { degree: 1 } }
  - id: naca-drag-split-lift
    kind: value
    tier: paper
    claim: bdf-navier-stokes/naca-drag-split
    problem: aerofoil
    with: { degree: 3, half: false }
    quantity: abs(lift)
    reduce: last
    max: 2e-3
  - id: naca-picture
    kind: image
    tier: full
    problem: aerofoil
    with: { degree: 3 }
    field: mach
    view: { range: [0, 0.6], contours: 20, size: [800, 400], window: [[-0.3, 1.7], [0, 0.8]] }
  - id: naca-picture-coarse
    kind: image
    problem: aerofoil
    with: { degree: 1, n: 400, Re: 500, balance: 1e-3, drop: 1e-3 }
    field: mach
    view: { range: [0, 0.6], edges: true, size: [800, 400], window: [[-0.3, 1.7], [0, 0.8]] }

  - id: naca-shedding
    kind: value
    tier: full
    claim: bdf-navier-stokes/naca-shedding
    problem: wake
    cases: &periodic-lift
      - {
          probe: &shedding ./flows.ts#shedding,
          quantity: amplitude,
          min: 1e-4,
          plot: { curves: [{ x: time, y: lift }] },
        }
      - { probe: *shedding, quantity: periodSpread, max: 0.05 }
      - { probe: *shedding, quantity: abs(meanLift)/amplitude, max: 0.25 }
      - { field: rho, statistic: min, min: 1e-12 }
      - { field: p, statistic: min, min: 1e-12 }
  - id: naca-shedding-picture
    kind: image
    tier: full
    problem: wake
    field: mach
    view: { range: [0, 1.3], contours: 13, size: [800, 400], window: [[-0.3, 3.2], [-0.8, 0.8]] }
  - id: naca-shedding-paper
    kind: value
    tier: paper
    claim: bdf-navier-stokes/naca-shedding
    problem: wake
    with: &whole-wake { n: 3206, end: 24, steps: 1600, span: 1.86, spanSteps: 120 }
    cases: *periodic-lift
  - id: naca-time-accuracy
    kind: value
    tier: full
    claim: bdf-navier-stokes/naca-time-accuracy
    problem: wake
    probe: &lift-errors ./flows.ts#liftErrors
    cases: &lift-orders
      - quantity: bdf3Error/bdf2Error
        max: 1
        plot: { curves: [{ x: phase, y: overkill }, { x: phase, y: bdf2 }, { x: phase, y: bdf3 }] }
      - { quantity: bdf3Error, max: 0.1 }
      - { quantity: bdf2Error/bdf2HalvedError, min: 3 }
      - { quantity: bdf3Error/bdf3HalvedError, min: 5 }
      - { probe: *shedding, quantity: period*spanSteps/span, expect: 40, relativeTolerance: 0.1 }
  - id: naca-time-accuracy-paper
    kind: value
    tier: paper
    claim: bdf-navier-stokes/naca-time-accuracy
    problem: wake
    probe: *lift-errors
    with: *whole-wake
    cases: *lift-orders

benchmarks:
  - id: bdf-navier-stokes-step
    title: One step of P2 on 1152 triangles, with assembly, block ILU and GMRES
    kernel: { module: "../../kernels/schemes/bdf-navier-stokes/analysis.ts#stepBenchmark" }
    problem: manufactured
    with: { n: 24, end: 0.001, Re: 100 }
    unit: unknowns
    output:
      # The state changes by 2e-3 in this step.
      E: { field: E, max: 5e-4 }

defects:
  - id: no-extrapolation
    title: The coefficients are frozen at the last state
    file: ../../kernels/schemes/bdf-navier-stokes/stepper.ts
    text: levels.combine(frozen, extrapolationWeights(steps));
    replacement: levels.combine(frozen, [1]);
    checks: [ns-time-order-errors]
  - id: constant-step-weights
    title: The weights of equal steps on unequal ones
    file: ../../kernels/core/time/bdf.ts
    text: total(steps.slice(0, l + 1))
    replacement: (l + 1) * steps[0]
    checks: [bdf-coefficients]
  - id: eta-sign
    title: SIPG and NIPG are exchanged
    file: ../../kernels/schemes/bdf-navier-stokes/method.ts
    text: "SIPG: 1, IIPG: 0, NIPG: -1"
    replacement: "SIPG: -1, IIPG: 0, NIPG: 1"
    checks: [scalar-orders-coarse]
  - id: height-for-diameter
    title: d is the height of the cell
    file: ../../kernels/core/dg/linearised/tables.ts
    text: => diameterOf(mesh, cell)
    replacement: => (2 * this.volumes[cell]) / diameterOf(mesh, cell)
    checks: [penalty-threshold-linear]
  - id: no-dilatation
    title: The stress lacks its -2/3 div v
    file: ../../kernels/physics/navier-stokes.ts
    text: number(2 / 3)
    replacement: number(0)
    checks: [flux-identities]
