name: elements
parameters: { n: 16, fault: none }
manufactured:
  solution: { u: "sin(pi*x)*sin(pi*y) + x*exp(y)/4" }
  define: { k: "1 + x*y" }
  sources: { f: "-div(k*grad(u)) + 3*u" }
  write: mms.idp
solver:
  command: [FreeFem++, -nw, -v, 0, elements.edp, "{n}", "{fault}", "{out}/u.vtk"]
  env: { FF_INCLUDEPATH: "{build}", FF_LOADPATH: /usr/lib/freefem++ }
  output: "{out}/u.vtk"
checks:
  - { id: l2, kind: order, field: u, refine: { n: [10, 20, 40] }, expect: 2 }
