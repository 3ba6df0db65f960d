"""Stokes flow on the unit square with Taylor-Hood elements: quadratic velocity and linear pressure."""
import sys

import dolfinx
import numpy as np
import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI
from ufl import div, dx, grad, inner, sym

import mms

n, nu, out = int(sys.argv[1]), float(sys.argv[2]), sys.argv[3]
version = tuple(map(int, dolfinx.__version__.split(".")[:2]))

domain = mesh.create_unit_square(MPI.COMM_WORLD, n, n)
x = ufl.SpatialCoordinate(domain)
if version >= (0, 7):
    from basix.ufl import element, mixed_element

    W = fem.functionspace(domain, mixed_element([element("P", "triangle", 2, shape=(2,)), element("P", "triangle", 1)]))
else:
    W = fem.FunctionSpace(domain, ufl.VectorElement("P", "triangle", 2) * ufl.FiniteElement("P", "triangle", 1))
V, Q = (W.sub(k).collapse()[0] for k in (0, 1))

wall = fem.Function(V)
points = V.element.interpolation_points
wall.interpolate(fem.Expression(mms.u(x), points() if callable(points) else points))
sides = mesh.locate_entities_boundary(domain, 1, lambda x: np.full(x.shape[1], True))
# The pressure is known up to a constant, so it is held at 0 in one corner.
corner = fem.locate_dofs_geometrical((W.sub(1), Q), lambda x: np.isclose(x[0] + x[1], 0))
conditions = [
    fem.dirichletbc(wall, fem.locate_dofs_topological((W.sub(0), V), 1, sides), W.sub(0)),
    fem.dirichletbc(fem.Function(Q), corner, W.sub(1)),
]

(u, p), (v, q) = ufl.TrialFunctions(W), ufl.TestFunctions(W)
a = (2 * nu * inner(sym(grad(u)), sym(grad(v))) - p * div(v) - q * div(u)) * dx
L = inner(mms.f(x), v) * dx(degree=6)
direct = {"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "mumps"}
prefix = {"petsc_options_prefix": "stokes_"} if version >= (0, 10) else {}
solution = LinearProblem(a, L, bcs=conditions, petsc_options=direct, **prefix).solve()

for k, name in enumerate(["u", "p"]):
    field = solution.sub(k).collapse()
    field.name = name
    with io.VTKFile(domain.comm, f"{out}/{name}.pvd", "w") as file:
        file.write_function(field)
