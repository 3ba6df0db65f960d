# Run `plumbline verify` in this folder, and `plumbline challenge` to see it catch the defects.
name: openfoam-heat

parameters: { DT: 0.1, end: 1, n: 10 }
derived: { dt: "end/(2*n)" }

exact:
  solution: { T: "exp(-13*DT*t)*sin(3*x + 1)*cos(2*y)" }
  # What laplacianFoam solves. A solution that does not satisfy it is refused.
  satisfies: ["dt(T) - DT*laplacian(T)"]
  language: openfoam

solver:
  # Copied into {out}, with @n@, @dt@, @T@ and the others filled in. The steps run there.
  template: case
  steps: [[blockMesh], [setExprFields], [laplacianFoam]]
  output: "{out}"
  history: postProcessing/probes/0/T

checks:
  - { id: order, kind: order, field: T, sample: centres, refine: { n: [10, 20, 40, 80] }, expect: 2 }
  # This needs no exact solution.
  - { id: probe, kind: gci, quantity: probe0, reduce: last, refine: { n: [20, 40, 80] }, order: 2, max: 0.0005 }

defects:
  - { id: euler-in-time, file: case/system/fvSchemes, text: backward, replacement: Euler }
