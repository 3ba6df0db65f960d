"""Finite volumes for viscous Burgers flow in the unit square, with ghost cells and Heun's method."""
import sys

import numpy as np

n, steps = int(sys.argv[1]), int(sys.argv[2])
faults, out = sys.argv[3].split("+"), sys.argv[6]
names = {"sin": np.sin, "cos": np.cos, "exp": np.exp, "pi": np.pi}
u, f = (eval("lambda x, y, t: 0*x + 0*y + " + text.replace("^", "**"), names) for text in sys.argv[4:6])

h, dt = 1 / n, 0.2 / steps
nu = 0.03 if "viscosity" in faults else 0.02
line = (np.arange(n) + 0.5) * h
x, y = np.meshgrid(line, line, indexing="ij")


def rate(v, t):
    p = np.pad(v, 1)
    p[0, 1:-1], p[-1, 1:-1] = 2 * u(0, line, t) - v[0], 2 * u(1, line, t) - v[-1]
    p[1:-1, 0], p[1:-1, -1] = 2 * u(line, 0, t) - v[:, 0], 2 * u(line, 1, t) - v[:, -1]
    if "ghost" in faults:
        p[1:-1, 0] = u(line, 0, t)
    east = p[:-1, 1:-1] if "upwind" in faults else (p[1:, 1:-1] + p[:-1, 1:-1]) / 2
    north = (p[1:-1, 1:] + p[1:-1, :-1]) / 2
    half = 1 if "no-half" in faults else 0.5
    fx = half * east**2 - nu * np.diff(p[:, 1:-1], axis=0) / h
    fy = 0.5 * north - nu * np.diff(p[1:-1], axis=1) / h
    source = f(x - h / 2, y - h / 2, t) if "corner-source" in faults else f(x, y, t)
    return source - (np.diff(fx, axis=0) + np.diff(fy, axis=1)) / h


v = u(x, y, 0)
for step in range(steps + ("step-long" in faults)):
    first = v + dt * rate(v, step * dt)
    v = (v + first + dt * rate(first, (step + 1) * dt)) / 2
np.savetxt(out, np.c_[x.ravel(), y.ravel(), v.ravel()], delimiter=",", header="x,y,u", comments="")
