"""scale-files.py FORMAT N: writes u = sin(pi x) sin(pi y) on about N points of the unit square, and prints the file's name."""
import os
import sys

import h5py
import meshio
import netCDF4
import numpy as np

form, count = sys.argv[1], int(sys.argv[2])
n = round(count ** (1 / 3 if form == "hexahedra" else 1 / 2))
line = np.linspace(0, 1, n + 1)
y, x = np.meshgrid(line, line, indexing="ij")
u = np.sin(np.pi * x) * np.sin(np.pi * y)
points = np.stack([x.ravel(), y.ravel(), 0 * x.ravel()], 1)
first = (np.arange(n)[None, :] + (n + 1) * np.arange(n)[:, None]).ravel()
quads = first[:, None] + [0, 1, n + 2, n + 1]
triangles = np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]])
mesh = meshio.Mesh(points, [("triangle", triangles)], {"u": u.ravel()})
rows = np.stack([x.ravel(), y.ravel(), u.ravel()], 1)
name = f"u.{form}"

if form in ("vtu", "xdmf", "e", "dat"):
    meshio.write(name, mesh, {"e": "exodus", "dat": "tecplot"}.get(form))
elif form == "hexahedra":
    name, layer = "u.vtu", (n + 1) ** 2
    bases = (quads[None] + layer * np.arange(n)[:, None, None]).reshape(-1, 4)
    solid = np.concatenate([points + [0, 0, z] for z in line])
    meshio.write(name, meshio.Mesh(solid, [("hexahedron", np.hstack([bases, bases + layer]))], {"u": solid.sum(1)}))
elif form == "csv":
    np.savetxt(name, rows, "%.17g", ",", header="x,y,u", comments="")
elif form == "gpl":
    with open(name, "w") as file:
        file.write("# <x> <y> <u>\n")
        np.savetxt(file, rows[quads[:, [0, 1, 3, 2]]].reshape(-1, 12), "%g %g %g\n%g %g %g\n\n" * 2)
elif form == "npz":
    np.savez_compressed(name, x=x, y=y, u=u)
elif form in ("h5", "vtkhdf"):
    with h5py.File(name, "w") as file:
        if form == "h5":
            file.update(x=x, y=y, u=u)
        else:
            top, cells = file.create_group("VTKHDF"), len(triangles)
            top.attrs.update(Type=np.bytes_("UnstructuredGrid"), Version=[2, 0])
            top.update(NumberOfPoints=[u.size], NumberOfCells=[cells], NumberOfConnectivityIds=[3 * cells], Points=points)
            top.update(Connectivity=triangles.ravel(), Offsets=3 * np.arange(cells + 1), Types=np.full(cells, 5, "u1"))
            top["PointData/u"] = u.ravel()
elif form == "nc":
    with netCDF4.Dataset(name, "w", format="NETCDF3_64BIT_OFFSET") as file:
        for axis in "xy":
            file.createDimension(axis, n + 1)
            file.createVariable(axis, "f8", [axis])[:] = line
        file.createVariable("u", "f8", ["y", "x"])[:] = u
elif form == "foam":
    name = "."
    os.makedirs("system")
    os.makedirs("1")
    middles = np.sin(np.pi * (line[1:] + line[:-1]) / 2)
    values = "\n".join(map(str, np.outer(middles, middles).ravel()))
    for path, kind, text in [
        ("system/controlDict", "dictionary", "deltaT 1; writeInterval 1; writePrecision 15;"),
        ("system/blockMeshDict", "dictionary", "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"
         f"blocks (hex (0 1 2 3 4 5 6 7) ({n} {n} 1) simpleGrading (1 1 1)); boundary ();"),
        ("1/u", "volScalarField", f"internalField nonuniform List<scalar> {n * n} ({values}); boundaryField {{}}"),
    ]:
        with open(path, "w") as file:
            file.write(f"FoamFile {{ version 2.0; format ascii; class {kind}; object o; }}\n{text}\n")
    assert os.system("WM_PROJECT_DIR=/usr/share/openfoam blockMesh > log") == 0
print(name)
