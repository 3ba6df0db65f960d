# yaml-language-server: $schema=../../suite.schema.json
name: general-fluid-euler
claims: ../../references/claims/general-fluid-euler.json
images: ../../references/images/general-fluid-euler
solver: { module: ../../kernels/schemes/general-fluid-euler/solver.ts }
dimension: 2

parameters:
  {
    fluid: ideal,
    R: 1,
    cv: 2.5,
    a: 0,
    b: 0,
    density: 1,
    delta: 1,
    extraSpeed: 0,
    pressureJump: 0,
    variables: entropy,
    flux: llf,
    ps: 1,
    pt: 1,
    points: 0,
    domain: square,
    mesh: "",
    n: 8,
    ny: 0,
    periodic: false,
    distortion: 0,
    walls: "",
    mirroredWalls: false,
    inlets: "",
    outlets: "",
    open: "",
    steady: false,
    end: 0.25,
    dt: 0,
    dtOverH: 0.5,
    snapshots: 1,
    iteration: pseudo-time,
    pseudoCfl: 1,
    newtonCfl: 10,
    linear: lu,
    tolerance: 1e-7,
    maxIterations: 100000,
  }

problems:
  manufactured: &manufactured
    parameters: { periodic: true, distortion: 0.3 }
    manufactured:
      solution: &waves
        u: 0.5 + 0.1*sin(2*pi*x)*cos(2*pi*y)*cos(t)
        v: 0.3 - 0.1*cos(2*pi*x)*sin(2*pi*y)*cos(t)
        p: 1 + 0.1*cos(2*pi*x - t)*sin(2*pi*y)
        T: 1.5 + 0.1*sin(2*pi*(x + y) - t)
      define: { rho: p/(R*T), w: &w "[u, v]", E: &E "rho*(cv*T - a*rho + dot(w, w)/2)" }
      sources: &euler
        f_mass: dt(rho) + div(rho*w)
        f_u: dt(rho*u) + div(rho*u*w) + dx(p)
        f_v: dt(rho*v) + div(rho*v*w) + dy(p)
        f_energy: dt(E) + div((E + p)*w)
    functions: &given { given_p: p, given_u: u, given_v: v, given_T: T }
  manufactured-real:
    parameters: { periodic: true, distortion: 0.3, fluid: van-der-waals, a: 0.3, b: 0.2 }
    manufactured:
      solution: *waves
      # Cardano's root of the cubic in the specific volume.
      define:
        shift: (b + R*T/p)/3
        third: a/(3*p) - shift^2
        half: shift^3 - a*(shift - b)/(2*p)
        cube: (half + sqrt(half^2 + third^3))^(1/3)
        rho: 1/(shift + cube - third/cube)
        w: *w
        E: *E
      sources: *euler
    functions: *given
  manufactured-incompressible:
    parameters: { periodic: true, distortion: 0.3, fluid: incompressible }
    manufactured: { solution: *waves, define: { rho: density, w: *w, E: *E }, sources: *euler }
    functions: *given
  unforced:
    parameters: { periodic: true, distortion: 0.3, end: 0.625, tolerance: 1e-11 }
    functions: { <<: [*waves, *given] }
  sound:
    dimension: 1
    parameters: { domain: line, periodic: true, n: 50, dt: 0.01, end: 2, points: 4, tolerance: 1e-11 }
    functions: { rho: 1 + 0.2*sin(2*pi*x), given_p: rho^1.4, given_u: 0, given_T: given_p/(R*rho) }
  states:
    solver: { module: "../../kernels/schemes/general-fluid-euler/analysis.ts#symmetrisation" }
    parameters: { n: 20, seed: 1, a: 0.3, b: 0.2 }
    functions: { given_p: 0.76, given_u: 0.5, given_v: -0.3, given_T: 1.5 }
  spectrum: &spectrum
    solver: { module: "../../kernels/schemes/general-fluid-euler/analysis.ts#spectrum" }
    parameters:
      {
        n: 20,
        variables: conserved,
        ps: 0,
        pt: 0,
        speed: 0.5916079783099616,
        cfl: 1,
        pseudoCfl: 1.9,
        cflSpeed: wave,
        preconditioned: true,
        printedRatio: false,
      }
    functions: { given_p: 1, given_u: speed/sqrt(2), given_v: speed/sqrt(2), given_T: 1 }
  oblique:
    parameters:
      {
        n: 20,
        flux: hllc,
        steady: true,
        walls: bottom,
        open: right,
        pseudoCfl: 0.8,
        tolerance: 1e-6,
        ahead: 0.17857143,
        behind: 0.30475,
      }
    functions: { given_p: 1/5.6, given_u: cos(pi/18), given_v: -sin(pi/18), given_T: 1/5.6 }
  tube:
    dimension: 1
    exact: { name: covolume-riemann }
    parameters:
      {
        domain: line,
        n: 100,
        fluid: van-der-waals,
        b: 0.8,
        flux: hllc,
        open: left right,
        end: 0.1,
        dt: 0.001,
        pseudoCfl: 0.2,
        tolerance: 1e-6,
      }
    functions: { given_p: "x < 0.5 ? 1 : 0.1", given_u: 0, given_T: "given_p*((x < 0.5 ? 1 : 8) - b)/R" }
  bump:
    parameters:
      {
        domain: bump,
        height: 0.1,
        mach: 0.5,
        n: 63,
        ny: 22,
        flux: hllc,
        steady: true,
        walls: bottom top,
        inlets: left,
        outlets: right,
        iteration: newton,
        newtonCfl: 100,
        maxIterations: 30,
        tolerance: 1e-8,
      }
    functions: { given_p: 1, given_u: mach*sqrt(R*(1 + R/cv)), given_v: 0, given_T: 1 }
  cylinder: &cylinder
    parameters:
      &around {
        domain: cylinder,
        far: 56.5,
        n: 48,
        ny: 36,
        pressure: 4.945,
        R: 4.945,
        cv: 12.3625,
        steady: true,
        walls: inner,
        iteration: newton,
        maxIterations: 30,
        tolerance: 1e-7,
      }
    functions: { given_p: pressure, given_u: 1, given_v: 0, given_T: pressure/R }
  uniform:
    parameters: { periodic: true, distortion: 0.3, n: 32, dt: 0.01, end: 0.01 }
    functions: { given_p: 1, given_u: 0.5, given_v: 0.3, given_T: 1.5 }
  costs:
    <<: *cylinder
    solver: { module: "../../kernels/schemes/general-fluid-euler/solver.ts#stepCosts" }

checks:
  - id: symmetrisation
    claim: general-fluid-euler/symmetrisation
    kind: value
    problem: states
    probe: ./probes.ts#matrices
    cases:
      - { quantity: a0Misfit, each: &fluids { fluid: [ideal, van-der-waals, incompressible] }, max: 1e-6 }
      - { quantity: asymmetry, each: *fluids, max: 1e-6 }
      - { quantity: leastEigenvalue, each: &gases { fluid: [ideal, van-der-waals] }, min: 1e-6 }
      - { quantity: firstRow, with: { fluid: incompressible }, max: 0 }
      - { quantity: abs(back - U), each: *gases, max: 1e-11 }

  - id: conservation-ideal
    claim: general-fluid-euler/conservation
    kind: invariant
    problem: unforced
    with: { end: 0.125 }
    conserved: true
    relativeTolerance: 1e-9
    cases: &totals
      - { quantity: mass }
      - { quantity: momentum_x }
      - { quantity: momentum_y }
      - { quantity: energy }

  - id: conservation-gases
    claim: general-fluid-euler/conservation
    kind: invariant
    tier: full
    problem: unforced
    with: { a: 0.3, b: 0.2 }
    each: { fluid: [ideal, van-der-waals], variables: &sets [conserved, pressure, entropy] }
    conserved: true
    relativeTolerance: 1e-9
    cases: *totals

  - id: conservation-incompressible
    claim: general-fluid-euler/conservation
    kind: invariant
    tier: full
    problem: unforced
    with: { fluid: incompressible, variables: pressure, distortion: 0 }
    conserved: true
    relativeTolerance: 1e-9
    cases: *totals

  - id: conservation-incompressible-damped
    claim: general-fluid-euler/conservation
    kind: invariant
    tier: full
    problem: unforced
    with: { fluid: incompressible, pressureJump: 0.3 }
    each: { variables: [pressure, entropy] }
    conserved: true
    relativeTolerance: 1e-9
    cases: *totals

  - id: conservation-spurious-pressure
    claim: general-fluid-euler/conservation
    title: In entropy variables a sawtooth in the incompressible pressure, which (23) does not damp, stalls the iteration
    kind: value
    tier: full
    problem: unforced
    with: { fluid: incompressible, distortion: 0, maxIterations: 3000 }
    quantity: iterations
    min: 1
    must: stop
    because: stalls

  - id: entropy-stability
    claim: general-fluid-euler/entropy-stability
    tier: full
    problem: sound
    kind: invariant
    quantity: entropy
    monotone: increasing
    tolerance: 1e-9

  - id: entropy-stability-gain
    claim: general-fluid-euler/entropy-stability
    tier: full
    problem: sound
    kind: value
    quantity: after - before
    from: { after: { quantity: entropy, reduce: last }, before: { quantity: entropy, reduce: first } }
    min: 1e-9

  - id: manufactured-order-coarse
    claim: general-fluid-euler/manufactured-order
    kind: order
    problem: manufactured
    with: { end: 0.125, tolerance: 1e-6 }
    field: T
    refine: { n: [4, 8, 16] }
    expect: 2
    tolerance: 0.2

  - id: manufactured-order-gases
    claim: general-fluid-euler/manufactured-order
    kind: order
    tier: full
    problem: [manufactured, manufactured-real]
    each: { variables: *sets }
    refine: { n: [8, 16, 32] }
    expect: 2
    tolerance: 0.2
    cases: &flow [{ field: u }, { field: v }, { field: T }]

  - id: manufactured-order-hllc
    claim: general-fluid-euler/manufactured-order
    kind: order
    tier: full
    problem: manufactured
    with: { flux: hllc }
    refine: { n: [8, 16, 32] }
    expect: 2
    tolerance: 0.2
    cases: *flow

  - id: manufactured-order-incompressible-plain
    claim: general-fluid-euler/manufactured-order
    title: The paper's flux couples pressure and velocity centrally, which leaves the velocity of first order
    kind: order
    tier: full
    problem: manufactured-incompressible
    with: { variables: pressure, distortion: 0, iteration: newton, newtonCfl: 1e5, maxIterations: 30, tolerance: 1e-8 }
    refine: { n: [8, 16, 32] }
    cases:
      - { field: u, expect: 2, tolerance: 0.5, must: fail, because: wrong order }
      - { field: u, expect: 1 }
      - { field: T, expect: 2, tolerance: 0.5 }

  - id: manufactured-order-incompressible-damped
    claim: general-fluid-euler/manufactured-order
    kind: order
    tier: full
    problem: manufactured-incompressible
    with: &damped { pressureJump: 0.3, iteration: newton, newtonCfl: 1e5, maxIterations: 30, tolerance: 1e-8 }
    refine: { n: [8, 16, 32] }
    expect: 2
    tolerance: 0.5
    cases: *flow

  - id: manufactured-order-constants
    claim: general-fluid-euler/manufactured-order
    kind: value
    tier: full
    problem: [manufactured, manufactured-real]
    with: { ps: 0, pt: 0, tolerance: 1e-6 }
    refine: { n: [32, 64] }
    min: 0.7
    max: 1.2
    cases: *flow

  - id: manufactured-order-paper
    claim: general-fluid-euler/manufactured-order
    kind: order
    tier: paper
    refine: { n: [8, 16, 32, 64] }
    field: T
    expect: 2
    cases:
      - { problem: [manufactured, manufactured-real], tolerance: 0.2 }
      - { problem: manufactured-incompressible, with: *damped, tolerance: 0.5 }

  - id: pseudo-cfl-limits-waves
    claim: general-fluid-euler/pseudo-cfl-limits
    kind: value
    problem: spectrum
    cases:
      - { quantity: limit, expect: 1.998, tolerance: 0.01 }
      - { quantity: limit, with: { cfl: 100 }, expect: 1.386, tolerance: 0.01 }
      - {
          quantity: gain,
          max: 1,
          plot: &spectral { curves: [{ x: re, y: im, style: dots }, { x: edgeRe, y: edgeIm, style: dots }] },
        }
      - { quantity: gain, with: { cfl: 100, pseudoCfl: 1.3 }, max: 1, plot: *spectral }

  - id: pseudo-cfl-limits-printed
    claim: general-fluid-euler/pseudo-cfl-limits
    title: With CFL numbers built on |v|, or with λ upside down, the printed limits are unstable
    kind: value
    tier: full
    problem: spectrum
    quantity: gain
    max: 1
    must: fail
    cases:
      - { with: { cflSpeed: flow } }
      - { with: { cflSpeed: flow, cfl: 100, pseudoCfl: 1.3 } }
      - { with: { printedRatio: true, cfl: 100, pseudoCfl: 1.3 } }

  - id: unpreconditioned-spectrum
    claim: general-fluid-euler/unpreconditioned-spectrum
    kind: value
    tier: full
    problem: spectrum
    with: { preconditioned: false }
    cases:
      - { quantity: re, reduce: max, with: { variables: pressure }, expect: 0.209, tolerance: 0.001, plot: *spectral }
      - { quantity: re, reduce: max, with: { variables: entropy }, max: -1e-6, plot: *spectral }
      - quantity: stiff/plain
        from:
          stiff: { quantity: &modulus sqrt(re^2 + im^2), reduce: max, with: { variables: entropy } }
          plain: { quantity: *modulus, reduce: max }
        min: 5

  - id: preconditioned-spectrum-constants
    claim: general-fluid-euler/preconditioned-spectrum
    kind: value
    problem: spectrum
    cases: &agree
      - quantity: abs(own - plain)
        from:
          own: { quantity: parts, probe: ./probes.ts#sortedSpectrum, with: { variables: entropy } }
          plain: { quantity: parts, probe: ./probes.ts#sortedSpectrum }
        max: 1e-5
      - quantity: abs(own - plain)
        from:
          own: { quantity: parts, probe: ./probes.ts#sortedSpectrum, with: { variables: pressure } }
          plain: { quantity: parts, probe: ./probes.ts#sortedSpectrum }
        max: 1e-5

  - id: preconditioned-spectrum-bilinear
    claim: general-fluid-euler/preconditioned-spectrum
    kind: value
    tier: full
    problem: spectrum
    with: { ps: 1 }
    cases: *agree

  - id: preconditioned-spectrum-limit
    claim: general-fluid-euler/preconditioned-spectrum
    kind: value
    tier: full
    problem: spectrum
    with: { ps: 1, variables: entropy }
    quantity: limit
    min: 1.9
    max: 2.2
    plot: *spectral

  - id: artificial-compressibility
    claim: general-fluid-euler/artificial-compressibility
    kind: table
    tier: full
    problem: spectrum
    with: &liquid { fluid: incompressible, variables: entropy, cv: 1, speed: 1, cflSpeed: flow, pseudoCfl: 0.016 }
    table: recomputed
    columns:
      delta: { sets: delta }
      extent: { quantity: im, reduce: max, relativeTolerance: 0.005 }

  - id: artificial-compressibility-stable
    claim: general-fluid-euler/artificial-compressibility
    kind: value
    tier: full
    problem: spectrum
    with: *liquid
    cases:
      - { quantity: gain, each: { delta: [0.001, 0.01, 0.1, 1, 10, 100] }, max: 1.000000001 }
      - { quantity: classicalGain, with: { pseudoCfl: 0.018 }, max: 1.000000001, plot: *spectral }

  - id: delta-independence-plain
    claim: general-fluid-euler/delta-independence
    title: With the paper's flux the null modes of the pressure depend on δ, and the temperature feels them
    kind: value
    tier: full
    problem: manufactured-incompressible
    with: { variables: pressure, distortion: 0, tolerance: 1e-10, pseudoCfl: 0.7 }
    cases:
      - &velocities
        quantity: &spread max(abs(soft - unit), abs(hard - unit))
        from:
          soft: { quantity: velocity, probe: &samples ./probes.ts#samples, with: { delta: 10 } }
          unit: { quantity: velocity, probe: *samples }
          hard: { quantity: velocity, probe: *samples, with: { delta: 0.1 } }
        max: 1e-7
      - &fluxes { quantity: abs(cellOutflow), each: { delta: [0.1, 1, 10] }, max: 1e-9 }
      - quantity: *spread
        from: &temperatures
          soft: { quantity: temperature, probe: *samples, with: { delta: 10 } }
          unit: { quantity: temperature, probe: *samples }
          hard: { quantity: temperature, probe: *samples, with: { delta: 0.1 } }
        reduce: max
        min: 1e-7
        max: 1e-5

  - id: delta-independence-damped
    claim: general-fluid-euler/delta-independence
    kind: value
    tier: full
    problem: manufactured-incompressible
    with: { pressureJump: 0.3, tolerance: 1e-10, pseudoCfl: 0.7 }
    cases: [*velocities, *fluxes, { quantity: *spread, from: *temperatures, max: 1e-7 }]

  - id: bump-mach-05
    claim: general-fluid-euler/bump-mach-05
    kind: value
    tier: full
    problem: bump
    probe: ./probes.ts#bump
    cases:
      - { quantity: peak, expect: 0.7, tolerance: 0.03, plot: { curves: [{ x: xs, y: onWall }] } }
      - { quantity: peakAt, expect: 1.5, tolerance: 0.1 }
      - { quantity: asymmetry, max: 0.01 }

  - id: bump-low-mach
    claim: general-fluid-euler/bump-low-mach
    kind: value
    tier: full
    problem: bump
    probe: ./probes.ts#bump
    with: { mach: 1e-4, newtonCfl: 1e5, tolerance: 1e-13 }
    cases:
      - { quantity: peak/mach, expect: 1.285, tolerance: 0.04 }
      - { quantity: asymmetry/mach, max: 0.02 }

  - id: bump-low-mach-round-off
    claim: general-fluid-euler/bump-low-mach
    title: At Mach 1e-6 the convective terms are near round-off, and Newton's method does not converge
    kind: value
    tier: full
    problem: bump
    with: { mach: 1e-6, n: 33, ny: 11, newtonCfl: 1e6, tolerance: 5e-15, maxIterations: 8 }
    quantity: iterations
    min: 1
    must: stop
    because: stalls

  - id: bump-picture
    kind: image
    tier: full
    problem: bump
    field: mach
    view: { size: [640, 240] }

  - id: oblique-shock
    claim: general-fluid-euler/oblique-shock
    kind: value
    problem: oblique
    probe: &shock ./probes.ts#obliqueShock
    cases: &plateau
      - { quantity: plateau, expect: 0.30475, relativeTolerance: 0.01, plot: { curves: [{ x: ys, y: profile }] } }
      - { quantity: crossing, expect: 0.5053, tolerance: 0.03 }

  - id: oblique-shock-sets
    claim: general-fluid-euler/oblique-shock
    kind: value
    tier: full
    problem: oblique
    probe: *shock
    each: { variables: [conserved, pressure] }
    cases: *plateau

  - id: oblique-shock-differences
    claim: general-fluid-euler/oblique-shock
    kind: value
    tier: full
    problem: oblique
    each: { variables: [conserved, pressure] }
    quantity: abs(own - other)/(behind - ahead)
    from:
      own: { quantity: profile, probe: *shock }
      other: { quantity: profile, probe: *shock, with: { variables: entropy } }
    reduce: mean
    min: 1e-5
    max: 0.02

  - id: oblique-shock-picture
    kind: image
    problem: oblique
    field: p

  - id: covolume-tube-constants
    claim: general-fluid-euler/covolume-tube
    kind: value
    problem: tube
    with: &constants { ps: 0, pt: 0, pseudoCfl: 0.8 }
    cases:
      - &starP {
          quantity: starP,
          probe: ./probes.ts#tube,
          expect: 0.20312,
          relativeTolerance: 0.04,
          plot: { curves: [{ x: xs, y: profile }, { x: xs, y: exact }] },
        }
      - &starU { quantity: starU, probe: ./probes.ts#tube, expect: 0.538789, relativeTolerance: 0.04 }
      - { field: p, norm: L1, max: 0.025 }
      - { field: p, norm: L1, expect: 0.0205, tolerance: 0.0001 }
      - { field: u, norm: L1, expect: 0.0242, tolerance: 0.0001 }

  - id: covolume-tube-linear
    claim: general-fluid-euler/covolume-tube
    kind: value
    tier: full
    problem: tube
    cases:
      - *starP
      - *starU
      - quantity: linear/constant
        from: { linear: { field: p, norm: L1 }, constant: { field: p, norm: L1, with: *constants } }
        max: 0.5

  - id: breakdown
    title: Too long a pseudo-time step at the jump stops the run
    kind: value
    tier: full
    problem: tube
    with: { pseudoCfl: 0.8 }
    quantity: slabs
    min: 1
    must: stop
    because: the temperature is

  - id: cylinder-mach-038
    claim: general-fluid-euler/cylinder-mach-038
    kind: value
    tier: full
    problem: cylinder
    cases:
      - &steady { quantity: lastResidual/firstResidual, max: 1e-5 }
      - &peak { quantity: peakMach, probe: &wall ./probes.ts#cylinder, min: 0.75, max: 0.97 }
      - &wake { quantity: leastOnAxis, probe: *wall, min: 0 }
      - quantity: fine/coarse
        from:
          fine: { quantity: &off abs(peakMach - 0.92), probe: *wall }
          coarse: { quantity: *off, probe: *wall, with: &coarse { n: 24, ny: 18 } }
        max: 1
      - quantity: fine/coarse
        from:
          fine: { quantity: pressureAsymmetry, probe: *wall }
          coarse: { quantity: pressureAsymmetry, probe: *wall, with: *coarse }
        max: 1
      - { <<: *wake, with: { <<: *coarse, mirroredWalls: true }, must: fail }

  - id: cylinder-mach-038-pseudo-time
    claim: general-fluid-euler/cylinder-mach-038
    title: The paper's iteration reaches the state that Newton's method finds
    kind: value
    tier: full
    problem: cylinder
    with: *coarse
    quantity: abs(stepped - solved)
    from:
      stepped:
        { quantity: coefficient, probe: *wall, with: { iteration: pseudo-time, tolerance: 1e-4, maxIterations: 5000 } }
      solved: { quantity: coefficient, probe: *wall }
    max: 1e-3

  - id: cylinder-mach-038-paper
    claim: general-fluid-euler/cylinder-mach-038
    kind: value
    tier: paper
    problem: cylinder
    with: &fine { n: 96, ny: 72 }
    cases:
      - *steady
      - *peak
      - *wake
      - quantity: fine/coarse
        from:
          fine: { quantity: *off, probe: *wall }
          coarse: { quantity: *off, probe: *wall, with: { n: 48, ny: 36 } }
        max: 1

  - id: cylinder-picture
    kind: image
    tier: full
    problem: cylinder
    field: mach
    view: { window: [[-4, 4], [-3, 3]] }

  - id: cylinder-pressure-loss
    claim: general-fluid-euler/cylinder-pressure-loss
    kind: value
    tier: full
    problem: cylinder
    cases:
      - { quantity: abs(loss), probe: *wall, max: 0.1, plot: { curves: [{ x: angles, y: loss }] } }
      - quantity: bilinear/constant
        from:
          bilinear: { quantity: abs(loss), probe: *wall, reduce: mean }
          constant: { quantity: abs(loss), probe: *wall, reduce: mean, with: { ps: 0 } }
        max: 0.5

  - id: cylinder-incompressible
    claim: general-fluid-euler/cylinder-incompressible
    title: With the paper's flux the wall keeps a spurious pressure, and the figures are pinned
    kind: value
    tier: full
    problem: cylinder
    probe: *wall
    with: &stream { fluid: incompressible, extraSpeed: 1, newtonCfl: 20, tolerance: 1e-6 }
    cases:
      - { quantity: peakSpeed, expect: 1.832, tolerance: 0.002 }
      - {
          quantity: upstreamMisfit,
          expect: 0.407,
          tolerance: 0.004,
          plot: &pressures { curves: [{ x: angles, y: coefficient }, { x: angles, y: potential }] },
        }
      - { quantity: speedAsymmetry, expect: 0.0509, tolerance: 0.0005 }

  - id: cylinder-incompressible-damped
    claim: general-fluid-euler/cylinder-incompressible
    kind: value
    tier: full
    problem: cylinder
    probe: *wall
    with: { <<: *stream, pressureJump: 0.3 }
    cases: &potential
      - { quantity: peakSpeed, expect: 2, tolerance: 0.15 }
      - { quantity: upstreamMisfit, max: 0.2, plot: *pressures }
      - { quantity: speedAsymmetry, max: 0.05 }

  - id: cylinder-incompressible-gas
    claim: general-fluid-euler/cylinder-incompressible
    title: A gas at Mach 0.01
    kind: value
    tier: paper
    problem: cylinder
    probe: *wall
    with: { <<: *fine, pressure: 7142.857, R: 7142.857, cv: 17857.14, newtonCfl: 1000 }
    cases: *potential

  - id: variable-set-cost
    claim: general-fluid-euler/variable-set-cost
    kind: value
    tier: full
    problem: costs
    with: { maxIterations: 200 }
    probe: ./probes.ts#quietCosts
    cases:
      - { quantity: pressureStep/conservedStep, min: 0.8, max: 1.4 }
      - { quantity: entropyStep/conservedStep, min: 1.15, max: 3 }
      - { quantity: entropyStep/pressureStep, min: 1 }

benchmarks:
  - id: entropy-variable-stage
    title: One pseudo-time stage of a van der Waals gas in entropy variables on 1024 cells, for a uniform flow
    kernel: { module: "../../kernels/schemes/general-fluid-euler/solver.ts#stageBenchmark" }
    problem: uniform
    with: { fluid: van-der-waals, a: 0.3, b: 0.2 }
    unit: unknowns
    output:
      residual: { quantity: abs(residual), reduce: max, max: 1e-12 }

defects:
  - id: no-preconditioner
    title: P is left as the identity
    file: ../../kernels/schemes/general-fluid-euler/operator.ts
    text: 'if (this.system.set === "conserved") return;'
    replacement: return;
    checks: [preconditioned-spectrum-constants]
  - id: ratio-inverted
    title: λ is upside down, as printed
    file: ../../kernels/schemes/general-fluid-euler/analysis.ts
    text: ": pseudoCfl / cfl"
    replacement: ": cfl / pseudoCfl"
    checks: [pseudo-cfl-limits-waves]
  - id: pressure-without-covolume
    title: The pressure lacks the factor 1 - b ρ
    file: ../../kernels/physics/fluids.ts
    text: '"(1/free)"'
    replacement: '"rho"'
    checks: [covolume-tube-constants]
  - id: no-kinetic-term
    title: The first entropy variable lacks its kinetic term
    file: ../../kernels/schemes/general-fluid-euler/variables.ts
    text: V1 - kinetic*Vlast
    replacement: V1
    checks: [symmetrisation]
  - id: delta-in-physical-time
    title: δ also stands under the physical time derivative
    file: ../../kernels/schemes/general-fluid-euler/variables.ts
    text: "      conserved,\n"
    replacement: "      conserved: fluid.incompressible ? conserved.with(0, `rho + ${delta}*${names[0]}`) : conserved,\n"
    checks: [delta-independence-damped]
