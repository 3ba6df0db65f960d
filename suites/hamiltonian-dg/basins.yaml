# Waves between walls, on about 1000 unstructured triangles: Secs. 5.1.2 and 5.1.3. Each problem runs one period.
# The mean level H is left out of eta, as it would swamp the wave's energy.
version: 1
name: hamiltonian-dg
claims: ../../references/claims/hamiltonian-dg.json
images: ../../references/images/hamiltonian-dg
solver: { module: ../../kernels/schemes/hamiltonian-dg/solver.ts, timeout: 3600 }
dimension: 2
parameters:
  mesh: "" # a Gmsh file, which replaces the domain; all its boundaries are walls
  domain: channel # or periodic, basin, disc
  width: 1
  height: 0.5
  n: 32 # cells along x, or points on the circle
  ny: 16 # 0 means n
  cells: unstructured # or quadrilaterals, triangles, mixed
  distortion: 0
  seed: 1
  k: 1
  theta: 1
  operator: gradient # or curl
  scheme: hamiltonian # or classical
  integrator: splitting # or rk3
  end: 1
  courant: 0.4
  steps: 0 # 0 means as many as the Courant number needs
  snapshots: 1
  reverse: false
  g: 1
  depth: 1
  coriolis: 3.193379349
  amplitude: 0.001
functions: { B: depth, C: g, f: coriolis }

problems:
  kelvin:
    parameters: { end: 0.5 }
    exact:
      # (B.1)-(B.2)
      define: { a: sqrt(g*depth), kx: 4*pi/width, l: f/a, w: a*kx }
      solution:
        eta: amplitude*exp(l*y)*cos(kx*x + w*t)
        u: (w*kx - f*l)*g/(f^2 - w^2)*eta
        v: 0
      satisfies: &equations [dt(u) + g*dx(eta) - f*v, dt(v) + g*dy(eta) + f*u, dt(eta) + dx(B*u) + dy(B*v)]
  poincare:
    parameters: { amplitude: 1e-5, end: 0.436090781, printed: 0 }
    exact:
      # (B.3), in which the sine coefficient of u is printed as f k.
      define:
        kx: 2*pi/width
        l: 2*pi/height
        w: sqrt(f^2 + g*depth*(kx^2 + l^2))
        factor: g*amplitude/(f^2 - w^2)
        uPrinted: factor*(-kx*l*(f^2 - w^2)*cos(l*y) + f*kx*sin(l*y))*cos(kx*x + w*t)
      solution:
        eta: amplitude*(w*l*cos(l*y) + f*kx*sin(l*y))*cos(kx*x + w*t)
        u: factor*(-kx*l*(f^2 - w^2)*cos(l*y) + f*w*(kx^2 + l^2)*sin(l*y))*cos(kx*x + w*t)
        v: -factor*((f*kx)^2 + (w*l)^2)*sin(l*y)*sin(kx*x + w*t)
      satisfies: *equations
    functions:
      imbalance: dt(eta) + depth*(dx(u + printed*(uPrinted - u)) + dy(v))
      scale: dt(eta)
  disc:
    parameters:
      {
        domain: disc,
        n: 80,
        courant: 0.5,
        coriolis: 1.596689674,
        wavenumber: 8.558068886,
        amplitude: 0.01,
        end: 0.721728785,
        printed: 0,
      }
    exact:
      # (B.4) with m = 1. J1 and J2 are their power series, to round-off for arguments up to 12.
      define:
        r: sqrt(x^2 + y^2)
        s: (wavenumber*r/2)^2
        J1: >-
          wavenumber*r/2*(1 - s/2*(1 - s/6*(1 - s/12*(1 - s/20*(1 - s/30*(1 - s/42*(1 - s/56*(1 - s/72*(1 - s/90*(1 -
          s/110*(1 - s/132*(1 - s/156*(1 - s/182*(1 - s/210*(1 - s/240*(1 - s/272*(1 - s/306*(1 - s/342*(1 - s/380*(1
          - s/420*(1 - s/462*(1 - s/506*(1 - s/552*(1 - s/600*(1 - s/650*(1 - s/702))))))))))))))))))))))))))
        J2: >-
          s/2*(1 - s/3*(1 - s/8*(1 - s/15*(1 - s/24*(1 - s/35*(1 - s/48*(1 - s/63*(1 - s/80*(1 - s/99*(1 - s/120*(1 -
          s/143*(1 - s/168*(1 - s/195*(1 - s/224*(1 - s/255*(1 - s/288*(1 - s/323*(1 - s/360*(1 - s/399*(1 - s/440*(1
          - s/483*(1 - s/528*(1 - s/575*(1 - s/624*(1 - s/675*(1 - s/728))))))))))))))))))))))))))
        w: sqrt(f^2 + g*depth*wavenumber^2)
        phase: atan2(y, x) + w*t
        factor: g*amplitude/(f^2 - w^2)
        radial: factor*(-(f + w)*J1/r + w*wavenumber*J2)*cos(phase)
        around: factor*((f + w)*J1/r - f*wavenumber*J2)*sin(phase)
        aroundPrinted: factor*(w*(f + w)*J1/r - f*w*wavenumber^2*J2)*sin(phase)
        chosen: around + printed*(aroundPrinted - around)
      solution: { eta: amplitude*J1*sin(phase), u: &u (x*radial - y*around)/r, v: &v (y*radial + x*around)/r }
      satisfies: *equations
    functions:
      imbalance: dt(eta) + depth*(dx((x*radial - y*chosen)/r) + dy((y*radial + x*chosen)/r))
      scale: dt(eta)
  bowl:
    parameters: { domain: disc, n: 80, courant: 0.5, coriolis: 0, amplitude: 0.1, end: 2.29429488 }
    exact:
      # (C.4) with s = 2.
      define:
        a: sqrt(8/3)
        r: sqrt(x^2 + y^2)
        sigma: sqrt(20*g*depth)/a
        phase: sigma*t + 2*atan2(y, x)
        radial: -g/(sigma*a)*amplitude*(r/a)*(2 - 16/3*(r/a)^2)*sin(phase)
        around: -2*g/(sigma*r)*eta
      solution: { eta: amplitude*(r/a)^2*(1 - 4/3*(r/a)^2)*cos(phase), u: *u, v: *v }
      satisfies: *equations
    functions: { B: depth*(1 - (x^2 + y^2)/a^2) }

checks:
  - {
      id: kelvin-channel-error,
      kind: exact,
      problem: kelvin,
      claim: hamiltonian-dg/kelvin-channel,
      field: eta,
      relative: true,
      bound: 0.1,
    }
  - id: kelvin-channel-refinement
    kind: value
    problem: kelvin
    claim: hamiltonian-dg/kelvin-channel
    tier: full
    quantity: coarse/fine
    min: 1.8
    cases: &halvings
      - from: { coarse: { field: eta, with: { n: 16, ny: 8 } }, fine: { field: eta } }
      - from: { coarse: { field: eta }, fine: { field: eta, with: { n: 64, ny: 32 } } }
  - id: kelvin-channel-energy
    kind: invariant
    problem: kelvin
    claim: hamiltonian-dg/kelvin-channel
    tier: full
    with: &kelvin-long { end: 50, snapshots: 430 }
    probe: &energy "./energy.ts#energy"
    cases: &conserved
      - { quantity: change, conserved: true, tolerance: 1e-2 }
      - { quantity: mass, conserved: true, tolerance: 1e-12 }
      - { quantity: change, with: { integrator: rk3 }, monotone: strictly-decreasing }
  - id: kelvin-channel-trend
    kind: value
    problem: kelvin
    claim: hamiltonian-dg/kelvin-channel
    tier: full
    with: *kelvin-long
    probe: *energy
    quantity: abs(trend)
    max: 1e-4

  - {
      id: poincare-channel-error,
      kind: exact,
      problem: poincare,
      claim: hamiltonian-dg/poincare-channel,
      field: eta,
      relative: true,
      bound: 0.15,
    }
  - id: poincare-channel-refinement
    kind: value
    problem: poincare
    claim: hamiltonian-dg/poincare-channel
    tier: full
    quantity: coarse/fine
    min: 1.8
    cases: *halvings
  - id: poincare-channel-energy
    kind: invariant
    problem: poincare
    claim: hamiltonian-dg/poincare-channel
    tier: full
    with: &poincare-long { end: 43.6090781, snapshots: 430 }
    probe: *energy
    cases: *conserved
  - id: poincare-channel-trend
    kind: value
    problem: poincare
    claim: hamiltonian-dg/poincare-channel
    tier: full
    with: *poincare-long
    probe: *energy
    quantity: abs(trend)
    max: 1e-4
  - id: poincare-channel-printed-velocity
    kind: value
    problem: poincare
    claim: hamiltonian-dg/poincare-channel
    title: With u as (B.3) prints it, the equation for eta does not hold
    tier: full
    probe: "./printed.ts#imbalance"
    quantity: share
    max: 1e-9
    cases: [{}, { with: { printed: 1 }, must: fail, because: share is }]

  - id: poincare-disc-wall-condition
    kind: value
    problem: disc
    claim: hamiltonian-dg/poincare-disc
    probe: "./printed.ts#wallCondition"
    expect: 8.55806886
    tolerance: 1e-7
    cases: [{ quantity: root }, { quantity: printedRoot, must: fail, because: printedRoot is }]
  - id: poincare-disc-printed-velocity
    kind: value
    problem: disc
    claim: hamiltonian-dg/poincare-disc
    title: With the azimuthal velocity as (B.4) prints it, the equation for eta does not hold
    tier: full
    probe: "./printed.ts#imbalance"
    quantity: share
    max: 1e-9
    cases: [{}, { with: { printed: 1 }, must: fail, because: share is }]
  - id: poincare-disc-energy
    kind: invariant
    problem: disc
    claim: hamiltonian-dg/poincare-disc
    tier: full
    with: &disc-long { end: 72.1728785, snapshots: 430 }
    probe: *energy
    cases: *conserved
  - id: poincare-disc-trend
    kind: value
    problem: disc
    claim: hamiltonian-dg/poincare-disc
    tier: full
    with: *disc-long
    probe: *energy
    quantity: abs(trend)
    max: 1e-4
  - id: poincare-disc-convergence
    kind: value
    problem: disc
    title: At least order k in the circular basin
    tier: full
    field: eta
    refine: { n: [40, 80, 160] }
    min: k
  - { id: poincare-disc-picture, kind: image, problem: disc, title: After one period, field: eta }
  - {
      id: poincare-disc-late-picture,
      kind: image,
      problem: disc,
      title: "After 100 periods, Fig. 5.4",
      tier: full,
      field: eta,
      with: *disc-long,
    }

  - id: parabolic-bowl-energy
    kind: invariant
    problem: bowl
    claim: hamiltonian-dg/parabolic-bowl
    tier: full
    with: &bowl-long { end: 229.429488, snapshots: 430 }
    probe: *energy
    cases: *conserved
  - id: parabolic-bowl-trend
    kind: value
    problem: bowl
    claim: hamiltonian-dg/parabolic-bowl
    tier: full
    with: *bowl-long
    probe: *energy
    quantity: abs(trend)
    max: 1e-4
  - id: parabolic-bowl-mode
    kind: value
    problem: bowl
    claim: hamiltonian-dg/parabolic-bowl
    tier: full
    with: *bowl-long
    cases:
      - quantity: whole/halved
        from:
          whole: { quantity: band, probe: *energy }
          halved: { quantity: band, probe: *energy, with: { courant: 0.25 } }
        min: 3
        max: 5
      - { quantity: frequency, probe: "./energy.ts#frequency", expect: 2.738613, relativeTolerance: 0.01 }
      - { quantity: abs(change), probe: *energy, with: { scheme: classical }, max: 0.05 }
  - id: parabolic-bowl-classical-rk3
    kind: invariant
    problem: bowl
    claim: hamiltonian-dg/parabolic-bowl
    tier: paper
    with: *bowl-long
    probe: *energy
    cases: [{ quantity: change, with: { scheme: classical, integrator: rk3 }, conserved: true, tolerance: 0.05 }]
  - {
      id: parabolic-bowl-picture,
      kind: image,
      problem: bowl,
      title: "After 100 periods, Fig. 5.5",
      tier: full,
      field: eta,
      with: *bowl-long,
    }

benchmarks:
  - id: triangle-steps
    title: One period of the Kelvin wave by the splitting, with P1 on unstructured triangles
    kernel: { module: "../../kernels/schemes/hamiltonian-dg/solver.ts#timeSteps" }
    problem: kelvin
    unit: unknown steps
    output:
      error: { field: eta, relative: true, max: 0.1 }
