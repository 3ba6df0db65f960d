# yaml-language-server: $schema=../../suite.schema.json
name: hamiltonian-water-waves

defects:
  - id: surface-nodes-only
    title: The shape derivative leaves out the interior nodes
    file: ../../kernels/schemes/hamiltonian-water-waves/hamiltonian.ts
    text: "this.motion.gather(out, nodal);"
    replacement: "out.set(nodal.subarray(0, out.length));"
    checks: [shape-derivative-differences, energy-conservation-order]
  - id: whole-kinetic-term
    title: The kinetic term lacks its factor 1/2
    file: ../../kernels/schemes/hamiltonian-water-waves/hamiltonian.ts
    text: "this.flowForce(out, 0.5, this.b)"
    replacement: "this.flowForce(out, 1, this.b)"
    checks: [table-1-rectangles-coarsest]
  - id: one-sweep
    title: An implicit stage is one explicit sweep
    file: ../../kernels/schemes/hamiltonian-water-waves/stormer-verlet.ts
    text: "if (size <= tolerance) {"
    replacement: "addScaled(v, 1, residual);\n      if (size >= 0) {"
    checks: [energy-conservation-reversal]
  - id: one-way-diagonals
    title: All diagonals run one way
    file: ../../kernels/schemes/hamiltonian-water-waves/grid.ts
    text: "(i + j) % 2 === 0"
    replacement: "true"
    checks: [table-1-triangles-coarsest, table-1-triangles-diagonals]
  - id: drift-not-transposed
    title: D is not transposed
    file: ../../kernels/schemes/hamiltonian-water-waves/hamiltonian.ts
    text: "this.surface.driftTransposed, this.bSurface"
    replacement: "this.surface.drift, this.bSurface"
    checks: [wave-maker-identities-differences]
