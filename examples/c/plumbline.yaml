# Run `plumbline verify` in this folder.
name: c-heat

# Both the formulas and the command may use these. The checks set n and steps.
parameters: { k: 0.7, end: 1, n: 32, steps: 32 }

manufactured:
  # A ready PDE, with the source f = dt(u) - div(k*grad(u)).
  pde: heat
  solution: { u: "sin(3*x + 1)*cos(2*t)" }
  # u and f as functions of (x, y, z, t), written into the folder {build} before the build.
  write: mms.c

solver:
  # Argument lists, run without a shell. The build runs once; {out} is a fresh folder for each run.
  build: [cc, -std=c99, -O2, "-I{build}", heat.c, -o, "{build}/heat", -lm]
  command: ["{build}/heat", "{n}", "{steps}", "{k}", "{end}", "{out}/u.vtk"]
  output: "{out}/u.vtk"

# The file states no time, so the suite must.
time: end

checks:
  # A finite volume holds a cell's mean, so it is compared with the solution's mean over that cell.
  - id: space-and-time
    kind: order
    field: u
    sample: means
    refine: { n: [16, 32, 64, 128], steps: [16, 32, 64, 128] }
    expect: 2
  # On one mesh, the error of the mesh cancels between each time step and the next finer one.
  - id: time
    kind: order
    field: u
    sample: means
    in: time
    refine: { steps: [32, 64, 128, 256, 512] }
    against: finer
    expect: 2
