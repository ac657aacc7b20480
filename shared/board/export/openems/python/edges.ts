/** The part of the openEMS script that decides which copper edges get a grid line, and how fine the cells are there. */
export const EDGES = String.raw`# ---- The copper's edges ----

# Past this many edges across one axis, only the longest get a line of their own.
MOST_EDGES = 80
# Two lines may be this fraction of the cell beside them apart. Any nearer, and the inset below is wrong.
CLOSEST = 0.6


def sides(ring):
    """The start and end of each side of a ring."""
    start = np.reshape(ring, (-1, 2)).astype(float)
    return start, np.roll(start, -1, axis=0)


def straight_sides(ring, axis, least):
    """For each side of a ring: 1 or -1, towards the inside, if it lies square across the axis, and otherwise 0.
    A short side between slanted ones belongs to a curve."""
    start, end = sides(ring)
    step = end - start
    square = abs(step).min(axis=1) < 1e-5
    counts = (abs(step).max(axis=1) >= least) | (np.roll(square, 1) & np.roll(square, -1))
    return np.where((abs(step[:, axis]) < 1e-5) & counts, np.sign(step[:, 1 - axis]) * (2 * axis - 1), 0).astype(int)


def rings_of(shape):
    return [ring for polygon in shape for ring in polygon]


def inset(cell, dz):
    """A flat edge on a grid line acts wider than drawn. A last line this far inside the true edge cancels that."""
    return np.hypot(cell, dz) / 4


class Edge:
    """All the sides of one layer that lie at one position, with the copper in one direction."""

    def __init__(self, layer, position, inward, dz):
        self.layer, self.position, self.inward, self.dz = layer, position, inward, dz
        self.cell = self.strip = np.inf
        self.length = 0
        self.is_crowded = False

    def line(self, cell=None):
        """Both edges of a very thin strip come to its middle, which leaves a wire."""
        return self.position + self.inward * min(inset(cell or self.cell, self.dz), self.strip / 2)


def straight_edges(layer, axis, rule, dz):
    rows = [np.zeros((0, 4))]
    for ring in rings_of(COPPER[layer]):
        (start, end), inward = sides(ring), straight_sides(ring, axis, rule.edge)
        reach = np.sort(np.c_[start[:, 1 - axis], end[:, 1 - axis]])
        rows.append(np.c_[np.round(start[:, axis], 5), inward, reach][inward != 0])
    at, inwards, lows, highs = np.concatenate(rows).T
    widest = min(rule.edge, max(0.15, min(HEIGHTS[max(0, layer - 1) : layer + 1])))
    edges = {}
    for position, inward, low, high in zip(at, inwards.astype(int), lows, highs):
        if not BOUNDS[axis] + 1e-3 < position < BOUNDS[axis + 2] - 1e-3:
            continue
        facing = (at[(inwards != inward) & (lows < high - 1e-5) & (highs > low + 1e-5)] - position) * inward
        strip, gap = (np.min(d[d > 0], initial=np.inf) for d in (facing, -facing))
        cell = min(widest, max(0.6 * strip, dz / 2))
        for _ in range(5):  # At least two cells across a gap.
            cell = min(cell, gap / 2 + inset(cell, dz))
        edge = edges.setdefault((position, inward), Edge(layer, position, inward, dz))
        edge.cell, edge.strip, edge.length = min(edge.cell, cell), min(edge.strip, strip), edge.length + high - low
    return list(edges.values())


def slanted_spans(axis, rule):
    """(low, high) along an axis for each side that is slanted, or part of a curve."""
    spans = []
    for ring in (ring for shape in COPPER for ring in rings_of(shape)):
        slanted = (straight_sides(ring, 0, rule.edge) == 0) & (straight_sides(ring, 1, rule.edge) == 0)
        spans += np.sort(np.c_[tuple(ends[slanted, axis] for ends in sides(ring))]).tolist()
    return spans


def longest_edges(edges, rule):
    """Splits the edges of a dense board into those that get a line, and those left to the staircase."""
    if len({(edge.position, edge.inward) for edge in edges}) <= MOST_EDGES:
        return edges, []
    kept, left, lines = [], [], []
    for edge in sorted(edges, key=lambda edge: -edge.length):
        edge.cell = rule.stair
        distance = np.min(abs(np.array(lines) - edge.line()), initial=np.inf)
        if distance <= rule.merge or distance >= CLOSEST * rule.stair:
            kept.append(edge)
            lines.append(edge.line())
        else:
            left.append(edge)
    return kept, left


def coincide(a, b, rule):
    """Edges that are drawn in line share a line even if their insets differ, as on different layers."""
    in_line = a.inward == b.inward and abs(a.position - b.position) <= rule.merge
    return in_line or abs(a.line() - b.line()) <= rule.merge


def grouped(edges, rule):
    """The edges in order, in groups that share a line. Where two lines would crowd each other, the cells around them
    shrink until they do not: moving either edge would detune its resonator."""
    while True:
        groups = []
        for edge in sorted(edges, key=Edge.line):
            if groups and coincide(groups[-1][0], edge, rule):
                groups[-1].append(edge)
            else:
                groups.append([edge])
        crowded = set()
        for low, high in zip(groups, groups[1:]):
            room = max(high[0].line() - low[-1].line(), rule.merge)
            crowded.update(edge for edge in low + high if CLOSEST * edge.cell > room)
        if not crowded:
            return groups
        for edge in crowded:
            edge.cell, edge.is_crowded = 0.95 * edge.cell, True

`;
