import { checkLayout, portSide } from '../../layout/check-layout.ts';
import type { Layout } from '../../layout/layout.ts';
import { checkGrid, type Grid } from '#rf/frequency.ts';
import { COMMAND } from './python/command.ts';
import { MESH } from './python/mesh.ts';
import { MODEL } from './python/model.ts';
import { SIGNALS } from './python/signals.ts';

/** The script's defaults. Its own flags override them. */
export interface OpenEmsOptions {
  /** Default: coarse. */
  readonly mesh?: 'coarse' | 'fine';
  /** Default: pml. */
  readonly boundary?: 'pml' | 'mur';
}

const PREAMBLE = `#!/usr/bin/python3
"""Simulates one microstrip board with openEMS and writes its S-parameters as Touchstone.

Written by Filtenna Bench, so that its results can be checked with an independent solver.
It needs openEMS's Python interface (Debian: python3-openems). Example:

  /usr/bin/python3 board.py --mesh coarse --boundary mur --time-ns 16 -o board.s1p

The board and its ground plane are finite. Each port is a lumped 50 ohm source at the board's
edge, which is the reference plane. Dielectric loss is a conductivity fixed at the middle of
the span. Copper with no thickness is an ideal, lossless sheet. Copper with a thickness is
openEMS's conducting sheet: it has the loss of that thickness but is still flat, so narrow
gaps couple a few percent less than on a real board.
"""
import argparse
import os
import re
import subprocess
import sys
import tempfile
import time

import numpy as np

# openEMS 0.0.35 uses these aliases, which numpy 1.24 removed.
np.float, np.int, np.complex = float, int, complex

try:
    from CSXCAD import ContinuousStructure
    from openEMS import openEMS
except ImportError:
    sys.exit("This Python has no openEMS. Install python3-openems and run the script with /usr/bin/python3.")
`;

/** Printable ASCII in JSON's quoting is also a Python literal, so a name can never become code. */
const pythonString = (text: string): string => JSON.stringify(text.replace(/[^ -~]/g, '?'));

const pythonList = (rows: readonly string[]): string => `[\n${rows.map((row) => `    ${row},\n`).join('')}]`;

function boardSection(layout: Layout, grid: Grid, { mesh = 'coarse', boundary = 'pml' }: OpenEmsOptions): string {
  const { permittivity, height, lossTangent, copperThickness = 0 } = layout.substrate;
  const ports = layout.ports.map((port) => `(${port.x}, ${port.y}, ${port.width}, ${portSide(layout, port).axis})`);
  return `# ---- The board, in mm ----

NAME = ${pythonString(layout.name)}
PERMITTIVITY = ${permittivity}
LOSS_TANGENT = ${lossTangent}
HEIGHT = ${height}
COPPER_THICKNESS = ${copperThickness}
# Rectangles are (x0, y0, x1, y1).
BOARD = (${layout.board.join(', ')})
COPPER = ${pythonList(layout.copper.map((rect) => `(${rect.join(', ')})`))}
# (x, y, width, the axis along which the strip leaves the edge: 0 for x, 1 for y)
PORTS = ${pythonList(ports)}
START_HZ, STOP_HZ, POINTS = ${grid.startHz}, ${grid.stopHz}, ${grid.points}
DEFAULT_MESH, DEFAULT_BOUNDARY = ${pythonString(mesh)}, ${pythonString(boundary)}
`;
}

/** A self-contained Python script that simulates the layout with openEMS. */
export function openEmsScript(layout: Layout, grid: Grid, options: OpenEmsOptions = {}): string {
  checkLayout(layout);
  checkGrid(grid);
  return [PREAMBLE, boardSection(layout, grid, options), MESH, MODEL, SIGNALS, COMMAND].join('\n');
}
