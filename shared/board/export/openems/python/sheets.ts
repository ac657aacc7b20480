/** The part of the openEMS script that lays each copper layer on the grid. */
export const SHEETS = String.raw`# ---- The copper on the grid ----

# An edge is put this far outside its line, so that the line is on copper.
HAIR = 1e-4


def runs(flags):
    """(first, after last) for each run of true values."""
    return np.flatnonzero(np.diff(np.r_[0, flags.astype(int), 0])).reshape(-1, 2)


def pieces_at(shape, xs, ys):
    """At each crossing of xs and ys, the number from 1 of the polygon that covers it, or 0."""
    pieces = np.zeros((len(xs), len(ys)), int)
    for number, polygon in enumerate(shape, 1):
        start, end = (np.concatenate(ends) for ends in zip(*map(sides, polygon)))
        first, last = np.searchsorted(ys, np.sort(np.c_[start[:, 1], end[:, 1]])).T
        bottom, top = first.min(), last.max()
        turns = np.zeros((len(xs) + 1, top - bottom), int)
        for n in np.flatnonzero(last > first):
            (x0, y0), (x1, y1), rows = start[n], end[n], np.arange(first[n], last[n])
            turns[np.searchsorted(xs, x0 + (ys[rows] - y0) * (x1 - x0) / (y1 - y0)), rows - bottom] += 1 if y1 < y0 else -1
        pieces[:, bottom:top][np.cumsum(turns, axis=0)[:-1] > 0] = number
    return pieces


def on_its_lines(ring, layer, mesh):
    """A ring with each straight side moved to the line that was placed for it."""
    corners = sides(ring)[0]
    moved = corners.copy()
    for axis in (0, 1):
        inwards = straight_sides(ring, axis, mesh.rule.edge)
        for n in np.flatnonzero(inwards):
            position = np.round(corners[n, axis], 5)
            line = mesh.placed[axis].get((layer, position, inwards[n]), position)
            moved[[n, (n + 1) % len(corners)], axis] = line - HAIR * inwards[n]
    return moved


def post_box(mesh, centre, diameter):
    """The first and last line of a via or a pin, along x and along y."""
    faces = [post_faces(centre[axis], diameter, mesh.rule) for axis in (0, 1)]
    return [(nearest(mesh.lines[axis], faces[axis][0]), nearest(mesh.lines[axis], faces[axis][-1])) for axis in (0, 1)]


def posts():
    """(x, y, diameter, upper layer, lower layer) for each via and each probe's pin."""
    probes = [port for port in PORTS if port["kind"] == "probe"]
    return VIAS + [(*port["at"], port["width"], *sorted((port["layer"], port["ground"]))) for port in probes]


class Sheet:
    """One layer: the piece of copper at each node, and whether each step along x and along y is metal.
    A step is metal only within one piece, so that no grid is coarse enough to short two pieces."""

    def __init__(self, layer, mesh):
        xs, ys, _ = mesh.lines
        shape = [[on_its_lines(ring, layer, mesh) for ring in polygon] for polygon in COPPER[layer]]
        self.nodes = nodes = pieces_at(shape, xs, ys)
        between = [pieces_at(shape, middles(xs), ys), pieces_at(shape, xs, middles(ys))]
        crossing = [post for post in posts() if post[3] <= layer <= post[4]]
        post_xs, post_ys = (np.unique([post[axis] for post in crossing]) for axis in (0, 1))
        under = pieces_at(COPPER[layer], post_xs, post_ys)
        for number, (x, y, diameter, _, _) in enumerate(crossing, len(shape) + 1):
            (i0, i1), (j0, j1) = post_box(mesh, (x, y), diameter)
            piece = under[nearest(post_xs, x), nearest(post_ys, y)] or number
            nodes[i0 : i1 + 1, j0 : j1 + 1] = between[0][i0:i1, j0 : j1 + 1] = between[1][i0 : i1 + 1, j0:j1] = piece
        self.steps = [
            (between[0] > 0) & (nodes[1:] == between[0]) & (nodes[:-1] == between[0]),
            (between[1] > 0) & (nodes[:, 1:] == between[1]) & (nodes[:, :-1] == between[1]),
        ]

    def rows(self, axis):
        """The nodes and the steps along an axis, as [along, across]."""
        return (self.nodes, self.steps[0]) if axis == 0 else (self.nodes.T, self.steps[1].T)

    def boxes(self):
        """The metal as (i0, j0, i1, j1): whole cells, and wires where a strip holds only one line."""
        along_x, along_y = self.steps
        cells = along_x[:, 1:] & along_x[:, :-1] & along_y[1:] & along_y[:-1]
        boxes, below = [], {}
        for j, row in enumerate(cells.T):
            below = {(a, b): below.get((a, b)) or [a, j, b, j] for a, b in runs(row)}
            boxes += [box for box in below.values() if box[1] == j]
            for box in below.values():
                box[3] = j + 1
        beside = np.pad(cells, 1)
        wires_x = along_x & ~(beside[1:-1, 1:] | beside[1:-1, :-1])
        wires_y = along_y & ~(beside[1:, 1:-1] | beside[:-1, 1:-1])
        boxes += [(a, j, b, j) for j, row in enumerate(wires_x.T) for a, b in runs(row)]
        return boxes + [(i, a, i, b) for i, column in enumerate(wires_y) for a, b in runs(column)]

    def breaks(self):
        """A node (i, j) for each piece that the grid has cut in two. Crumbs at a sharp tip do not count."""
        index = np.arange(self.nodes.size).reshape(self.nodes.shape)
        a = np.r_[index[:-1][self.steps[0]], index[:, :-1][self.steps[1]]]
        b = np.r_[index[1:][self.steps[0]], index[:, 1:][self.steps[1]]]
        root = index.ravel().copy()
        while (root[a] != root[b]).any():
            np.minimum.at(root, np.maximum(root[a], root[b]), np.minimum(root[a], root[b]))
            while (root != root[root]).any():
                root = root[root]
        roots, sizes = np.unique(root[self.nodes.ravel() > 0], return_counts=True)
        seen, found = set(), {}
        for node in roots[np.argsort(-sizes)][: np.count_nonzero(sizes > 4)]:
            if self.nodes.flat[node] in seen:
                found.setdefault(self.nodes.flat[node], np.unravel_index(node, self.nodes.shape))
            seen.add(self.nodes.flat[node])
        return list(found.values())

`;
