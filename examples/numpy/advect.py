"""u_t + a u_x + b u_y = f on the periodic unit square: fourth-order differences and classical Runge-Kutta."""
import sys

import numpy as np

import mms

n, steps = int(sys.argv[1]), int(sys.argv[2])
a, b, end = map(float, sys.argv[3:6])

x = y = np.arange(n) / n
X, Y = np.meshgrid(x, y, indexing="ij")


def derivative(u, axis):
    def across(k):
        return np.roll(u, -k, axis) - np.roll(u, k, axis)

    return (8 * across(1) - across(2)) * n / 12


def rate(u, t):
    return mms.f(X, Y, 0, t) - a * derivative(u, 0) - b * derivative(u, 1)


u, dt = mms.u(X, Y, 0, 0), end / steps
for t in dt * np.arange(steps):
    k1 = rate(u, t)
    k2 = rate(u + dt / 2 * k1, t + dt / 2)
    k3 = rate(u + dt / 2 * k2, t + dt / 2)
    k4 = rate(u + dt * k3, t + dt)
    u = u + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)

np.savez(sys.argv[6], x=x, y=y, t=end, u=u)
