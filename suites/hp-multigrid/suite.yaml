# yaml-language-server: $schema=../../suite.schema.json
name: hp-multigrid
claims: ../../references/claims/hp-multigrid.json
images: ../../references/images/hp-multigrid
solver: { module: "../../kernels/schemes/hp-multigrid/analysis.ts#factors" }

parameters:
  n: 16
  p: 3
  aspect: 1
  angle: 45
  eta: 4
  variant: hp-MGS
  smoother: stand-in
  stepScale: 1
  # The model problem of the analysis
  cfl: 0
  Re1: 1000
  Re2: 1000
  printedCoarsest: false
  spectrum: false
  part: cycle
  evaluations: 30
  rounds: 1
  finer: 1
  # A problem with data
  nu: 0.01
  periodic: true
  end: 0
  steps: 1
  tolerance: 1e-9
  cycles: 40

problems:
  steady:
    solver: &solver { module: ../../kernels/schemes/hp-multigrid/solver.ts }
    parameters: { angle: 30 }
    manufactured:
      define: &wind { a: ["cos(angle*pi/180)", "sin(angle*pi/180)"] }
      solution: { u: "sin(2*pi*(x + 2*y))" }
      sources: { f: "div(a*u) - nu*laplacian(u)" }
  unsteady:
    solver: *solver
    parameters: { angle: 30, periodic: false, end: 0.25, tolerance: 1e-11 }
    manufactured:
      define: *wind
      solution: { u: "cos(3*t)*exp(x)*sin(2*y + 1)" }
      sources: { f: "dt(u) + div(a*u) - nu*laplacian(u)" }
  layer:
    solver: *solver
    parameters: { angle: 180, nu: 0.05, periodic: false }
    exact:
      solution: { u: "exp(-x/nu)" }
      satisfies: ["-dx(u) - nu*dx(dx(u))"]
    functions: { f: 0 }
  decay: { solver: { module: "../../kernels/schemes/hp-multigrid/solver.ts#decay" } }
  fixed-point: { solver: { module: "../../kernels/schemes/hp-multigrid/solver.ts#fixedPoint" } }
  matrix: { solver: { module: "../../kernels/schemes/hp-multigrid/solver.ts#errorMatrix" } }
  operator: { solver: { module: "../../kernels/schemes/hp-multigrid/analysis.ts#operatorSpectrum" } }
  optimiser: { solver: { module: "../../kernels/schemes/hp-multigrid/analysis.ts#optimise" } }

checks:
  - id: manufactured-unsteady
    title: Order p + 1 in space and time together, with Dirichlet data, on stretched cells and against the wind
    kind: order
    problem: unsteady
    field: u
    refine: { n: [8, 16, 32], steps: [2, 4, 8] }
    expect: p + 1
    with: { p: 1, aspect: 0.4, angle: 200, variant: hp-multigrid }
  - id: manufactured-unsteady-higher
    kind: order
    tier: full
    problem: unsteady
    field: u
    with: { variant: hp-MGS(1) }
    refine: { n: [8, 16, 32], steps: [2, 4, 8] }
    each: { p: [1, 2, 3] }
    expect: p + 1
  - id: boundary-layer
    title: A layer of 0.8 cells, to a hundredth of its size
    kind: exact
    problem: layer
    field: u
    relative: true
    with: { p: 2 }
    bound: 0.01
  - id: stall
    kind: exact
    problem: steady
    field: u
    with: { n: 8, p: 2, nu: 1e-4, variant: hp-multigrid, cycles: 5 }
    bound: 1
    must: stop
    because: stalls at
  - id: error-after-one-cycle
    kind: image
    problem: decay
    field: u
    with: { cycles: 1, variant: hp-multigrid }
  - { id: error-after-one-cycle-mgs, kind: image, tier: full, problem: decay, field: u, with: { cycles: 1 } }
  - {
      id: error-after-one-cycle-mgs1,
      kind: image,
      tier: full,
      problem: decay,
      field: u,
      with: { cycles: 1, variant: hp-MGS(1) },
    }

  - id: advective-steady
    claim: hp-multigrid/advective-steady
    kind: value
    tier: full
    with: { n: 64 }
    cases:
      - { quantity: radius, max: 0.45 }
      - { quantity: norm, max: 1 }
      - { quantity: radius, each: &reduced { variant: [hp-MGS(1), hp-multigrid] }, min: 0.96, max: 0.9999 }
      - { quantity: norm, each: *reduced, min: 1 }
  - id: advective-steady-spectra
    kind: value
    tier: full
    with: { spectrum: true }
    each: &variants { variant: [hp-MGS, hp-MGS(1), hp-multigrid] }
    quantity: sqrt(cycleRe^2 + cycleIm^2)/radius
    reduce: max
    title: The whole spectrum of each cycle, and that the phase picked by the estimate holds its radius
    expect: 1
    tolerance: 1e-9
    plot:
      { equalAxes: true, xLabel: real part, yLabel: imaginary part, curves: [{ x: cycleRe, y: cycleIm, style: dots }] }
  - id: stretched-steady
    claim: hp-multigrid/stretched-steady
    kind: value
    tier: full
    with: { n: 64, <<: &stretched { Re1: 0.1, aspect: 100, angle: 75 } }
    cases:
      - { quantity: radius, max: 0.11 }
      - { quantity: norm, max: 0.33 }
      - { quantity: radius, each: *reduced, min: 0.9 }
      - { quantity: norm, each: *reduced, min: 1 }
  - id: diffusive-steady
    claim: hp-multigrid/diffusive-steady
    kind: value
    tier: full
    with: { n: 64, <<: &diffusive { Re1: 1, Re2: 1 } }
    cases:
      - { quantity: radius, max: 1e-5 }
      - { quantity: radius, with: { variant: hp-MGS(1) }, min: 1e-5, max: 0.06 }
      - { quantity: radius, with: { variant: hp-multigrid }, min: 0.06, max: 0.15 }
      - { quantity: norm, each: *variants, max: 0.2 }
  - id: time-accurate
    claim: hp-multigrid/time-accurate
    kind: value
    tier: full
    with: &time-accurate { cfl: 1, angle: 75 }
    quantity: max(radius, norm)
    max: 1e-13
    cases: [{ with: { Re1: 1e5, Re2: 1e5 } }, { with: { Re1: 10, Re2: 1e5, aspect: 100 } }]
  - id: time-accurate-range
    claim: hp-multigrid/time-accurate-range
    kind: value
    tier: full
    with: *time-accurate
    quantity: radius
    max: 1e-13
    cases:
      - { with: *diffusive, max: 1e-5 }
      - { with: { Re1: 1e3, Re2: 1e3 } }
      - { with: { Re1: 1e5, Re2: 1e5 } }
      - { with: { Re1: 1e9, Re2: 1e9 } }

  - id: stand-in-radii
    claim: hp-multigrid/stand-in-radii
    kind: table
    table: recomputed
    rows: [3]
    relativeTolerance: 0.01
    quantity: radius
    columns: &radii
      case: { sets: { advective: {}, stretched: *stretched, diffusive: *diffusive } }
      modes: { sets: n }
      hp-MGS: { with: { variant: hp-MGS } }
      hp-MGS(1): { with: { variant: hp-MGS(1) } }
      hp-multigrid: { with: { variant: hp-multigrid } }
  - id: stand-in-radii-all
    claim: hp-multigrid/stand-in-radii
    kind: table
    tier: full
    table: recomputed
    relativeTolerance: 0.01
    quantity: radius
    columns: *radii
  - id: measured-factors
    title: Each predicted radius is the rate at which the real cycle shrinks a random error
    claim: hp-multigrid/stand-in-radii
    kind: value
    tier: full
    quantity: log(measured)/log(radius)
    from: &measured { measured: { problem: decay, quantity: measured, probe: ./probes.ts#lateFactor } }
    expect: 1
    tolerance: 0.03
    cases:
      - { with: { cycles: 60 } }
      - { with: { cycles: 600 }, each: *reduced }
      - { with: { <<: *stretched, cycles: 15 } }
      - { with: { <<: *stretched, cycles: 60 }, each: *reduced }
      - { with: { <<: *diffusive, cycles: 15 }, each: *variants }
      - { with: { <<: [*time-accurate, *diffusive], cycles: 9 } }
      - { with: { <<: *diffusive, smoother: diffusive, cycles: 15 } }
  - id: our-coefficients-measured
    title: The cycle with our advective coefficients shrinks an error as predicted
    kind: value
    tier: full
    with: { smoother: advective, cycles: 60 }
    quantity: log(measured)/log(radius)
    from: *measured
    expect: 1
    tolerance: 0.03
  - id: measured-factor-instability
    title: On 64 × 64 stretched cells, hp-multigrid does diverge
    claim: hp-multigrid/stretched-steady
    kind: value
    tier: full
    with: { <<: *stretched, n: 64, variant: hp-multigrid, cycles: 45 }
    quantity: measured/radius
    from: *measured
    expect: 1
    tolerance: 0.02
  - id: measured-factor
    kind: factor
    problem: decay
    with: { <<: *diffusive, variant: hp-multigrid, cycles: 14 }
    residuals: residuals
    expect: 0.09837
    relativeTolerance: 0.03

  - id: fourier-equals-matrix
    claim: hp-multigrid/fourier-equals-matrix
    kind: value
    tier: full
    with: &small { n: 8, p: 2, cfl: 20, Re1: 10, Re2: 40, aspect: 2, angle: 30, stepScale: 0.01 }
    each: *variants
    <<: &against-matrix
      quantity: max(abs(radius/matrixRadius - 1), abs(norm/matrixNorm - 1), coupling)
      from:
        matrixRadius:
          {
            quantity: matrixRadius,
            <<: &matrix { problem: matrix, probe: ./probes.ts#ofErrorMatrix, with: { printedCoarsest: false } },
          }
        matrixNorm: { quantity: matrixNorm, <<: *matrix }
        coupling: { quantity: coupling, <<: *matrix }
      max: 1e-8
  - id: fourier-equals-matrix-radii
    claim: hp-multigrid/fourier-equals-matrix
    kind: value
    with: *small
    quantity: radius
    relativeTolerance: 1e-4
    cases:
      - { expect: 6.700e-8 }
      - { with: { variant: hp-MGS(1) }, expect: 0.25797 }
      - { with: { variant: hp-multigrid }, expect: 0.25786 }
  - id: fourier-equals-matrix-linear
    claim: hp-multigrid/fourier-equals-matrix
    kind: value
    with: { <<: *small, p: 1 }
    <<: *against-matrix
    cases: [{}, { with: { printedCoarsest: true }, must: fail }]

  - id: operator-spectra-steady
    claim: hp-multigrid/operator-spectra-steady
    kind: table
    tier: full
    problem: operator
    with: { n: 64 }
    table: recomputed
    quantity: allRe
    reduce: max
    relativeTolerance: 0.01
    columns: { p: { sets: p }, advective: {}, stretched: { with: *stretched }, diffusive: { with: *diffusive } }
  - id: operator-spectra-steady-shape
    claim: hp-multigrid/operator-spectra-steady
    kind: value
    tier: full
    problem: operator
    with: { n: 64 }
    each: { p: [1, 2, 3] }
    cases:
      - { <<: &right-half { quantity: allRe, reduce: min, expect: 0, tolerance: 1e-9 } }
      - { <<: *right-half, with: *stretched }
      - { <<: *right-half, with: *diffusive }
      - { quantity: gap, probe: ./probes.ts#widestGap, with: *stretched, min: 0.3 }
  - id: operator-spectra-pictures
    title: The spectra of L, which the paper draws with the opposite sign
    kind: value
    tier: full
    problem: operator
    each: { p: [1, 2, 3] }
    <<: *right-half
    plot: &two-colours
      xLabel: real part
      yLabel: imaginary part
      curves:
        [
          { x: highRe, y: highIm, style: dots, name: high frequencies },
          { x: lowRe, y: lowIm, style: dots, name: low frequencies },
        ]
    cases: [{}, { with: *stretched }, { with: *diffusive }]
  - id: operator-spectra-unsteady
    claim: hp-multigrid/operator-spectra-unsteady
    kind: value
    tier: full
    problem: operator
    with: *time-accurate
    quantity: allRe
    reduce: min
    cases:
      - { with: &fast { Re1: 1e5, Re2: 1e5 }, each: { p: [1, 2] }, min: 0.15 }
      - { with: &text { Re1: 10, Re2: 1e5, aspect: 100 }, each: { p: [1, 2] }, min: 0.15 }
      - { with: *stretched, each: { p: [1, 2, 3] }, min: 0.15 }
      - { with: *fast, expect: 0.170, tolerance: 0.005, plot: *two-colours }
      - { with: *text, expect: 0.214, tolerance: 0.005, plot: *two-colours }

  - id: fixed-point
    claim: hp-multigrid/fixed-point
    kind: value
    problem: fixed-point
    with: { n: 8, cfl: 1, Re1: 100, Re2: 100 }
    quantity: abs(after - before)
    reduce: max
    max: 1e-11
    cases: [{ with: { smoother: random }, each: { part: [x, y] } }, { each: *variants }]

  - id: fourth-order
    claim: hp-multigrid/fourth-order
    kind: order
    tier: full
    problem: steady
    field: u
    each: { p: [1, 2, 3] }
    refine: { n: [16, 32, 64] }
    expect: p + 1
    tolerance: 0.15
    sharp: true
  - id: fourth-order-errors
    claim: hp-multigrid/fourth-order
    kind: table
    tier: full
    problem: steady
    with: { n: 32 }
    table: recomputed
    relativeTolerance: 0.03
    columns: { p: { sets: p }, L2 error: { field: u } }

  - id: optimiser
    title: The search lowers the radius of the linear cycle
    kind: value
    tier: full
    problem: optimiser
    with: { p: 1, <<: *diffusive }
    quantity: after/before
    max: 0.95
  - id: our-coefficients
    title: The optimiser's coefficients beat the stand-in on 64 × 64
    kind: value
    tier: full
    with: { n: 64 }
    quantity: radius/standIn
    from: { standIn: { quantity: radius, with: { smoother: stand-in } } }
    max: 0.95
    cases: [{ with: { smoother: advective } }, { with: { <<: *diffusive, smoother: diffusive } }]

benchmarks:
  - id: hp-mgs-cycle
    title: One hp-MGS cycle at p = 3 on 32 × 32 cells, at a cell Reynolds number of 1
    kernel: { module: "../../kernels/schemes/hp-multigrid/solver.ts#stepBenchmark" }
    with: { n: 32, Re1: 1, Re2: 1 }
    unit: unknowns
    output:
      factor: { quantity: residuals, reduce: factor, max: 1e-5 }
  - id: hp-mgs-cycle-growth
    title: The cycle's cost goes as the cells
    kernel: { module: "../../kernels/schemes/hp-multigrid/solver.ts#stepBenchmark" }
    with: { Re1: 1, Re2: 1 }
    # Its instructions grow as size^1.03; the time's exponent is higher, as the matrices leave the caches.
    # At n = 64 the matrices take half a gigabyte, and their products run at the memory's speed, half as fast.
    refine: { n: [8, 16, 32] }
    size: n^2
    growth: 1
    unit: unknowns
    output:
      factor: { quantity: residuals, reduce: factor, max: 1e-4 }

defects:
  - {
      id: hu-at-p1-only,
      file: &cycle ../../kernels/schemes/hp-multigrid/cycle.ts,
      text: 'this.method.variant === "hp-MGS"',
      replacement: "false",
      checks: [fourier-equals-matrix],
    }
  - {
      id: complement-in-analysis,
      file: ../../kernels/schemes/hp-multigrid/symbols.ts,
      text: "this.method.printedCoarsest ?",
      replacement: "true ?",
      checks: [fourier-equals-matrix-linear],
    }
  - {
      id: beta-not-row-sum,
      file: ../../kernels/schemes/hp-multigrid/smoother.ts,
      text: "(row) => total(row)",
      replacement: "(row) => total(row.slice(-1))",
      checks: [fixed-point],
    }
  - {
      id: eta-2,
      file: ../../kernels/schemes/hp-multigrid/discretisation.ts,
      text: "=> grid.eta",
      replacement: "=> grid.eta / 2",
      checks: [fourier-equals-matrix-radii],
    }
  - {
      id: restriction-by-4,
      file: ../../kernels/schemes/hp-multigrid/transfers.ts,
      text: "1 / (ratios[0] * ratios[1])",
      replacement: "1 / 4",
      checks: [fourier-equals-matrix-radii],
    }
