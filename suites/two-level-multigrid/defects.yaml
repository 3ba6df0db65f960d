# yaml-language-server: $schema=../../suite.schema.json
name: two-level-multigrid

defects:
  - id: rediscretised
    title: The coarse matrix is rediscretised
    file: ../../kernels/schemes/two-level-multigrid/method.ts
    text: "coarse === \"galerkin\"\n"
    replacement: "coarse === \"none\"\n"
    checks: [nipg-sgs-radius]
  - id: symmetric-form
    title: σ has the wrong sign
    file: ../../kernels/schemes/two-level-multigrid/discretisation.ts
    text: "symmetry: sigma"
    replacement: "symmetry: -sigma"
    checks: [bo-jacobi-radius, operator-spectrum]
  - id: penalty-without-eps
    title: The penalty is not multiplied by ε
    file: ../../kernels/schemes/two-level-multigrid/discretisation.ts
    text: "(h) => penalty / h"
    replacement: "(h) => penalty / h / eps"
    checks: [nipg-sgs-radius]
  - id: sweeps-swapped
    title: The two sweeps come in the wrong order
    file: ../../kernels/schemes/two-level-multigrid/method.ts
    text: '"sgs-ul": ["forward", "backward"]'
    replacement: '"sgs-ul": ["backward", "forward"]'
    checks: [nipg-sgs-radius]
  - id: cell-blocks
    title: Point Jacobi relaxes cells
    file: ../../kernels/schemes/two-level-multigrid/method.ts
    text: 'inputs.pick("partition", PARTITIONS)(space)'
    replacement: "space.unknowns.map((own) => [...own])"
    checks: [bo-jacobi-radius]
