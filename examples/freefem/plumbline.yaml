# Run `plumbline verify` in this folder. On Debian, FreeFEM is the packages freefem++ and libfreefem++.
name: freefem-poisson

manufactured:
  # Any smooth function will do, if it exercises every term and the scheme cannot hold it exactly.
  solution: { u: "sin(pi*x)*sin(2*pi*y) + x*exp(y)/4" }
  # The PDE applied to that solution. Plumbline works out the derivatives.
  sources: { f: "-div(grad(u))" }
  # u, f and neumannu as functions, written into the folder {build}.
  write: mms.idp

solver:
  # An argument list, run without a shell. {n} comes from the check; {out} is a fresh folder for each run.
  command: [FreeFem++, -nw, -v, 0, poisson.edp, "{n}", "{out}/u.vtk"]
  env:
    FF_INCLUDEPATH: "{build}"
    FF_LOADPATH: /usr/lib/freefem++ # Where Debian keeps the plugin iovtk.
  output: "{out}/u.vtk"

checks:
  # Plumbline reads the mesh size from each file, and measures the errors itself.
  - { id: l2, kind: order, field: u, norm: L2, refine: { n: [8, 16, 32, 64] }, expect: 2 }
  - { id: h1, kind: order, field: u, norm: H1, refine: { n: [8, 16, 32, 64] }, expect: 1 }
  - { id: picture, kind: image, field: u, with: { n: 32 } }
