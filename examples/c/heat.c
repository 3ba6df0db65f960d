// Solves u_t - k u_xx = f on (0, 1) with finite volumes and Crank-Nicolson steps: heat N STEPS K END FILE.vtk
#include <stdio.h>
#include <stdlib.h>

#include "mms.c" // Written by Plumbline: the source f, and the solution u for initial and boundary values.

// Over cell i of width h, by two Gauss points.
static double cell_mean(double (*g)(double, double, double, double), int i, double h, double t) {
  const double centre = (i + 0.5) * h, offset = h / sqrt(12);
  return (g(centre - offset, 0, 0, t) + g(centre + offset, 0, 0, t)) / 2;
}

// From t to t + dt. A boundary value lies half a cell from the mean beside it, so its face counts double.
static void step(int n, double *mean, double k, double t, double dt) {
  const double h = 1.0 / n, r = k * dt / (2 * h * h);
  double diagonal[n], right[n];
  for (int i = 0; i < n; i++) {
    const double west = i > 0 ? mean[i - 1] - mean[i] : 2 * (u(0, 0, 0, t) + u(0, 0, 0, t + dt) - mean[i]);
    const double east = i < n - 1 ? mean[i + 1] - mean[i] : 2 * (u(1, 0, 0, t) + u(1, 0, 0, t + dt) - mean[i]);
    diagonal[i] = 1 + r * (2 + (i == 0) + (i == n - 1));
    right[i] = mean[i] + r * (west + east) + dt * cell_mean(f, i, h, t + dt / 2);
  }
  // The matrix is tridiagonal, with -r beside the diagonal.
  for (int i = 1; i < n; i++) {
    diagonal[i] -= r * r / diagonal[i - 1];
    right[i] += r * right[i - 1] / diagonal[i - 1];
  }
  for (int i = n - 1; i >= 0; i--) mean[i] = (right[i] + (i < n - 1 ? r * mean[i + 1] : 0)) / diagonal[i];
}

int main(int argc, char **argv) {
  if (argc != 6) return fputs("usage: heat N STEPS K END FILE.vtk\n", stderr), 1;
  const int n = atoi(argv[1]), steps = atoi(argv[2]);
  const double k = atof(argv[3]), dt = atof(argv[4]) / steps;

  double mean[n];
  for (int i = 0; i < n; i++) mean[i] = cell_mean(u, i, 1.0 / n, 0);
  for (int s = 0; s < steps; s++) step(n, mean, k, s * dt, dt);

  FILE *file = fopen(argv[5], "w");
  if (!file) return perror(argv[5]), 1;
  fprintf(file, "# vtk DataFile Version 2.0\nheat\nASCII\nDATASET STRUCTURED_POINTS\n");
  fprintf(file, "DIMENSIONS %d 1 1\nORIGIN 0 0 0\nSPACING %.17g 1 1\n", n + 1, 1.0 / n);
  fprintf(file, "CELL_DATA %d\nSCALARS u double\nLOOKUP_TABLE default\n", n);
  for (int i = 0; i < n; i++) fprintf(file, "%.17g\n", mean[i]);
  return fclose(file) != 0;
}
