"""Magnetostatic field solution of a thin U bend over a ground plane. Prints inductance.csv; needs NumPy.

A rectangular ring carries 1 A. Its stream function is the one that stores the least energy, with exact partial
inductances between cells and the ground as an image. Lengths are in substrate heights, inductances in pH per mm of height.
"""
import numpy as np

ACROSS = 10


def kernel(x, y, z):
    """The fourfold integral of 1/r between parallel rectangles, at one pair of corners."""
    r, tiny = np.sqrt(x * x + y * y + z * z), 1e-30
    value = (x * x - z * z) / 2 * y * np.arcsinh(y / np.sqrt(x * x + z * z + tiny))
    value += (y * y - z * z) / 2 * x * np.arcsinh(x / np.sqrt(y * y + z * z + tiny))
    value -= (x * x + y * y - 2 * z * z) * r / 6
    return value - (x * y * z * np.arctan(x * y / (z * r)) if z else 0)


def mesh_lines(inner, width):
    count = max(4, int(3 * np.log(1 + inner / 0.15)))
    hole = inner - 0.15 * ((1 + inner / 0.15) ** (np.arange(count, 0, -1) / count) - 1)
    return np.r_[hole, inner + width * (1 - np.cos(np.pi * np.arange(ACROSS + 1) / ACROSS)) / 2]


def energy(xs, ys, node):
    """The quadratic form, in the stream function, of the x-directed current in one quarter of the ring."""
    cells, currents = [], []
    for i in range(len(xs) - 1):
        for j in range(len(ys) - 1):
            if i < len(xs) - ACROSS and j < len(ys) - ACROSS - 1:
                continue
            cells.append([(xs[max(i - 1, 0)] + xs[i]) / 2, (xs[i] + xs[i + 1]) / 2, ys[j], ys[j + 1]])
            current = np.zeros(len(xs) * len(ys))
            current[node(i, j + 1)], current[node(i, j)] = 1, -1
            currents.append(current / (ys[j + 1] - ys[j]))
    corners = np.array([[x, y] for x0, x1, y0, y1 in cells for x in (x0, x1) for y in (y0, y1)])
    points, index = np.unique(corners, axis=0, return_inverse=True)
    weights = np.zeros((len(points), len(xs) * len(ys)))
    np.add.at(weights, index.ravel(), np.repeat(currents, 4, 0) * np.tile([1, -1, -1, 1], len(cells))[:, None])
    x, y = points.T
    total = 0
    for flip_x in (1, -1):
        for flip_y in (1, -1):
            dx, dy = x[:, None] - flip_x * x, y[:, None] - flip_y * y
            total = total + flip_x * (kernel(dx, dy, 0) - kernel(dx, dy, 2.0))
    return 4 * weights.T @ total @ weights


def ring(width, half_x, half_y):
    xs, ys = mesh_lines(half_x, width), mesh_lines(half_y, width)
    nx, ny = len(xs), len(ys)
    form = energy(xs, ys, lambda i, j: i * ny + j) + energy(ys, xs, lambda j, i: i * ny + j)
    i, j = np.meshgrid(range(nx), range(ny), indexing="ij")
    hole = ((i < nx - ACROSS) & (j < ny - ACROSS)).ravel()
    free = ~hole & ((i < nx - 1) & (j < ny - 1)).ravel()
    drive = form[np.ix_(free, hole)].sum(1)
    return 100 * (form[np.ix_(hole, hole)].sum() - drive @ np.linalg.solve(form[np.ix_(free, free)], drive))


print("width,slot,line,lone corner,corner in a U")
for width in (0.2, 0.35, 0.6, 1, 1.5, 2.3, 3.7, 6):
    large = ring(width, 60, 60)
    line = (large - ring(width, 30, 30)) / 240
    for slot in (0.3, 0.6, 1.2, 2.5, 5, 10):
        both_bends = 2 * ring(width, 20, slot / 2) - ring(width, 40, slot / 2)
        print(f"{width},{slot},{line:.1f},{(large - 480 * line) / 4:.1f},{(both_bends - 2 * slot * line) / 4:.1f}")
