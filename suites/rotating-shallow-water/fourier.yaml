# yaml-language-server: $schema=../../suite.schema.json
# The Fourier analysis of Sec. 4.2.
name: rotating-shallow-water
claims: ../../references/claims/rotating-shallow-water.json
solver: { module: ../../kernels/schemes/rotating-shallow-water/fourier.ts }
parameters: { g: 1, level: 1, f: 0, k: 1, spacing: 0.25, step: 0, flux: alternating, basis: linear }

problems:
  coarse:
    parameters: { f: 6.283185307179586, k: 6.283185307179586, spacing: 0.025, step: 0.25 }

checks:
  - id: unconditional-stability
    kind: value
    claim: rotating-shallow-water/unconditional-stability
    with: { spacing: 1 }
    quantity: gain
    reduce: max
    cases:
      - { each: { flux: [alternating, upwind], step: [0.1, 1, 10, 100, 1000], f: [0, 0.1, 1, 10] }, max: 1 + 1e-10 }
      - { with: { step: 1, f: 1 }, max: 1 - 1e-10, must: fail, because: gain }
  - id: dispersion-maps
    kind: table
    claim: rotating-shallow-water/dispersion-maps
    relativeTolerance: 0.01
    table:
      columns: [f, dispersion, damping]
      rows: [[0, 1.927e-5, 8.576e-4], [2, 1.015e-5, 1.922e-3], [3, 4.684e-6, 2.718e-3]]
    columns:
      f: { sets: f }
      dispersion: { quantity: abs(omega1 - sqrt(f^2 + k^2)) }
      damping: { quantity: omega2 }
  - id: dispersion-maps-halving
    kind: value
    claim: rotating-shallow-water/dispersion-maps
    each: { f: [0, 2, 3] }
    quantity: omega2/fine
    from: { fine: { quantity: omega2, with: { spacing: 0.125 } } }
    expect: 7.9
    tolerance: 0.2
  - id: dispersion-maps-figure-8
    kind: table
    claim: rotating-shallow-water/dispersion-maps
    with: { f: 1, spacing: 0.6283185307179586 }
    tolerance: 1e-5
    table: { columns: [step, omega1], rows: [[1, 1.394451], [0.5, 1.412891], [0.05, 1.414112]] }
    columns: { step: { sets: step }, omega1: { quantity: omega1 } }
  - id: discrete-frequency
    kind: table
    claim: rotating-shallow-water/discrete-frequency
    problem: coarse
    columns: { omega1: { quantity: omega1, tolerance: 1e-4 }, omega2: { quantity: omega2, tolerance: 1e-5 } }
  - id: discrete-frequency-variants
    title: The upwind flux, and the basis with tx, against an independent analysis
    kind: table
    problem: coarse
    tolerance: 1e-6
    table:
      columns: [flux, basis, omega1, omega2]
      rows: [[upwind, linear, 8.297090, 0.785816], [alternating, bilinear, 8.355476, 0.724971]]
    columns:
      { flux: { sets: flux }, basis: { sets: basis }, omega1: { quantity: omega1 }, omega2: { quantity: omega2 } }

defects:
  - id: analysis-without-time-slope
    file: ../../kernels/schemes/rotating-shallow-water/fourier.ts
    text: "stored * (1 - slope(test.time, trial.time))"
    replacement: "stored * (1 + 1e9 * test.time * trial.time)"
    checks: [discrete-frequency]
