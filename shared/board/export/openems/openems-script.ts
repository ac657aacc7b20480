import { checkGrid, type Grid } from '#rf/frequency.ts';
import { grow } from '../../geometry/clipping.ts';
import { SEAM_MM } from '../../geometry/seams.ts';
import { shapeBounds, type Ring, type Shape } from '../../geometry/shape.ts';
import { checkPcb } from '../../pcb/check-pcb.ts';
import { portDirection, viaSpan, type LumpedPart, type Pcb, type PcbPort } from '../../pcb/pcb.ts';
import { finestFeatures } from '../../rules/finest-features.ts';
import { narrowPlaces } from '../../rules/narrow-places.ts';
import { leftOutOfOpenEms } from './left-out.ts';
import { COMMAND } from './python/command.ts';
import { EDGES } from './python/edges.ts';
import { MESH } from './python/mesh.ts';
import { MODEL } from './python/model.ts';
import { PORTS } from './python/ports.ts';
import { SHEETS } from './python/sheets.ts';
import { SIGNALS } from './python/signals.ts';

const wrapped = (sentence: string): string => `- ${sentence}`.replace(/(.{1,94})(?: |$)/g, '$1\n  ').trimEnd();

const preamble = (leftOut: readonly string[]): string => `#!/usr/bin/python3
"""Simulates one printed board with openEMS and writes its S-parameters as Touchstone.

Written by Filtenna Bench, so that its results can be checked with an independent solver.
It needs openEMS's Python interface (Debian: python3-openems). Example:

  /usr/bin/python3 board.py --expert --time-ns 16

The board is finite, and its copper is flat. Each port is a lumped 50 ohm source, and is the
reference plane. A via or a probe's pin is a square post of the same inductance. Permittivity is
the same at every frequency, and dielectric loss is a conductivity fixed at the middle of the span.
${leftOut.length > 0 ? `\nLeft out for this board:\n${leftOut.map(wrapped).join('\n')}\n` : ''}"""
import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from types import SimpleNamespace

import numpy as np

# openEMS 0.0.35 uses these aliases, which numpy 1.24 removed.
np.float, np.int, np.complex = float, int, complex

try:
    from CSXCAD import ContinuousStructure
    from openEMS import openEMS
except ImportError:
    sys.exit("This Python has no openEMS. Install python3-openems and run the script with /usr/bin/python3.")
`;

/** Numbers, lists, records and printable ASCII in JSON's notation are also Python, so a name can never become code. */
const python = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'string' ? inner.replace(/[^ -~]/g, '?') : inner));

const pythonList = (rows: readonly string[], indent = ''): string =>
  rows.length === 0 ? '[]' : `[\n${rows.map((row) => `${indent}    ${row},\n`).join('')}${indent}]`;

const flat = (ring: Ring): number[] => ring.flat();

const pythonShape = (shape: Shape, indent = ''): string =>
  pythonList(
    shape.map(({ outer, holes }) => python([outer, ...holes].map(flat))),
    indent,
  );

/** On the grid, a seam between two of a CAD program's zones would be a slot, and would set the time step. */
const withoutSeams = (copper: Shape): Shape =>
  narrowPlaces(copper, { line: 0, gap: SEAM_MM }).length > 0 ? grow(grow(copper, SEAM_MM / 2), -SEAM_MM / 2) : copper;

function portRecord(port: PcbPort): object {
  const { kind, x, y, width, layer } = port;
  const common = { kind, at: [x, y], width, layer };
  if (port.kind === 'pads') return { ...common, to: port.to };
  return { ...common, ground: port.ground, ...(port.kind === 'line' && { direction: portDirection(port) }) };
}

function partRecords({ ref, layer, from, to, width, fitted }: LumpedPart): object[] {
  if (!fitted || (fitted.kind === 'C' && fitted.value === 0)) return [];
  return [{ ref, kind: fitted.kind, value: fitted.value, ohms: fitted.ohms ?? 0, at: from, to, width, layer }];
}

function boardSection(pcb: Pcb, grid: Grid, leftOut: readonly string[]): string {
  const { layers, dielectrics, ports } = pcb;
  // A probe's pin fills its hole.
  const vias = pcb.vias.filter(
    (via) => !ports.some(({ kind, x, y }) => kind === 'probe' && Math.hypot(x - via.x, y - via.y) < via.diameter / 2),
  );
  const { lineMm, gapMm } = finestFeatures(pcb);
  return `# ---- The board, in mm ----

NAME = ${python(pcb.name)}
START_HZ, STOP_HZ, POINTS = ${grid.startHz}, ${grid.stopHz}, ${grid.points}
# From the top down. Dielectric n lies below copper layer n.
HEIGHTS = ${python(dielectrics.map(({ height }) => height))}
PERMITTIVITIES = ${python(dielectrics.map(({ permittivity }) => permittivity))}
LOSS_TANGENTS = ${python(dielectrics.map(({ lossTangent }) => lossTangent))}
COPPER_THICKNESSES = ${python(layers.map(({ thickness }) => thickness))}
PORTS = ${pythonList(ports.map(portRecord).map(python))}
# In ohms, henries and farads.
PARTS = ${pythonList(pcb.parts.flatMap(partRecords).map(python))}
# (x, y, diameter, upper layer, lower layer)
VIAS = ${pythonList(vias.map((via) => python([via.x, via.y, via.diameter, ...viaSpan(pcb, via)])))}
# A shape is a list of polygons: each an anticlockwise ring [x, y, x, y, ...], then its clockwise holes.
OUTLINE = ${pythonShape(pcb.outline)}
COPPER = ${pythonList(layers.map(({ copper }) => pythonShape(withoutSeams(copper), '    ')))}
BOUNDS = ${python(shapeBounds(pcb.outline))}
# The narrowest line or gap.
FINEST = ${Math.min(lineMm, gapMm)}
LEFT_OUT = ${pythonList(leftOut.map(python))}
`;
}

/** A self-contained Python script that simulates the board with openEMS. */
export function openEmsScript(pcb: Pcb, grid: Grid): string {
  checkGrid(grid);
  checkPcb(pcb);
  const leftOut = leftOutOfOpenEms(pcb);
  return [
    preamble(leftOut),
    boardSection(pcb, grid, leftOut),
    EDGES,
    MESH,
    SHEETS,
    PORTS,
    MODEL,
    SIGNALS,
    COMMAND,
  ].join('\n');
}
