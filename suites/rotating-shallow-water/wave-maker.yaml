# yaml-language-server: $schema=../../suite.schema.json
# The flexible wall of Sec. 5.4.1.
name: rotating-shallow-water
claims: ../../references/claims/rotating-shallow-water.json
images: ../../references/images/rotating-shallow-water
solver: { module: ../../kernels/schemes/rotating-shallow-water/solver.ts, timeout: 36000 }
dimension: 2
parameters:
  mesh: ""
  domain: box
  n: 40
  width: 1
  height: 1
  bottom: 0
  radius: 1
  periodic: none
  perturbation: 0
  seed: 1
  wall: slip
  open: ""
  outside: trace
  g: 1
  f: 0
  level: 1
  dissipation: true
  c2: 0.5
  end: 1
  snapshots: 4
  stepRatio: 1
  pseudoCfl: 0.8
  predictor: 4
  tolerance: 1e-4
  maxIterations: 2000
  amplitude: 0.001
  printed: 0

exact:
  define:
    k: sqrt(3)*pi
    l: pi
    w: sqrt(g*level*(k^2 + l^2))
    uPrinted: -g*k*amplitude*k*sin(k*x)*cos(l*y)*cos(w*t)/w
    vPrinted: uPrinted*l/k
  # (69), with the velocity that follows from the momentum equations.
  solution:
    eta: amplitude*cos(k*x)*cos(l*y)*sin(w*t)
    u: -g*amplitude*k/w*sin(k*x)*cos(l*y)*cos(w*t)
    v: -g*amplitude*l/w*cos(k*x)*sin(l*y)*cos(w*t)
  satisfies: [dt(u) + g*dx(eta), dt(v) + g*dy(eta), dt(eta) + level*(dx(u) + dy(v))]
functions:
  hu: level*(u + printed*(uPrinted - u))
  hv: level*(v + printed*(vPrinted - v))
  displacement_x: -x/width*g*k*amplitude/w^2*sin(k*width)*cos(l*y)*sin(w*t)

problems:
  strong:
    parameters: { amplitude: 0.5, end: 5, snapshots: 200, predictor: 2, tolerance: 1e-4 }

checks:
  - id: wave-maker-linear
    kind: value
    claim: rotating-shallow-water/wave-maker-linear
    tier: full
    probe: "./waves.ts#standingWave"
    cases:
      - { quantity: crestError, max: 0.03 }
      - { quantity: remainder/amplitude, max: 0.05 }
      - { quantity: crestError, with: { printed: 1, n: 12 }, max: 1, must: fail }
  - id: wave-maker-linear-energy
    kind: invariant
    claim: rotating-shallow-water/wave-maker-linear
    tier: full
    probe: &budget "./waves.ts#energyBudget"
    quantity: total
    conserved: true
    relativeTolerance: 1e-5
  - id: wave-maker-breaking
    kind: value
    claim: rotating-shallow-water/wave-maker-breaking
    tier: full
    problem: strong
    cases:
      - { field: h, statistic: min, reduce: min, min: 1e-6 }
      - { probe: *budget, quantity: firstMark, max: 1 }
      - { probe: *budget, quantity: lost, reduce: last, min: 0.05 }
  - id: wave-maker-breaking-volume
    kind: invariant
    claim: rotating-shallow-water/wave-maker-breaking
    tier: full
    problem: strong
    field: h
    statistic: integral
    conserved: true
    tolerance: 1e-3
  - id: moving-wall-leak
    title: The mirrored state keeps the volume to the solver's tolerance, and (68) does not
    kind: invariant
    tier: full
    problem: strong
    with: { n: 8, end: 0.5, snapshots: 4, tolerance: 1e-11 }
    field: h
    statistic: integral
    conserved: true
    tolerance: 1e-10
    cases: [{ with: { wall: slip } }, { with: { wall: reflecting }, must: fail }]
  - id: wave-maker-breaking-picture
    kind: image
    tier: full
    problem: strong
    with: { end: 0.25, snapshots: 1 }
    field: h
    view: { edges: true }
