"""Solves -div(grad u) = f on the unit square with linear triangles: poisson.py N FILE.vtk"""
import sys

import mms  # Written by Plumbline: the source f, and the solution u for the boundary values.

n, path = int(sys.argv[1]), sys.argv[2]
row = n + 1
points = [(i / n, j / n) for j in range(row) for i in range(row)]
inner = [j * row + i for j in range(1, n) for i in range(1, n)]


def stiffness(v):
    """On right triangles, linear elements give the five-point stencil."""
    return [4 * v[k] - v[k - 1] - v[k + 1] - v[k - row] - v[k + row] for k in inner]


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


u = [mms.u(x, y, 0, 0) if x in (0, 1) or y in (0, 1) else 0.0 for x, y in points]
residual = [mms.f(*points[k], 0, 0) / n**2 - a for k, a in zip(inner, stiffness(u))]

# Conjugate gradients, to far below the error of the mesh.
direction, turn = [0.0] * len(points), 0.0
size = first = dot(residual, residual)
while size > 1e-22 * first:
    for k, r in zip(inner, residual):
        direction[k] = r + turn * direction[k]
    image = stiffness(direction)
    step = size / dot(image, [direction[k] for k in inner])
    for k in inner:
        u[k] += step * direction[k]
    residual = [r - step * a for r, a in zip(residual, image)]
    previous, size = size, dot(residual, residual)
    turn = size / previous

corners = [j * row + i for j in range(n) for i in range(n)]
triangles = [cell for k in corners for cell in ((k, k + 1, k + row + 1), (k, k + row + 1, k + row))]
with open(path, "w") as file:
    file.write("# vtk DataFile Version 2.0\npoisson\nASCII\nDATASET UNSTRUCTURED_GRID\n")
    file.write(f"POINTS {len(points)} double\n")
    file.writelines(f"{x} {y} 0\n" for x, y in points)
    file.write(f"CELLS {len(triangles)} {4 * len(triangles)}\n")
    file.writelines(f"3 {a} {b} {c}\n" for a, b, c in triangles)
    file.write(f"CELL_TYPES {len(triangles)}\n" + "5\n" * len(triangles))
    file.write(f"POINT_DATA {len(points)}\nSCALARS u double\nLOOKUP_TABLE default\n")
    file.writelines(f"{value}\n" for value in u)
