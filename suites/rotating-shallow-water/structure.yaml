# yaml-language-server: $schema=../../suite.schema.json
# Manufactured solutions, rest, and conservation.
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
  tolerance: 1e-5
  maxIterations: 2000

problems:
  fixed: &smooth
    parameters: &smooth-parameters { periodic: both, perturbation: 0.15, f: 2, end: 0.25, stepRatio: 0.5, predictor: 3 }
    manufactured:
      define: { s: 2*pi*(x + y - t), bed: 0.1*sin(2*pi*x)*cos(2*pi*y) }
      solution:
        h: 1 - bed + 0.1*sin(s)
        u: 0.3 + 0.1*cos(s)
        v: -0.2 + 0.1*sin(2*pi*(x - y + t))
        hu: h*u
        hv: h*v
        eta: h + bed - level
        energy: h*(u^2 + v^2)/2 + g*h^2/2 + g*h*bed
        pv: (f + dx(v) - dy(u))/h
      sources:
        f_h: dt(h) + dx(hu) + dy(hv)
        f_hu: dt(hu) + dx(h*u^2 + g*h^2/2) + dy(h*u*v) - f*hv + g*h*dx(bed)
        f_hv: dt(hv) + dx(h*u*v) + dy(h*v^2 + g*h^2/2) + f*hu + g*h*dy(bed)
  moving:
    <<: *smooth
    functions: { displacement_x: 0.03*sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*t), displacement_y: displacement_x }
  lake: &lake
    parameters: { n: 20, perturbation: 0.2, wall: rotating, snapshots: 4 }
    exact: { solution: { eta: 0, hu: 0, hv: 0 } }
    functions: { bed: 0.5*exp(-25*((x - 0.5)^2 + (y - 0.5)^2)) }
  lake-residual:
    <<: *lake
    solver: { module: "../../kernels/schemes/rotating-shallow-water/solver.ts#residual" }
  uniform:
    parameters: &shaken-parameters { n: 8, periodic: both, end: 0.5, snapshots: 4, tolerance: 1e-13 }
    exact: { solution: { eta: 0, hu: 0.3, hv: 0.2 } }
    functions: &shaken
      displacement_x: 0.3/n*sin(2*pi*x)*sin(4*pi*y)*sin(3*pi*t)
      displacement_y: 0.3/n*sin(4*pi*x)*sin(2*pi*y)*sin(5*pi*t)
  dam:
    parameters: { <<: *shaken-parameters, level: 0.3, end: 0.25, stepRatio: 0.5 }
    functions: { <<: *shaken, eta: "abs(x - 0.5) < 0.25 ? 1.2 : 0", hu: 0.03, hv: 0.02 }
  tangled:
    parameters: { n: 4 }
    functions: { eta: 0, hu: 0, hv: 0, displacement_x: t*sin(2*pi*x) }

checks:
  - id: manufactured-coarse
    kind: order
    problem: fixed
    field: hu
    refine: { n: [6, 12, 24] }
    expect: 2
  - id: manufactured
    kind: order
    tier: full
    problem: [fixed, moving]
    refine: { n: [8, 16, 32] }
    cases:
      - { field: h, expect: 2 }
      - { field: hu, expect: 2 }
      - { field: hv, expect: 2 }
      - { field: energy, expect: 2 }
      - { field: pv, expect: 1 }
  - id: manufactured-detector-silent
    kind: value
    tier: full
    problem: [fixed, moving]
    each: { n: [8, 16, 32] }
    field: detector
    statistic: max
    max: 1
  - id: rest-state
    kind: value
    claim: rotating-shallow-water/rest-state
    problem: lake
    each: { f: [0, 3] }
    reduce: max
    max: 1e-12
    cases:
      - { problem: lake-residual, quantity: abs(residual) }
      - { field: eta, norm: Linf }
      - { field: hu, norm: Linf }
      - { field: hv, norm: Linf }
  - id: conservation-on-moving-mesh-uniform
    kind: value
    claim: rotating-shallow-water/conservation-on-moving-mesh
    problem: uniform
    norm: Linf
    reduce: max
    max: 1e-12
    cases: [{ field: eta }, { field: hu }, { field: hv }]
  - id: conservation-on-moving-mesh-dam
    kind: invariant
    claim: rotating-shallow-water/conservation-on-moving-mesh
    problem: dam
    statistic: integral
    conserved: true
    tolerance: 1e-10
    cases: [{ field: h }, { field: hu }, { field: hv }]
  - id: conservation-on-moving-mesh-dissipates
    title: The dissipation does act in that dam break
    kind: value
    claim: rotating-shallow-water/conservation-on-moving-mesh
    problem: dam
    field: viscosity
    statistic: max
    reduce: max
    min: 0.1/n^1.5/2
  - id: stops
    kind: value
    tier: full
    field: h
    statistic: min
    min: 0
    must: stop
    cases:
      - { problem: lake, with: { level: 0.4, n: 8 }, because: the depth is }
      - { problem: tangled, because: cell }
      - { problem: dam, with: { maxIterations: 5 }, because: stalls }

benchmarks:
  - id: rotating-slab-residual
    title: One residual on 6400 space-time hexahedra, for water at rest over a mound
    kernel: { module: "../../kernels/schemes/rotating-shallow-water/solver.ts#residualBenchmark" }
    problem: lake
    with: { n: 80, f: 3 }
    unit: unknowns
    output:
      residual: { quantity: abs(residual), reduce: max, max: 1e-12 }

defects:
  - id: no-grid-velocity
    file: ../../kernels/schemes/rotating-shallow-water/equations.ts
    text: 'vg: "gridSpeed"'
    replacement: 'vg: "0"'
    checks: [conservation-on-moving-mesh-uniform]
  - id: projected-bed
    file: ../../kernels/schemes/rotating-shallow-water/state.ts
    text: "return result;"
    replacement: "return project(space, (x, y) => bed(x, y, 0, 0));"
    checks: [rest-state]
