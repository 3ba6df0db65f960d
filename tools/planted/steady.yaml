name: steady
parameters: { n: 16, fault: none }
manufactured:
  solution: { u: "sin(2*x + 0.5)*cos(3*y) + x*y + 1" }
  define: { k: "1 + x*y/2 + y^2", a: [1, 0.5] }
  sources: { f: "-div(k*grad(u)) + dot(a, grad(u)) + 2*u" }
functions: { g: dx(u) }
solver: { module: ./steady.ts }
checks:
  - { id: l2, kind: order, field: u, refine: { n: [8, 16, 32, 64] }, expect: 2 }
