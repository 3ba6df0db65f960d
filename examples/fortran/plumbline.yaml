# Run `plumbline verify` in this folder.
name: fortran-numerov

manufactured:
  # Any smooth function will do, if it exercises every term and the scheme cannot hold it exactly.
  solution: { u: "exp(x)*sin(4*x)" }
  # The PDE applied to that solution. Plumbline works out the derivatives.
  sources: { f: "-div(grad(u))" }
  # `module mms`, with u and f as functions of (x, y, z, t), written into the folder {build} before the build.
  write: mms.f90

solver:
  # Argument lists, run without a shell. The build runs once; {out} is a fresh folder for each run.
  build: [gfortran, -std=f2008, -O2, "-J{build}", "{build}/mms.f90", numerov.f90, -o, "{build}/numerov"]
  command: ["{build}/numerov", "{n}", "{out}/u.csv"]
  output: "{out}/u.csv"

checks:
  # A table of points is compared at those points. Straight lines between them would cap the order at 2.
  - { id: nodal, kind: order, field: u, norm: Linf, refine: { n: [8, 16, 32, 64] }, size: 1/n, expect: 4 }
  # The solver prints a line `middle = …`. Its grid convergence index needs no exact solution.
  - { id: middle, kind: gci, quantity: middle, refine: { n: [16, 32, 64] }, size: 1/n, order: 4, max: 1e-5 }
