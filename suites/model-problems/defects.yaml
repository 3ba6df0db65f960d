# yaml-language-server: $schema=../../suite.schema.json
name: model-problems

defects:
  - id: slope-mass
    title: The slope's mass is |K|/2, not |K|/3
    file: ../../kernels/schemes/model-problems/ldg.ts
    text: "const slope = 3 *"
    replacement: "const slope = 2 *"
    checks: [ldg-order-linear, ldg-l2-stability-balance]
  - id: no-sonic-state
    title: Godunov's flux has no sonic case
    file: ../../kernels/physics/scalar.ts
    text: "min(F_l[0], F_r[0], F_sonic)"
    replacement: "min(F_l[0], F_r[0])"
    checks: [burgers-riemann-sonic]
  - id: one-sided-ldg
    title: Both LDG traces come from one side
    file: ../../kernels/schemes/model-problems/ldg.ts
    text: "alternating: { u: 1, q: 0 }"
    replacement: "alternating: { u: 1, q: 1 }"
    checks: [ldg-l2-stability-balance]
  - id: analytic-width-slope
    title: The source takes b' from the formula, not from the discrete width
    file: ../../kernels/schemes/model-problems/channel.ts
    text: "b.map((_, i) => (2 * slopeOf(b, i >> 1)) / line.widths[i >> 1])"
    replacement: 'project(space, (x) => (inputs.function("b")(x + 1e-6) - inputs.function("b")(x - 1e-6)) / 2e-6)'
    checks: [channel-rest-kept]
  - id: no-grid-speed
    title: The face flux leaves out the grid speed
    file: ../../kernels/schemes/model-problems/space-time/slab.ts
    text: "left[1] = right[1] = this.speeds[node]"
    replacement: "left[1] = right[1] = 0"
    checks: [space-time-conservation-constant]
