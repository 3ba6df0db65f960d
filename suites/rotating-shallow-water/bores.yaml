# yaml-language-server: $schema=../../suite.schema.json
# Waves that break, and the vorticity that they leave: Secs. 5.1 and 6.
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
  wall: slip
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
  pseudoCfl: 0.8
  predictor: 2
  tolerance: 1e-4
  maxIterations: 2000

problems:
  simple-wave: &simple
    parameters:
      &simple-parameters { width: 2, height: 0, periodic: x, end: 0.2, stepRatio: 0.25, predictor: 3, tolerance: 1e-6 }
    functions: { q: sin(pi*x), eta: (q - 3)^2/9 - level, hu: (eta + level)*(3 + 2*q)/3, hv: 0 }
  irregular:
    <<: *simple
    parameters: { <<: *simple-parameters, height: 2, perturbation: 0.1, tolerance: 1e-5 }
  breaking:
    parameters: { n: 64, bottom: -0.5, periodic: x, amplitude: 0.1, end: 2.5, snapshots: 5, predictor: 3 }
    # (70)
    functions:
      w: sqrt(g*level*17)*pi
      eta: amplitude*sin(pi*y)*sin(4*pi*x)
      hu: -(level + eta)*g*4*pi/w*eta
      hv: (level + eta)*g*pi/w*amplitude*cos(pi*y)*cos(4*pi*x)
  cone:
    # A bore is where the surface passes `frontHeight`, about halfway up.
    parameters:
      &basin {
        n: 80,
        width: 4,
        height: 2.6,
        open: right,
        outside: mean,
        level: 0.02,
        end: 10,
        snapshots: 5,
        stepRatio: 2,
        frontHeight: 0.0365,
      }
    functions:
      <<: &dam { eta: "x < 0.5 ? 0.09 : 0", hu: 0, hv: 0 }
      bed: 0.012*max(0, 1 - sqrt((x - 2.5)^2 + (y - 1.3)^2)/1.2)
  gaussian:
    time: 8
    parameters: { <<: *basin, n: 70, width: 3.5, height: 3.5 }
    functions: { <<: *dam, bed: 0.01*exp(-12.5*((x - 1.75)^2 + (y - 1.75)^2)) }

checks:
  - id: burgers-convergence-regular
    kind: value
    claim: rotating-shallow-water/burgers-convergence
    tier: full
    problem: simple-wave
    probe: &errors "./bores.ts#simpleWaveErrors"
    # The mean of the slopes between the meshes is the slope between the first and the last.
    refine: { n: [10, 160] }
    size: 1/n
    cases:
      - { quantity: l2_h, expect: 1.955, tolerance: 0.15 }
      - { quantity: l2_hu, expect: 1.7875, tolerance: 0.15 }
      - { quantity: max_h, min: 1.1 }
      - { quantity: max_hu, min: 1.1 }
  - id: burgers-convergence-errors
    kind: table
    claim: rotating-shallow-water/burgers-convergence
    tier: full
    problem: simple-wave
    probe: *errors
    relativeTolerance: 0.1
    table: { columns: [n, h], rows: [[40, 2.50e-3], [80, 6.80e-4], [160, 1.80e-4]] }
    columns: { n: { sets: n }, h: { quantity: l2_h } }
  - &irregular
    id: burgers-convergence-irregular
    kind: value
    claim: rotating-shallow-water/burgers-convergence
    tier: full
    problem: irregular
    probe: *errors
    refine: { n: [10, 80] }
    size: 1/n
    cases:
      - { quantity: l2_h, expect: 1.83, tolerance: 0.15 }
      - { quantity: l2_hu, expect: 1.795, tolerance: 0.15 }
      - { quantity: max_h, min: 1.1 }
      - { quantity: max_hu, min: 1.1 }
  - { <<: *irregular, id: burgers-convergence-irregular-paper, tier: paper, refine: { n: [10, 160] } }
  - id: burgers-detector
    kind: value
    claim: rotating-shallow-water/burgers-detector
    tier: full
    problem: simple-wave
    with: { n: 160, end: 1, snapshots: 20 }
    probe: &marks "./bores.ts#marks"
    cases:
      - { quantity: earlyShare, max: 0 }
      - { quantity: lateShare, min: 0.5/n, max: 0.1 }
      - { quantity: distance, max: 0.1 }
      - { quantity: overshoot, reduce: max, max: 0.05 }
      # Without dissipation, the undershoot runs dry soon after t = 0.4.
      - { quantity: overshoot, with: { dissipation: false }, max: 0.05, must: stop, because: the depth is }
      - quantity: damped/plain
        with: { end: 0.4, snapshots: 8 }
        from:
          damped: { probe: *marks, quantity: lastOvershoot }
          plain: { probe: *marks, quantity: lastOvershoot, with: { dissipation: false } }
        max: 1 - 1e-6
  - &breaking
    id: breaking-waves-make-pv
    kind: value
    claim: rotating-shallow-water/breaking-waves-make-pv
    tier: full
    problem: breaking
    probe: &channel "./bores.ts#channel"
    cases:
      - { quantity: keptEarly, min: 0.97 }
      - { quantity: keptLate, min: 0.22, max: 0.35 }
      - { quantity: upperPv, reduce: first, expect: 0.0117, relativeTolerance: 0.3 }
      - { quantity: lowerPv, reduce: first, expect: -0.0117, relativeTolerance: 0.3 }
      - { quantity: jets, max: 0 }
  - id: breaking-waves-make-pv-printed
    title: At the printed amplitude the waves have not broken by t = 2.5
    kind: value
    claim: rotating-shallow-water/breaking-waves-make-pv
    tier: full
    problem: breaking
    with: { amplitude: 0.01, n: 32 }
    cases:
      [
        { probe: *channel, quantity: keptLate, max: 0.35, must: fail },
        { field: detector, statistic: max, reduce: max, max: 1 },
      ]
  - &lasting
    id: breaking-waves-make-pv-lasting
    kind: value
    claim: rotating-shallow-water/breaking-waves-make-pv
    tier: full
    problem: breaking
    with: { n: 24, end: 25, snapshots: 50 }
    probe: *channel
    cases: [{ quantity: upperPv, min: 1e-6 }, { quantity: lowerPv, max: -1e-6 }]
  - { <<: *breaking, id: breaking-waves-make-pv-paper, tier: paper, with: &long { n: 80, end: 25, snapshots: 50 } }
  - { <<: *lasting, id: breaking-waves-make-pv-lasting-paper, tier: paper, with: *long }
  - &cone
    id: bore-over-cone
    kind: value
    claim: rotating-shallow-water/bore-over-cone
    tier: full
    problem: cone
    probe: &mound "./bores.ts#mound"
    cases:
      - { quantity: upper, min: 1e-6 }
      - { quantity: -lower/upper, expect: 1, tolerance: 0.01 }
      - { quantity: abs(early)/upper, max: 0.01 }
  - { <<: *cone, id: bore-over-cone-paper, tier: paper, with: { n: 200 } }
  - &gaussian
    id: bore-over-gaussian
    kind: value
    claim: rotating-shallow-water/bore-over-gaussian
    tier: full
    problem: gaussian
    probe: *mound
    cases:
      - { quantity: frontAt4, expect: 1.763, tolerance: 2*width/n }
      - { quantity: frontAt6, expect: 2.395, tolerance: 2*width/n }
      - { quantity: upperAt6, expect: 0.0115, relativeTolerance: 0.2 }
      - { quantity: upperAt8, expect: 0.0115, relativeTolerance: 0.2 }
      - { quantity: -lower/upper, expect: 1, tolerance: 0.01 }
  - { <<: *gaussian, id: bore-over-gaussian-paper, tier: paper, with: { n: 175 } }
  - id: bore-over-gaussian-jump
    kind: value
    claim: rotating-shallow-water/bore-over-gaussian
    tier: paper
    problem: gaussian
    with: { n: 175 }
    probe: *mound
    quantity: leastPv
    max: -1
  - id: bore-over-gaussian-picture
    kind: image
    tier: full
    problem: gaussian
    field: pv
  - id: open-boundary
    title: A bore leaves through the mean state; with the inner trace as the outer state, the last cells run dry
    kind: value
    tier: full
    problem: gaussian
    with: { height: 0 }
    field: h
    statistic: min
    reduce: last
    min: 0.01
    cases: [{ with: { outside: mean } }, { with: { outside: trace }, must: stop, because: the depth is }]
