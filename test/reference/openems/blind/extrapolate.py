"""Extrapolates one-port curves on cubes of several sizes to a size of zero: extrapolate.py NAME reads cubes/NAME-CELL.s1p.

A staircase mostly scales the frequency, so the curves are first scaled onto the finest. The scale, and the aligned
complex S11 at each frequency, are then each fitted by a straight line in the cell size.
"""
import glob
import sys

import numpy as np

# By how many mm the disc's staircase is larger than the disc, for each cell. README.md says how this is found.
EXCESS_MM = {"disc-patch": {0.533333: 0.0365, 0.4: -0.0187, 0.32: 0.0023, 0.266667: 0.0166, 0.2: 0.0039}}
EFFECTIVE_RADIUS_MM = 9.3

name = sys.argv[1]
curves = {}
for path in glob.glob(f"cubes/{name}-*.s1p"):
    hz, real, imaginary = np.loadtxt(path, comments=("!", "#"), unpack=True)
    curves[float(path[len(f"cubes/{name}-") : -4])] = real + 1j * imaginary
# The ends are dropped, since scaling needs points beyond them.
kept = hz[(hz > 1.015 * hz[0]) & (hz < 0.985 * hz[-1])]


def scaled(cell, scale):
    return np.interp(kept * scale, hz, curves[cell])


def scale_of(cell):
    scales, finest = np.linspace(0.985, 1.015, 3001), abs(scaled(min(curves), 1))
    return scales[np.argmin([np.std(abs(scaled(cell, scale)) - finest) for scale in scales])]


def extrapolated(cells):
    scales = np.array([scale_of(cell) for cell in cells])
    excess = np.array([EXCESS_MM[name][cell] if name in EXCESS_MM else 0 for cell in cells])
    limit = np.polyfit(cells, scales * (1 + excess / EFFECTIVE_RADIUS_MM), 1)[1]
    return np.polyfit(cells, [scaled(cell, scale / limit) for cell, scale in zip(cells, scales)], 1)[1]


def centre(s):
    return np.average(kept, weights=(1 - abs(s) ** 2) ** 2)


cells = sorted(curves, reverse=True)
best = extrapolated(cells)
others = {f"{cell:g} mm alone": scaled(cell, 1) for cell in cells}
others.update({f"without {cell:g} mm": extrapolated([other for other in cells if other != cell]) for cell in cells})
for label, s in others.items():
    rms = np.sqrt(np.mean((abs(s) - abs(best)) ** 2))
    print(f"{label}: {100 * (centre(s) / centre(best) - 1):+.2f} %, {rms:.3f} rms")
with open(f"{name}.s1p", "w") as file:
    sizes = ", ".join(f"{cell:g}" for cell in cells)
    file.write(f"! Simulated, not measured: {name}\n! openEMS on cubes of {sizes} mm, extrapolated to zero\n# Hz S RI R 50\n")
    file.writelines(f"{f:.0f} {s.real:.6f} {s.imag:.6f}\n" for f, s in zip(kept, best))
