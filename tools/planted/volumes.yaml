name: volumes
parameters: { n: 16, steps: 16, fault: none }
time: 0.2
manufactured:
  solution: { u: "1 + 0.3*sin(3*x + 2*y - 2*t) + 0.1*x*y" }
  sources: { f: "dt(u) + dx(u^2/2) + 0.5*dy(u) - 0.02*laplacian(u)" }
solver:
  command: [python3, volumes.py, "{n}", "{steps}", "{fault}", "{u}", "{f}", "{out}/u.csv"]
  output: "{out}/u.csv"
checks:
  - { id: l2, kind: order, field: u, refine: { n: [12, 24, 48], steps: [16, 32, 64] }, expect: 2 }
