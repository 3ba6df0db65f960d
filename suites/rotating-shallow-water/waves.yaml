# yaml-language-server: $schema=../../suite.schema.json
# Small waves on fixed meshes: Secs. 5.2 and 5.3.
name: rotating-shallow-water
claims: ../../references/claims/rotating-shallow-water.json
images: ../../references/images/rotating-shallow-water
solver: { module: ../../kernels/schemes/rotating-shallow-water/solver.ts, timeout: 36000 }
dimension: 2
parameters:
  mesh: ""
  domain: box
  n: 16
  width: 1
  height: 1
  bottom: 0
  radius: 1
  periodic: none
  perturbation: 0
  seed: 1
  wall: rotating
  open: ""
  outside: trace
  g: 1
  f: 0
  level: 1
  dissipation: true
  c2: 0.5
  end: 1
  snapshots: 1
  stepRatio: 1
  pseudoCfl: 1.1
  predictor: 4
  tolerance: 2e-5
  maxIterations: 2000
functions: { hu: level*u, hv: level*v }

problems:
  plane:
    parameters:
      {
        n: 40,
        height: 0,
        periodic: both,
        f: 6.283185307179586,
        amplitude: 1e-6,
        end: 3,
        snapshots: 12,
        stepRatio: 10,
        predictor: 1,
        tolerance: 1e-6,
      }
    exact:
      # (48)
      define: { k: 2*pi/width, w: sqrt(f^2 + g*level*k^2) }
      solution:
        eta: amplitude*sin(k*x + w*t)
        # For any wave of frequency w, the momentum equations give these.
        u: &u g*(dt(dx(eta)) + f*dy(eta))/(w^2 - f^2)
        v: &v g*(dt(dy(eta)) - f*dx(eta))/(w^2 - f^2)
      satisfies: &linear [dt(u) + g*dx(eta) - f*v, dt(v) + g*dy(eta) + f*u, dt(eta) + level*(dx(u) + dy(v))]
  channel-kelvin:
    parameters: &channel { n: 80, height: 0.5, periodic: x, f: 3.193379349, amplitude: 1e-6, end: 5 }
    exact:
      define: { a: sqrt(g*level), k: 4*pi/width }
      solution: { eta: amplitude*exp(f*y/a)*sin(k*(x + a*t)), u: -g/a*eta, v: 0 }
      satisfies: *linear
  channel-poincare:
    parameters: { <<: *channel, amplitude: 1e-5, end: 6.654389492 }
    exact:
      define: { k: 2*pi/width, l: pi/height, w: sqrt(f^2 + g*level*(k^2 + l^2)) }
      solution: { eta: amplitude*(w*l*cos(l*y) + f*k*sin(l*y))*sin(k*x + w*t), u: *u, v: *v }
      satisfies: *linear
  basin-poincare: &basin # `kind` is 1 for J_m and -1 for I_m. The mode's wavenumber lies between `lowest` and `highest`.
    parameters:
      &basin-parameters {
        domain: disc,
        n: 40,
        f: 1.596689674,
        amplitude: 1e-5,
        m: 1,
        kind: 1,
        wavenumber: 8.558068886,
        lowest: 8,
        highest: 9,
        end: 7.217287851,
      }
    exact:
      define:
        r: sqrt(x^2 + y^2)
        s: kind*(wavenumber*r/2)^2
        # The power series of the Bessel function, over its first term; to round-off for arguments up to 12.
        series: >-
          1 - s/(1*(1 + m))*(1 - s/(2*(2 + m))*(1 - s/(3*(3 + m))*(1 - s/(4*(4 + m))*(1 - s/(5*(5 + m))*(1 -
          s/(6*(6 + m))*(1 - s/(7*(7 + m))*(1 - s/(8*(8 + m))*(1 - s/(9*(9 + m))*(1 - s/(10*(10 + m))*(1 -
          s/(11*(11 + m))*(1 - s/(12*(12 + m))*(1 - s/(13*(13 + m))*(1 - s/(14*(14 + m))*(1 - s/(15*(15 +
          m))*(1 - s/(16*(16 + m))*(1 - s/(17*(17 + m))*(1 - s/(18*(18 + m))*(1 - s/(19*(19 + m))*(1 -
          s/(20*(20 + m))*(1 - s/(21*(21 + m))*(1 - s/(22*(22 + m))*(1 - s/(23*(23 + m))*(1 - s/(24*(24 +
          m))*(1 - s/(25*(25 + m))*(1 - s/(26*(26 + m)))))))))))))))))))))))))))
        profile: "(wavenumber*r/2)^m/(max(1, m)*max(1, m - 1)*max(1, m - 2))*series"
        w: kind*sqrt(f^2 + kind*g*level*wavenumber^2)
      solution: { eta: "amplitude*profile*sin(m*atan2(y, x) + w*t)", u: *u, v: *v }
      satisfies: *linear
    functions: { profileSlope: dx(profile) }
  basin-kelvin:
    <<: *basin
    parameters:
      {
        <<: *basin-parameters,
        radius: 5,
        m: 4,
        kind: -1,
        wavenumber: 1.349044778,
        lowest: 1.2,
        highest: 1.5,
        end: 36.782257885,
      }

checks:
  - id: solver-matches-fourier
    kind: value
    claim: rotating-shallow-water/solver-matches-fourier
    problem: plane
    probe: "./waves.ts#frequency"
    relativeTolerance: 0.002
    cases:
      - { quantity: omega1, expect: 8.2971 }
      - { quantity: omega2, expect: 0.7858 }
      - { quantity: omega1, expect: 8.3535, must: fail }
      - { quantity: omega2, expect: 0.73235, must: fail }
  - id: channel-kelvin-period
    title: One period on a coarse mesh
    kind: exact
    problem: channel-kelvin
    with: { n: 32, end: 0.5 }
    field: eta
    relative: true
    bound: 0.06
  - id: channel-kelvin
    kind: value
    claim: rotating-shallow-water/channel-kelvin
    tier: full
    problem: channel-kelvin
    cases:
      - { field: eta, relative: true, max: 0.06 }
      - quantity: coarse/fine
        from: { coarse: { field: eta, relative: true, with: { n: 40 } }, fine: { field: eta, relative: true } }
        min: 3
  - id: channel-poincare
    kind: value
    claim: rotating-shallow-water/channel-poincare
    tier: full
    problem: channel-poincare
    cases:
      - { field: eta, relative: true, max: 0.05 }
      - quantity: coarse/fine
        from: { coarse: { field: eta, relative: true, with: { n: 40 } }, fine: { field: eta, relative: true } }
        min: 3
  - id: basin-poincare-wavenumber
    kind: table
    tier: full
    claim: rotating-shallow-water/basin-poincare
    problem: basin-poincare
    with: { n: 2, end: 0.01 }
    probe: "./waves.ts#basinMode"
    tolerance: 1e-8
    columns: { k: { quantity: root }, omega: { quantity: omega }, period: { quantity: period } }
  - id: basin-poincare
    kind: value
    claim: rotating-shallow-water/basin-poincare
    tier: full
    problem: basin-poincare
    cases:
      - { field: eta, relative: true, max: 0.15 }
      - quantity: coarse/fine
        from: { coarse: { field: eta, relative: true, with: { n: 20 } }, fine: { field: eta, relative: true } }
        min: 2.5
  - id: basin-kelvin-wavenumber
    kind: table
    tier: full
    claim: rotating-shallow-water/basin-kelvin
    problem: basin-kelvin
    with: { n: 2, end: 0.01 }
    probe: "./waves.ts#basinMode"
    tolerance: 1e-8
    columns: { k: { quantity: root }, omega: { quantity: omega }, period: { quantity: period } }
  - id: basin-kelvin
    kind: value
    claim: rotating-shallow-water/basin-kelvin
    tier: full
    problem: basin-kelvin
    with: { n: 28 }
    cases:
      - { field: eta, relative: true, max: 0.15 }
      - quantity: coarse/fine
        from: { coarse: { field: eta, relative: true, with: { n: 14 } }, fine: { field: eta, relative: true } }
        min: 2.5
  - id: basin-kelvin-paper
    kind: value
    claim: rotating-shallow-water/basin-kelvin
    tier: paper
    problem: basin-kelvin
    cases:
      - { field: eta, relative: true, max: 0.15 }
      - quantity: coarse/fine
        from: { coarse: { field: eta, relative: true, with: { n: 20 } }, fine: { field: eta, relative: true } }
        min: 2.5
  - id: iteration-error
    title: A tolerance 100 times smaller moves the error of a wave by less than a tenth
    kind: value
    tier: full
    problem: channel-kelvin
    with: { n: 40, end: 1 }
    quantity: loose/tight
    from: { loose: { field: eta }, tight: { field: eta, with: { tolerance: 2e-7, pseudoCfl: 0.8, predictor: 2 } } }
    expect: 1
    tolerance: 0.1
  - id: channel-kelvin-picture
    kind: image
    tier: full
    problem: channel-kelvin
    with: { n: 32, amplitude: 0.001, end: 0.5 }
    field: eta
  - id: basin-poincare-picture
    kind: image
    problem: basin-poincare
    with: { n: 12, amplitude: 0.01, end: 0.18 }
    field: eta
    view: { edges: true }

defects:
  - id: coriolis-sign
    file: ../../kernels/schemes/rotating-shallow-water/equations.ts
    text: '"f*hv", "-f*hu"'
    replacement: '"-f*hv", "f*hu"'
    checks: [channel-kelvin-period]
  - id: dissipation-everywhere
    file: ../../kernels/schemes/rotating-shallow-water/dissipation.ts
    text: "indicator[cell] > 1"
    replacement: "indicator[cell] >= 0"
    checks: [solver-matches-fourier]
  - id: backward-euler
    file: ../../kernels/schemes/rotating-shallow-water/slabs.ts
    text: "time: [moves ? 4 : 1]"
    replacement: "time: []"
    checks: [solver-matches-fourier]
