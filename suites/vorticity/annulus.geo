// The annulus 1 < r < 2 in triangles and quadrilaterals with cubic sides: gmsh -2 annulus.geo
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 2};
Curve Loop(1) = {2};
Curve Loop(2) = {1};
Plane Surface(1) = {1, 2};
Physical Curve("inner") = {1};
Physical Curve("outer") = {2};
Physical Surface("water") = {1};
Mesh.MeshSizeMin = 0.45;
Mesh.MeshSizeMax = 0.45;
Mesh.RecombineAll = 1;
Mesh.RecombinationAlgorithm = 0;
Mesh.ElementOrder = 3;
Mesh.MshFileVersion = 2.2;
