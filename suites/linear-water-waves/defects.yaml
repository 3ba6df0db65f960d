# yaml-language-server: $schema=../../suite.schema.json
name: linear-water-waves

defects:
  - id: dirichlet-sign
    title: The surface data has the printed sign
    file: ../../kernels/schemes/linear-water-waves/free-surface.ts
    text: "{ corrected: -1, printed: 1 }"
    replacement: "{ corrected: 1, printed: 1 }"
    checks: [manufactured-potential]
  - id: damping-sign
    title: The damping has the wrong sign
    file: ../../kernels/schemes/linear-water-waves/free-surface.ts
    text: "addScaled(zetaRate, -mu, w)"
    replacement: "addScaled(zetaRate, mu, w)"
    checks: [wave-maker-short, manufactured-time]
  - id: frozen-wave-maker
    title: The wave maker's data stay as at the start of the step
    file: ../../kernels/schemes/linear-water-waves/free-surface.ts
    text: "walls.outflow(wallPoints[k], time)"
    replacement: "walls.outflow(wallPoints[k], Math.floor(time * 10 + 1e-9) / 10)"
    checks: [wave-maker-short]
  - id: half-surface-lifting
    title: The lifting on the surface has the weight 1/2
    file: ../../kernels/schemes/linear-water-waves/dirichlet-to-neumann.ts
    text: "{ corrected: 1, printed: 1 / 2 }"
    replacement: "{ corrected: 1 / 2, printed: 1 / 2 }"
    checks: [velocity-order-lifted]
  - id: no-recovery
    title: Recovery is switched off
    file: ../../kernels/schemes/linear-water-waves/dirichlet-to-neumann.ts
    text: "    recovered: () =>\n"
    replacement: "    recovered: () => liftedVelocity(spaces, 1),\n    unused: () =>\n"
    checks: [twenty-periods]
