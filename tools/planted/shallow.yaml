name: shallow
parameters: { n: 32, steps: 32, end: 0.3, fault: none }
time: end
manufactured:
  solution: { h: "1 + 0.2*sin(2*pi*x - t)", q: "0.4 + 0.2*cos(2*pi*x + 3*t)" }
  sources: { f_h: "dt(h) + dx(q)", f_q: "dt(q) + dx(q^2/h + h^2/2)" }
solver: { module: ./shallow.ts }
checks:
  - { id: l2, kind: order, field: h, refine: &levels { n: [32, 64, 128, 256], steps: [32, 64, 128, 256] }, expect: 2 }
  - { id: flow, kind: order, field: q, refine: *levels, expect: 2 }
