# yaml-language-server: $schema=../../suite.schema.json
name: nonconservative
claims: ../../references/claims/nonconservative.json
dimension: 2

parameters:
  {
    left: -2,
    right: 2,
    n: 40,
    ny: 10,
    distortion: 0,
    mesh: "",
    beta: 3,
    epsilon: 0,
    end: 0.005,
    snapshots: 1,
    limiter: false,
    iteration: newton,
    tolerance: 1e-8,
    pseudoCfl: 0.8,
    maxIterations: 400000,
  }
functions:
  width: "abs(x) < 1 ? 1 - 0.5*cos(pi*x/2)^2 : 1"
  initial_h: 1
  initial_hu: 1/width
  initial_hv: 0
  initial_b: 0

problems:
  space-time:
    solver: { module: ../../kernels/schemes/nonconservative/solver.ts }
    parameters:
      {
        model: mobile-bed,
        g: 100,
        finer: 1,
        ends: given,
        method: space-time,
        p: 1,
        timeInSlopes: false,
        path: straight,
        pathPower: 1,
        pathIntervals: 1,
        printedFlux: false,
        steady: false,
        steps: 50,
        map: "",
      }
    functions: { left_hu: 1, left_hv: 0, left_b: 0, right_h: 1, right_b: 0 }
  space:
    solver: { module: ../../kernels/schemes/river-bed/solver.ts }
    parameters:
      {
        F: 0.1,
        Cf: 0,
        kappa: 0,
        bottom: -0.5,
        top: 0.5,
        nBefore: 0,
        nAfter: 0,
        cells: quadrilaterals,
        ends: river,
        inlet: left,
        outlet: right,
        method: space,
        lagged: false,
        steps: 0,
        cfl: 0.35,
        map: false,
      }
    functions: { inlet_hu: 1, inlet_hv: 0, inlet_b: 0, outlet_h: 1, outlet_b: 0 }

checks:
  - id: contraction-morphology-against-space
    title: The space-time bed lies within 10%, in L2, of that of the space DG of river-bed
    claim: nonconservative/contraction-morphology
    kind: value
    tier: full
    problem: space-time
    quantity: sqrt(gap/size)
    from:
      gap:
        quantity: (slabs - stages)^2
        reduce: mean
        from:
          slabs: { quantity: bed, probe: &weighted ../river-bed/probes.ts#weightedBed }
          stages: { quantity: bed, probe: *weighted, problem: space }
      size: { quantity: bed^2, probe: *weighted, problem: space, reduce: mean }
    max: 0.1
