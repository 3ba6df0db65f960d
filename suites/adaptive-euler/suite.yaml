# yaml-language-server: $schema=../../suite.schema.json
name: adaptive-euler
claims: ../../references/claims/adaptive-euler.json
images: ../../references/images/adaptive-euler
solver: { module: ../../kernels/schemes/adaptive-euler/solver.ts, timeout: 86400 }
dimension: 3
parameters:
  mesh: ""
  domain: box
  n: 16
  nx: 0
  ny: 0
  nz: 0
  depth: 1
  angle: 10
  warp: 0
  jitter: 0
  seed: 1
  crosswise: false
  splits: 0
  merges: 0
  walls: ""
  outlets: ""
  surface: ""
  gamma: 1.4
  mach: 1
  incidence: 0
  waveOrder: physical
  limiter: true
  C: 1
  smoothingPower: 6
  cfl: 0.7
  stepping: global
  end: 0
  steps: 0
  adaptedSteps: 0
  coarseSteps: 0
  tolerance: 0
  adaptations: 0
  coarsen: 0.05
  refine: 0.2
  growth: ""

problems:
  vortex:
    parameters: &plane { nz: 1, limiter: false, end: 0.25 }
    exact: &vortex
      define:
        a: 10*(x - t - floor(x - t)) - 5
        b: 10*(y - t/2 - floor(y - t/2)) - 5
        f: 5/(2*pi)*exp((1 - a^2 - b^2)/2)
        T: 1 - f^2/7
        v: [1 - b*f, 0.5 + a*f, 0]
        pressure: rho*T
      solution: { rho: T^2.5, mx: rho*v.x, my: rho*v.y, mz: 0, E: &energy pressure/(gamma - 1) + 0.5*rho*norm(v)^2 }
      satisfies: [dt(rho) + div(rho*v), "dt(rho*v) + div(outer(rho*v, v) + pressure*I)", dt(E) + div((E + pressure)*v)]
  both-rates:
    solver: { module: "../../kernels/schemes/adaptive-euler/analysis.ts#bothRates" }
    parameters: *plane
    exact: *vortex
  waves:
    parameters: { warp: 0.04, crosswise: true, limiter: false, end: 0.1 }
    manufactured:
      define:
        s: 2*pi*(x + y + z - t)
        v: [0.5 + 0.1*cos(s), 0.4 + 0.1*sin(s), 0.3 - 0.1*cos(s)]
        pressure: 1 + 0.1*cos(s)
        momentum: dt(rho*v) + div(outer(rho*v, v) + pressure*I)
      solution: { rho: 1 + 0.1*sin(s), mx: rho*v.x, my: rho*v.y, mz: rho*v.z, E: *energy }
      sources:
        f_rho: dt(rho) + div(rho*v)
        f_mx: momentum.x
        f_my: momentum.y
        f_mz: momentum.z
        f_E: dt(E) + div((E + pressure)*v)
  stream:
    parameters: &twisted { n: 4, jitter: 0.2, splits: 200, steps: 20 }
    exact: { solution: { rho: 1, mx: 0.5, my: 0.4, mz: 0.3, E: 1/(gamma - 1) + 0.25 } }
  jump:
    parameters: { <<: *twisted, steps: 50, adaptations: 1 }
    functions: &jump { rho: "x < 0.5 ? 2 : 1", mx: 0.5*rho, my: 0.4*rho, mz: 0.3*rho, E: rho*(1/(gamma - 1) + 0.25) }
  limited:
    solver: { module: "../../kernels/schemes/adaptive-euler/analysis.ts#limited" }
    parameters: *twisted
    functions: *jump
  cubes:
    solver: { module: "../../kernels/schemes/adaptive-euler/analysis.ts#metrics" }
    parameters: { n: 100, jitter: 0.4, parallelepipeds: false, subfaceFormula: exact }
  riemann:
    solver: { module: "../../kernels/schemes/adaptive-euler/analysis.ts#flux" }
    parameters: { uL: 0.75, rhoR: 0.125, uR: 0, pR: 0.1, vy: 0 }
    functions:
      rho: "x < 0 ? 1 : rhoR"
      mx: "rho*(x < 0 ? uL : uR)"
      my: rho*vy
      mz: 0
      E: "(x < 0 ? 1 : pR)/(gamma - 1) + (mx^2 + my^2)/(2*rho)"
  fourier:
    solver: { module: "../../kernels/schemes/adaptive-euler/analysis.ts#fourier" }
    # So deep that the third direction adds nothing to (15).
    parameters: { n: 32, depth: 1e6, speed: 0, heading: 0 }
    functions:
      rho: 1
      mx: speed*cos(heading*pi/180)
      my: speed*sin(heading*pi/180)
      mz: 0
      E: 1/(gamma*(gamma - 1)) + speed^2/2
  ramp:
    parameters:
      domain: ramp
      nx: 30
      ny: 20
      nz: 1
      mach: 2
      walls: bottom back front
      outlets: right
      surface: bottom
      stepping: local
      steps: 600
      adaptedSteps: 600
      tolerance: 1e-8
      adaptations: 6
  wing:
    parameters: &wing
      domain: wing
      nx: 64
      ny: 16
      nz: 16
      mach: 0.84
      incidence: 3.06
      walls: wing symmetry
      surface: wing
      stepping: local
      coarseSteps: 1500
      steps: 700
      adaptedSteps: 600
      adaptations: 2
      growth: 1.52 1.30 1.30
  large-wing:
    parameters:
      { <<: *wing, nx: 128, ny: 32, nz: 32, coarseSteps: 4000, steps: 3000, adaptedSteps: 3000, adaptations: 3 }

checks:
  - id: ramp-exact
    claim: adaptive-euler/ramp-exact
    kind: value
    problem: ramp
    with: { adaptations: 0 }
    probe: ./ramp.ts#exact
    cases:
      - { quantity: shockAngle, expect: 39.314, tolerance: 5e-4 }
      - { quantity: p2, expect: 0.304746, tolerance: 5e-7 }
  - id: ramp-pressure-root
    claim: adaptive-euler/ramp-pressure
    kind: value
    problem: ramp
    with: { adaptations: 0 }
    probe: ./ramp.ts#pressure
    quantity: meanPressure
    expect: 0.304746
    tolerance: 0.001
  - id: ramp-pressure
    claim: adaptive-euler/ramp-pressure
    kind: value
    tier: full
    problem: ramp
    probe: ./ramp.ts#pressure
    cases:
      - quantity: meanPressure
        expect: 0.304746
        tolerance: 0.001
        plot: { curves: [{ x: position, y: wall }], xLabel: x, yLabel: p }
      - { quantity: overshoot, max: 0.03 }
      - { quantity: narrowing, min: 2 }
  - id: ramp-adaptation-counts-first
    claim: adaptive-euler/ramp-adaptation-counts
    kind: value
    problem: ramp
    with: { steps: 100, adaptations: 1, adaptedSteps: 1 }
    probe: ./structure.ts#counts
    cases:
      - { quantity: elements, reduce: first, expect: 600, tolerance: 0 }
      - { quantity: points, reduce: first, expect: 1302, tolerance: 0 }
      - &growths { quantity: growths, min: 1.2, max: 1.55 }
      - &flat { probe: ./ramp.ts#refinement, quantity: splitInDepth, max: 0 }
  - id: ramp-adaptation-counts
    claim: adaptive-euler/ramp-adaptation-counts
    kind: value
    tier: full
    problem: ramp
    probe: ./structure.ts#counts
    cases: [*growths, *flat, { quantity: elements6, expect: 3799, relativeTolerance: 0.35 }]
  - id: ramp-mesh
    claim: adaptive-euler/ramp-mesh
    kind: value
    tier: full
    problem: ramp
    probe: ./ramp.ts#refinement
    cases: [{ quantity: refinedAhead, max: 0 }, { quantity: nearShock, min: 0.6 }, { quantity: anisotropic, min: 1 }]
  - id: ramp-root-picture
    kind: image
    problem: ramp
    with: { adaptations: 0 }
    field: p
    view: { slice: { axis: z, at: 0.5 } }
  - id: ramp-mesh-picture
    kind: image
    tier: full
    problem: ramp
    field: rho
    view: { slice: { axis: z, at: 0.5 }, edges: true, size: [960, 640] }
  - id: ramp-pressure-picture
    kind: image
    tier: full
    problem: ramp
    field: p
    view: { slice: { axis: z, at: 0.5 } }
  - id: ramp-stops-without-limiter
    kind: value
    problem: ramp
    with: { limiter: false, adaptations: 0 }
    field: p
    statistic: min
    min: 0
    must: stop
    because: not positive

  - id: smooth-order-coarse
    claim: adaptive-euler/smooth-order
    kind: value
    problem: vortex
    field: rho
    expect: 1.112e-2
    relativeTolerance: 0.1
  - id: smooth-order-errors
    claim: adaptive-euler/smooth-order
    kind: value
    tier: full
    problem: vortex
    field: rho
    relativeTolerance: 0.1
    cases: [{ with: { n: 32 }, expect: 3.195e-3 }, { with: { n: 64 }, expect: 9.19e-4 }]
  - id: smooth-order
    claim: adaptive-euler/smooth-order
    kind: value
    tier: full
    problem: vortex
    each: { warp: [0, 0.04] }
    field: rho
    size: 1/n
    min: 1.7
    cases: [{ refine: { n: [16, 32] } }, { refine: { n: [32, 64] } }]
  - id: rough-mesh-order
    claim: adaptive-euler/rough-mesh-order
    kind: value
    tier: full
    problem: vortex
    with: { jitter: 0.2, limiter: true }
    field: rho
    size: 1/n
    refine: { n: [64, 128] }
    cases:
      - { min: 1.7, must: fail }
      - { min: 0.7, max: 1.3 }
      - { refine: { n: [16, 32, 64, 128] }, min: 0.7, max: 1.3 }
      - { with: { limiter: false }, min: 1.7, must: stop, because: not positive }
  - id: quadrature-error
    claim: adaptive-euler/quadrature-error
    kind: value
    tier: full
    problem: both-rates
    probe: ./structure.ts#quadratureGap
    size: 1/n
    refine: { n: [16, 32, 64, 128] }
    cases:
      - { quantity: means, min: 1.85, max: 2.15 }
      - { quantity: slopes, min: 0.85, max: 1.1 }
      - { quantity: slopes, min: 1.85, must: fail }
  - id: manufactured-3d-coarse
    claim: adaptive-euler/manufactured-3d
    kind: value
    tier: full
    problem: waves
    field: rho
    size: 1/n
    refine: { n: [8, 16] }
    min: 1.6
  - id: manufactured-3d
    claim: adaptive-euler/manufactured-3d
    kind: order
    tier: full
    problem: waves
    size: 1/n
    refine: { n: [8, 16, 32] }
    expect: 2
    tolerance: 0.4
    cases: [{ field: rho }, { field: mx }, { field: my }, { field: mz }, { field: E }]
  - id: time-order
    kind: order
    problem: waves
    with: { n: 4, end: 0.5 }
    field: E
    in: time
    size: cfl
    against: finer
    refine: { cfl: [0.4, 0.2, 0.1, 0.05] }
    expect: 3

  - id: metric-formulas
    claim: adaptive-euler/metric-formulas
    kind: value
    tier: full
    problem: cubes
    probe: ./structure.ts#metrics
    max: 1e-12
    cases: [{ quantity: jacobianError }, { quantity: massError }, { quantity: volumeError }, { quantity: faceError }]
  - id: subface-moments
    claim: adaptive-euler/subface-moments
    kind: value
    problem: cubes
    with: { n: 4 }
    probe: ./structure.ts#metrics
    quantity: subfaceError
    max: 1e-12
    cases:
      - { with: { subfaceFormula: exact } }
      - { with: { subfaceFormula: exact, parallelepipeds: true } }
      - { with: { subfaceFormula: repaired, parallelepipeds: true } }
      - { with: { subfaceFormula: printed, parallelepipeds: true }, must: fail }
      - { with: { subfaceFormula: repaired }, must: fail }
  - id: free-stream
    claim: adaptive-euler/free-stream
    kind: exact
    problem: stream
    norm: Linf
    bound: 1e-12
    cases: [{ field: rho }, { field: mx }, { field: my }, { field: mz }, { field: E }]
  - id: free-stream-boundaries
    title: The same through open sides, whose subfaces also belong to faces 1, 3 and 5
    claim: adaptive-euler/free-stream
    kind: exact
    problem: stream
    with: { domain: ramp, splits: 50 }
    norm: Linf
    bound: 1e-12
    cases: [{ field: rho }, { field: mx }, { field: my }, { field: mz }, { field: E }]
  - id: conservation-totals
    claim: adaptive-euler/conservation
    kind: invariant
    problem: jump
    statistic: integral
    conserved: true
    relativeTolerance: 1e-12
    cases: [{ field: rho }, { field: mx }, { field: my }, { field: mz }, { field: E }]
  - id: conservation-limiter
    claim: adaptive-euler/conservation
    kind: value
    tier: full
    problem: limited
    probe: ./structure.ts#limiting
    cases:
      - { quantity: meanShift, max: 1e-13 }
      - { with: { C: 0 }, quantity: excess, max: 1e-13 }
      - { with: { C: 0 }, quantity: excessBefore, min: 0.1 }
  - id: face-connectivity-crosswise
    claim: adaptive-euler/face-connectivity
    kind: value
    problem: limited
    with: { n: 1, nx: 2, jitter: 0, splits: 0, crosswise: true, limiter: false }
    probe: ./structure.ts#connectivity
    cases:
      - { quantity: inMiddle, expect: 4, tolerance: 0 }
      - &covered { quantity: uncovered, max: 1e-13 }
      - &matched { quantity: unmatched, max: 0 }
  - id: face-connectivity
    claim: adaptive-euler/face-connectivity
    kind: value
    tier: full
    problem: limited
    with: { jitter: 0, splits: 2000, merges: 500, limiter: false }
    probe: ./structure.ts#connectivity
    cases: [*covered, *matched]
  - id: osher-flux-exact
    claim: adaptive-euler/osher-flux
    kind: value
    problem: riemann
    each: { waveOrder: [physical, osher] }
    max: 1e-13
    cases:
      - with: { rhoR: 1, uR: 0.75, pR: 1, vy: 0.5 }
        quantity: abs(mass - 0.75) + abs(normal - 1.5625) + abs(tangential - 0.375) + abs(energy - 2.9296875)
      - { with: { uL: 0, pR: 1 }, quantity: abs(mass) + abs(normal - 1) + abs(tangential) + abs(energy) }
  - id: osher-flux-transonic
    claim: adaptive-euler/osher-flux
    kind: value
    problem: riemann
    tolerance: 1e-6
    cases:
      - { with: { waveOrder: osher }, quantity: mass, expect: 0.903074 }
      - { with: { waveOrder: osher }, quantity: normal, expect: 1.396545 }
      - { with: { waveOrder: osher }, quantity: tangential, expect: 0 }
      - { with: { waveOrder: osher }, quantity: energy, expect: 3.188128 }
      - { quantity: mass, expect: 0.810953 }
      - { quantity: normal, expect: 1.544536 }
      - { quantity: tangential, expect: 0 }
      - { quantity: energy, expect: 3.002999 }
  - id: cfl-limit
    claim: adaptive-euler/cfl-limit
    kind: value
    tier: full
    problem: fourier
    quantity: limit
    cases:
      - { expect: 1.58, tolerance: 0.02 }
      - { with: { speed: 0.5 }, expect: 1.09, tolerance: 0.02 }
      - { with: { speed: 0.84, heading: 30 }, expect: 0.94, tolerance: 0.02 }
      - { with: { speed: 2 }, expect: 0.68, tolerance: 0.02 }
      - { with: { speed: 0.84, heading: 30 }, min: 1, must: fail }
      - { with: { speed: 2 }, min: 1, must: fail }

  - &wing-counts
    id: m6-adaptation-counts
    claim: adaptive-euler/m6-adaptation-counts
    kind: value
    tier: full
    problem: wing
    probe: ./structure.ts#counts
    cases:
      - { quantity: elements1/rootElements, expect: 199342/131072, relativeTolerance: 0.05 }
      - { quantity: elements2/rootElements, expect: 259965/131072, relativeTolerance: 0.05 }
      - &rise { quantity: pointsPerElementRise, min: 1e-9 }
  - <<: *wing-counts
    id: m6-adaptation-counts-large
    tier: paper
    problem: large-wing
    cases:
      - { quantity: rootElements, expect: 131072, tolerance: 0 }
      - { quantity: elements1, expect: 199342, relativeTolerance: 0.05 }
      - { quantity: elements2, expect: 259965, relativeTolerance: 0.05 }
      - { quantity: elements3, expect: 339226, relativeTolerance: 0.05 }
      - *rise
  - &wing-forces
    id: m6-forces
    claim: adaptive-euler/m6-forces
    kind: value
    tier: full
    problem: wing
    probe: ./wing.ts#forces
    cases:
      - { quantity: lift, reduce: last, expect: 0.29, tolerance: 0.03 }
      - &falls { probe: ./wing.ts#convergence, quantity: fall, min: 10, plot: { curves: [{ y: residual }], log: true } }
  - <<: *wing-forces
    id: m6-forces-large
    tier: paper
    problem: large-wing
    cases:
      - { quantity: lift, reduce: last, expect: 0.29, tolerance: 0.01 }
      - { quantity: drag, reduce: last, expect: 0.0136, tolerance: 0.003 }
      - *falls
  - &wing-shocks
    id: m6-lambda-shock
    claim: adaptive-euler/m6-lambda-shock
    kind: value
    tier: full
    problem: wing
    probe: ./wing.ts#shocks
    cases: [{ quantity: shocks, expect: 2, tolerance: 0 }, { quantity: merge, min: 0.8, max: 0.92 }]
  - { <<: *wing-shocks, id: m6-lambda-shock-large, tier: paper, problem: large-wing }
  - &wing-sections
    id: m6-pressure-sections
    claim: adaptive-euler/m6-pressure-sections
    kind: value
    tier: full
    problem: wing
    cases:
      - probe: ./wing.ts#sections
        quantity: lastChange/firstChange
        max: 1
        plot:
          curves:
            - { x: chord, y: suction20 }
            - { x: chord, y: suction44 }
            - { x: chord, y: suction65 }
            - { x: chord, y: suction80 }
            - { x: chord, y: suction90 }
          xLabel: x/c
          yLabel: -Cp
      - { probe: ./experiment.ts#gap, quantity: gapToExperiment, max: 0.1 }
  - { <<: *wing-sections, id: m6-pressure-sections-large, tier: paper, problem: large-wing }
  - id: m6-picture
    title: The lambda shock and the adapted mesh on the upper side
    kind: image
    tier: full
    problem: wing
    field: upperCp
    view: { edges: true, range: [-1.3, 0.4], size: [800, 800] }

benchmarks:
  - id: runge-kutta-step
    title: One limited step on 16³ warped root cells, split crosswise
    kernel: { module: "../../kernels/schemes/adaptive-euler/solver.ts#stepBenchmark" }
    problem: jump
    with: { n: 16, jitter: 0, warp: 0.04, splits: 0, crosswise: true }
    unit: subface fluxes
    output:
      mass: { field: rho, statistic: integral, expect: 1.5, tolerance: 1e-10 }
      # The pressure jump has begun to push the gas.
      momentum: { field: mx, statistic: max, min: 1.001, max: 1.5 }

defects:
  - id: inward-normals
    title: The normal is not flipped on faces 1, 3 and 5
    file: ../../kernels/schemes/adaptive-euler/subfaces.ts
    text: "return end * handedness"
    replacement: "return handedness"
    checks: [free-stream-boundaries]
  - id: limiter-moves-mean
    title: Coefficient 0 is not corrected after limiting
    file: ../../kernels/schemes/adaptive-euler/limiter.ts
    text: "u[at] += (1 - factor) *"
    replacement: "u[at] += 0 *"
    checks: [conservation-totals]
  - id: no-sonic-point
    title: The first wave is not split at its sonic point
    file: ../../kernels/schemes/adaptive-euler/osher.ts
    text: "path.sonicL, path.sonicShareL]"
    replacement: "path.u, path.shareL]"
    checks: [osher-flux-transonic]
  - id: whole-face-state
    title: A subface takes the state at the centre of the whole face
    file: ../../kernels/schemes/adaptive-euler/grid.ts
    text: "[centre[0] + half[0] * a, centre[1] + half[1] * b]"
    replacement: "[0, 0]"
    checks: [manufactured-3d-coarse]
  - id: one-sensor
    title: One sensor serves all directions
    file: ../../kernels/schemes/adaptive-euler/adaptation.ts
    text: "number => sensor[axis];"
    replacement: "number => Math.max(...sensor);"
    checks: [ramp-adaptation-counts-first]
