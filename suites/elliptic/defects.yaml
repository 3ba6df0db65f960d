# yaml-language-server: $schema=../../suite.schema.json
name: elliptic

defects:
  - id: lifting-sign
    title: The lifting has the wrong sign
    file: ../../kernels/core/dg/lifting.ts
    text: "+ j] -= inverse["
    replacement: "+ j] += inverse["
    checks: [br2-coercive]
  - id: boundary-average
    title: A boundary face keeps the weight 1/2
    file: ../../kernels/core/dg/face-jumps.ts
    text: "0.5 + lean : 1"
    replacement: "0.5 + lean : 0.5"
    checks: [polynomial-exactness]
  - id: lifting-without-data
    title: The boundary lifting leaves out the Dirichlet data
    file: ../../kernels/core/dg/lifting.ts
    text: "for (let j = 0; j < width; j++) moments"
    replacement: "for (let j = 0; j < width - 1; j++) moments"
    checks: [general-boundary-data]
  - id: antisymmetric-br2
    title: BR2 has the symmetry term of Baumann-Oden
    file: ../../kernels/schemes/elliptic/methods.ts
    text: "br2: (given) => ({ ...SYMMETRIC"
    replacement: "br2: (given) => ({ ...ANTISYMMETRIC"
    checks: [br2-midpoint-orders, br2-coercive]
  - id: whole-interior-lifting
    title: The interior lifting lacks its factor 1/2
    file: ../../kernels/core/dg/lifting.ts
    text: "jumps.shares[2 * q + side] * "
    replacement: ""
    checks: [lifting-identity]
