# Run `plumbline verify` in this folder, and `plumbline challenge` to see it catch the defects.
name: numpy-advection

parameters: { a: 1, b: -0.6, end: 0.5, n: 16 }
# The time step shrinks with the mesh, so one study tests both.
derived: { steps: "2*n" }

manufactured:
  solution: { u: "sin(2*pi*x + 3*t)*exp(cos(2*pi*y - t)/2)" }
  sources: { f: "dt(u) + a*dx(u) + b*dy(u)" }
  write: mms.py # its functions take arrays

solver:
  command: [python3, advect.py, "{n}", "{steps}", "{a}", "{b}", "{end}", "{out}/u.npz"]
  env: { PYTHONPATH: "{build}" }
  output: "{out}/u.npz"
  # The file has x, y and t, but a square array cannot say which axis is which.
  axes: x,y

checks:
  - { id: l2, kind: order, field: u, norm: L2, refine: { n: [16, 32, 64] }, expect: 4 }
  - { id: max, kind: order, field: u, norm: Linf, refine: { n: [16, 32, 64] }, expect: 4 }

defects:
  - { id: stage-time, file: advect.py, text: "k2, t + dt / 2)", replacement: "k2, t)" }
  - { id: swapped-axes, file: advect.py, text: 'indexing="ij"', replacement: 'indexing="xy"' }
