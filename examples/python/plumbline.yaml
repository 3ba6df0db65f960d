# Run `plumbline verify` in this folder.
name: python-poisson

manufactured:
  # Any smooth function will do, if it exercises every term and the scheme cannot hold it exactly.
  solution: { u: "sin(pi*x)*sin(pi*y) + x*exp(y)/4" }
  # The PDE applied to that solution. Plumbline works out the derivatives.
  sources: { f: "-div(grad(u))" }
  # u and f as functions of (x, y, z, t), written into the folder {build}.
  write: mms.py

solver:
  # An argument list, run without a shell. {n} comes from the check; {out} is a fresh folder for each run.
  command: [python3, poisson.py, "{n}", "{out}/u.vtk"]
  env: { PYTHONPATH: "{build}" }
  output: "{out}/u.vtk"

checks:
  # Plumbline reads the mesh size from each file, and measures the errors itself.
  - { id: l2, kind: order, field: u, norm: L2, refine: { n: [8, 16, 32, 64] }, expect: 2 }
  - { id: h1, kind: order, field: u, norm: H1, refine: { n: [8, 16, 32, 64] }, expect: 1 }
  - { id: picture, kind: image, field: u, with: { n: 32 } }
