"""The norms of `plumbline error` on linear triangles against sin(pi x) sin(pi y), by meshio and NumPy with the same 6-point rule."""
import json
import sys

import meshio
import numpy as np

mesh = meshio.read(sys.argv[1])
cells, u = mesh.cells_dict["triangle"], mesh.point_data["u"]
x, y, v = mesh.points[:, 0][cells], mesh.points[:, 1][cells], u[cells]
(ax, bx), (ay, by), (a, b) = ((c[:, 1] - c[:, 0], c[:, 2] - c[:, 0]) for c in (x, y, v))
determinant = ax * by - ay * bx
gx, gy, area = (a * by - b * ay) / determinant, (b * ax - a * bx) / determinant, abs(determinant) / 2
l1 = l2 = slopes = 0
largest = abs(u - np.sin(np.pi * mesh.points[:, 0]) * np.sin(np.pi * mesh.points[:, 1])).max()
for share, weight in [(0.445948490915965, 0.223381589678011), (0.091576213509771, 0.109951743655322)]:
    for corner in range(3):
        shares = np.full(3, share)
        shares[corner] = 1 - 2 * share
        px, py = np.pi * (x @ shares), np.pi * (y @ shares)
        sx, sy = np.sin(px), np.sin(py)
        error = abs(v @ shares - sx * sy)
        l1, l2, largest = l1 + weight * area @ error, l2 + weight * area @ error**2, max(largest, error.max())
        slopes += weight * area @ ((gx - np.pi * np.cos(px) * sy) ** 2 + (gy - np.pi * sx * np.cos(py)) ** 2)
print(json.dumps({"L1": l1, "L2": l2**0.5, "Linf": largest, "H1": (l2 + slopes) ** 0.5}))
