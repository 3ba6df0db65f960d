# Run `plumbline verify` in this folder, and `plumbline challenge` to see it catch the defects.
name: dolfinx-stokes

parameters: { nu: 0.3, n: 8 }

manufactured:
  # The velocity is free of divergence.
  solution: { u: "[2*sin(3*x + 1)*cos(2*y), -3*cos(3*x + 1)*sin(2*y)]", p: "4*cos(4*x)*sin(3*y + 1)" }
  sources: { f: "-div(2*nu*sym(grad(u))) + grad(p)" }
  # mms.u(x) and mms.f(x) are UFL expressions of x = SpatialCoordinate(mesh).
  language: ufl
  write: mms.py

solver:
  # One small run compiles the forms, so that the others do not wait for each other at dolfinx's cache.
  build: [python3, stokes.py, 2, "{nu}", "{build}"]
  command: [python3, stokes.py, "{n}", "{nu}", "{out}"]
  env: { PYTHONPATH: "{build}" }
  # VTKFile keeps the quadratic cells. A velocity that is written on linear ones has only order 2.
  output: ["{out}/u.pvd", "{out}/p.pvd"]

checks:
  - { id: velocity, kind: order, field: u, refine: { n: [8, 16, 32] }, expect: 3 }
  - { id: pressure, kind: order, field: p, upToConstant: true, refine: { n: [8, 16, 32] }, expect: 2 }

defects:
  - { id: half-the-stress, file: stokes.py, text: "2 * nu * inner", replacement: "nu * inner" }
