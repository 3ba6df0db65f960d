# yaml-language-server: $schema=../../suite.schema.json
name: vorticity
claims: ../../references/claims/vorticity.json
images: ../../references/images/vorticity
solver: { module: ../../kernels/schemes/vorticity/solver.ts }
parameters:
  domain: annulus
  mesh: ""
  n: 4
  innerRadius: 1
  outerRadius: 2
  geometryDegree: 3
  distortion: 0.3
  pinned: ""
  k: 2
  family: serendipity
  surplus: 5
  flux: upwind
  integrator: rk3
  theta: 0.5
  newtonTolerance: 1e-13
  end: 1
  snapshots: 1
  steps: 0
  cflShare: 0.8
  crossing: 0

# Every term of (1), on a distorted annulus. Both walls have an unknown ψ and a constant circulation.
manufactured:
  define:
    r: sqrt(x^2 + y^2)
    A: 1 + 0.2*x
    B: 1 + 0.1*y^2
    D: 0.5*y
    U: "[-dy(psi), dx(psi)]"
  solution:
    # sin(2θ - t), written out in x and y.
    psi: (r - 1)*(2 - r)*(2*x*y*cos(t) - (x^2 - y^2)*sin(t))/r^2 + r^2/2
    xi: A*(div(A*grad(psi)) - B*psi + D)
  sources:
    f: dt(xi)/A + dot(U, grad(xi))
functions: { xi0: xi, circulation_outer: 8*pi, circulation_inner: -2*pi }

checks:
  - id: manufactured-linear
    kind: order
    with: { k: 1 }
    refine: { n: [3, 6, 12] }
    cases: [{ field: psi, expect: 2 }, { field: xi, expect: 1.4 }]
  - id: manufactured-streamfunction
    kind: order
    tier: full
    field: psi
    refine: &meshes { n: [3, 6, 12] }
    expect: k + 1
    cases: [{ each: { k: [1, 2, 3], flux: [upwind, central] } }, { with: { flux: lax-friedrichs } }]
  - id: manufactured-vorticity
    kind: order
    tier: full
    field: xi
    refine: *meshes
    cases:
      - { each: { k: [1, 2, 3] }, expect: k + 0.4 }
      - { with: { flux: lax-friedrichs }, expect: k + 0.4 }
      - { each: { k: [1, 2, 3], flux: [central] }, expect: k }
  - id: manufactured-vorticity-finer
    title: For k = 3 the upwind order is still rising on those meshes
    kind: order
    tier: paper
    field: xi
    with: { k: 3 }
    refine: { n: [6, 12, 24] }
    expect: k + 0.4
  - id: manufactured-time
    title: RK3, and the implicit scheme at θ = 1/2 and 1, with a source that depends on time
    kind: order
    tier: full
    field: xi
    with: { n: 2 }
    against: finer
    in: time
    refine: { steps: [80, 160, 320, 640] }
    cases:
      - { expect: 3 }
      - { with: { integrator: theta }, expect: 2 }
      - { with: { integrator: theta, theta: 1 }, expect: 1 }
  - id: manufactured-gmsh
    title: An unstructured mesh of curved triangles and quadrilaterals
    kind: exact
    tier: full
    with: { mesh: annulus.msh, k: 3, cflShare: 0.5 }
    relative: true
    cases: [{ field: psi, bound: 1e-3 }, { field: xi, bound: 1e-2 }]
