/** The part of the openEMS script that places the grid lines. */
export const MESH = String.raw`# ---- The mesh ----

# The cell at a copper edge in mm, cells through the substrate, cells to a wavelength on the board,
# and how much a cell grows with its distance from an edge.
MESHES = {"coarse": (0.5, 5, 40, 0.53), "fine": (0.27, 10, 58, 0.37)}
CENTRE_HZ = (START_HZ + STOP_HZ) / 2
AIR = 24 * 2.45e9 / CENTRE_HZ
AIR_CELL = 4 * 2.7e9 / STOP_HZ
PML_CELLS = 8


def is_copper(xs, ys):
    """Whether each crossing of xs and ys lies on copper."""
    inside = np.zeros((len(xs), len(ys)), bool)
    for x0, y0, x1, y1 in COPPER:
        inside |= np.outer((xs > x0 - 1e-6) & (xs < x1 + 1e-6), (ys > y0 - 1e-6) & (ys < y1 + 1e-6))
    return inside


def middles(lines):
    return (lines[1:] + lines[:-1]) / 2


def runs(flags):
    """(first, after last) for each run of true values."""
    return np.flatnonzero(np.diff(np.r_[0, flags.astype(int), 0])).reshape(-1, 2)


def inset(cell, dz):
    """A flat edge on a grid line acts wider than drawn. A last line this far inside the true edge cancels that."""
    return np.hypot(cell, dz) / 4


def copper_edges(axis, edge_cell, dz):
    """(position, direction towards the copper, wanted cell) for the edges that cross an axis."""
    cuts = [np.unique(np.round([r[k] for r in COPPER + [BOARD] for k in (a, a + 2)], 6)) for a in (0, 1)]
    filled = is_copper(middles(cuts[0]), middles(cuts[1]))
    wanted = {}
    for row in filled.T if axis == 0 else filled:
        strips = cuts[axis][runs(row)]
        gaps = np.r_[np.inf, strips[1:, 0] - strips[:-1, 1], np.inf]
        for n, (low, high) in enumerate(strips):
            for position, inward, gap in ((low, 1, gaps[n]), (high, -1, gaps[n + 1])):
                cell = min(edge_cell, max(0.6 * (high - low), dz / 2))
                for _ in range(5):  # At least two cells across a gap.
                    cell = min(cell, gap / 2 + inset(cell, dz))
                if BOARD[axis] + 1e-3 < position < BOARD[axis + 2] - 1e-3:
                    wanted[position, inward] = min(cell, wanted.get((position, inward), np.inf))
    return [(position, inward, cell) for (position, inward), cell in wanted.items()]


def graded(start, stop, seeds, largest, growth, count=None):
    """The lines after start, up to stop. Cells grow with the distance from each (position, cell) seed."""
    x = np.linspace(start, stop, 400)
    size = np.min([cell + growth * np.maximum(0, abs(x - at) - cell / 2) for at, cell in seeds], axis=0)
    cells = np.r_[0, np.cumsum(abs(np.diff(x)) / np.minimum(middles(size), largest))]
    count = count or max(1, int(np.ceil(cells[-1] - 0.15)))
    return np.interp(np.linspace(0, cells[-1], count + 1), cells, x)[1:]


def board_lines(axis, edge_cell, largest, growth, dz):
    low, high = BOARD[axis], BOARD[axis + 2]
    # Edges that nearly coincide share a line, since one sliver cell would set the time step for the whole grid.
    groups = []
    for edge in sorted(copper_edges(axis, edge_cell, dz), key=lambda e: e[0] + e[1] * inset(e[2], dz)):
        line = edge[0] + edge[1] * inset(edge[2], dz)
        if min(line - low, high - line) < 0.3 * edge[2]:
            continue
        if groups and line - groups[-1][0] < 0.3 * edge[2]:
            groups[-1][1].append(edge)
        else:
            groups.append((line, [edge]))
    anchors = np.array([low] + [line for line, _ in groups] + [high])
    # A gap's small cells are wanted in the gap only: beside it, they would shorten the time step.
    everywhere = [(line, min(edge_cell, 2 * cell)) for line, edges in groups for _, _, cell in edges]
    everywhere += [(end, 2 * edge_cell) for end in (low, high)]
    seeds = [list(everywhere) for _ in anchors[1:]]
    for n, (line, edges) in enumerate(groups):
        for _, inward, cell in edges:
            seeds[n if inward > 0 else n + 1].append((line, cell))
    counts = [None] * (len(anchors) - 1)
    # Each inset depends on the cell outside its edge, and the cells on the insets.
    for _ in range(8):
        spans = [graded(a, b, near, largest, growth, n) for a, b, near, n in zip(anchors, anchors[1:], seeds, counts)]
        counts = [len(span) for span in spans]
        lines = np.concatenate([[low]] + spans)
        for n, (index, (_, edges)) in enumerate(zip(np.cumsum(counts), groups), 1):
            ideal = [at + inward * inset(lines[index] - lines[index - inward], dz) for at, inward, _ in edges]
            room = 0.25 * min(cell for _, _, cell in edges)
            anchors[n] = np.clip(np.mean(ideal), anchors[n - 1] + room, anchors[n + 1] - room)
    return lines


def with_air(lines, growth, boundary):
    def beyond(end, cell, sign):
        air = graded(end, end + sign * AIR, [(end - sign * cell / 2, cell)], AIR_CELL, growth)
        pml = air[-1] + sign * AIR_CELL * np.arange(1, PML_CELLS + 1)
        return np.r_[air, pml] if boundary == "pml" else air

    below, above = beyond(lines[0], lines[1] - lines[0], -1), beyond(lines[-1], lines[-1] - lines[-2], 1)
    return np.r_[below[::-1], lines, above]


def make_mesh(name, boundary):
    edge_cell, layers, per_wavelength, growth = MESHES[name]
    largest = 299.792458e9 / STOP_HZ / np.sqrt(PERMITTIVITY) / per_wavelength
    edge_cell = min(edge_cell, largest / 3)
    on_board = [board_lines(axis, edge_cell, largest, growth, HEIGHT / layers) for axis in (0, 1)]
    on_board.append(np.linspace(0, HEIGHT, layers + 1))
    return [np.round(with_air(lines, growth, boundary), 6) for lines in on_board]

`;
