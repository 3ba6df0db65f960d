# yaml-language-server: $schema=../../suite.schema.json
name: space-time-water-waves

defects:
  - id: kinematic-sign
    title: The kinematic term has the printed sign
    file: ../../kernels/schemes/space-time-water-waves/equations.ts
    text: "k, kinematicSign * (zetaRate"
    replacement: "k, -kinematicSign * (zetaRate"
    checks: [manufactured-coarse]
  - id: no-jump-of-phi
    title: The slab does not see the potential before it
    file: ../../kernels/schemes/space-time-water-waves/equations.ts
    text: "addScaled(phiJump, -1, before.phi);"
    replacement: "phiJump.fill(0);"
    checks: [manufactured-coarse]
  - id: no-kinetic-term
    title: Bernoulli's equation lacks |∇φ|²/2
    file: ../../kernels/schemes/space-time-water-waves/equations.ts
    text: "atFixedPlace + kinetic + added"
    replacement: "atFixedPlace + added"
    checks: [manufactured-coarse-slope]
  - id: no-mesh-velocity
    title: φ_t is taken along the moving mesh
    file: ../../kernels/schemes/space-time-water-waves/equations.ts
    text: "phiRate[k] - this.rises[m][k] * w"
    replacement: "phiRate[k]"
    checks: [manufactured-coarse, sloshing-tank-start]
  - id: jump-weight
    title: The jump of ζ has the printed weight
    file: ../../kernels/schemes/space-time-water-waves/equations.ts
    text: "corrected: (): number => 1,"
    replacement: "corrected: (rise: number): number => 1 / Math.hypot(1, rise),"
    checks: [volume-conservation-coarse]
