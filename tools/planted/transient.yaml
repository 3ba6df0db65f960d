# The solution is nearly separable, so that several terms have nearly the same effect.
name: transient
parameters: { n: 16, steps: 32, end: 0.25, nu: 0.02, fault: none }
time: end
manufactured:
  solution: { u: "exp(-2*t)*sin(2*x + 1)*sin(2*y + 0.5)" }
  sources: { f: "dt(u) + dx(u) + 0.5*dy(u) - nu*laplacian(u) + u" }
solver: { module: ./transient.ts }
checks:
  - { id: l2, kind: order, field: u, refine: { n: [10, 20, 40], steps: [20, 40, 80] }, expect: 2 }
