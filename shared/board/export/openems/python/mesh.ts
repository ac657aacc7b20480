/** The part of the openEMS script that places the grid lines. */
export const MESH = String.raw`# ---- The mesh ----

CENTRE_HZ = (START_HZ + STOP_HZ) / 2
AIR = 24 * 2.45e9 / CENTRE_HZ
PML_CELLS = 8
# A square post of this side, in diameters, has the inductance of a round one.
POST_SIDE = 1 / 1.18

# The cell at a copper edge in mm, the fewest cells through the laminate, cells to a wavelength on the board,
# and how much a cell grows with its distance from an edge.
MESHES = {"coarse": (0.5, 5, 40, 0.53), "fine": (0.27, 10, 58, 0.37), "expert": (0.5, 4, 40, 0.53)}


def mesh_rule(name, cube=None, merge=0.01):
    edge, layers, per_wavelength, growth = MESHES[name]
    in_air = 299.792458e9 / STOP_HZ
    on_board = in_air / np.sqrt(max(PERMITTIVITIES))
    largest, air_cell, dz = on_board / per_wavelength, in_air / 27.76, sum(HEIGHTS) / layers
    if name == "expert":  # The top of a wide span does not make the cells smaller, down to 15 to a wavelength.
        largest, air_cell = max(largest, min(1.6, on_board / 15)), max(air_cell, min(4, in_air / 15))
        dz = sum(HEIGHTS) / max(layers, round(sum(HEIGHTS) / 0.3))
    edge = min(edge, largest / 3)
    stair = min(edge, max(0.7 * FINEST, edge / 3))
    if cube:
        edge = stair = dz = cube
    return SimpleNamespace(
        edge=edge, stair=stair, dz=dz, largest=max(largest, edge), air_cell=air_cell, growth=growth, merge=merge
    )


def middles(lines):
    return (lines[1:] + lines[:-1]) / 2


def graded(start, stop, seeds, largest, growth, count=None):
    """The lines after start, up to stop. Cells grow with the distance from each (low, high, cell) seed."""
    x = np.linspace(start, stop, 1000)
    size = np.full(len(x), float(largest))
    for low, high, cell in seeds:
        if max(low - max(start, stop), min(start, stop) - high) < largest / growth + cell:
            size = np.minimum(size, cell + growth * np.maximum(0, np.maximum(low - x, x - high) - cell / 2))
    cells = np.r_[0, np.cumsum(abs(np.diff(x)) / middles(size))]
    count = count or max(1, int(np.ceil(cells[-1] - 0.15)))
    return np.interp(np.linspace(0, cells[-1], count + 1), cells, x)[1:]


def joined(spans, within):
    merged = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] + within:
            merged[-1][1] = max(merged[-1][1], high)
        else:
            merged.append([low, high])
    return merged


def post_faces(centre, diameter, rule):
    """A via much thinner than the cell is one wire."""
    side = POST_SIDE * diameter
    return [centre - side / 2, centre + side / 2] if side >= rule.edge / 2 else [centre]


def other_lines(axis, rule):
    """Where a line is welcome if there is room, the most wanted first."""
    lines = []
    for port in PORTS:
        if port["kind"] == "probe":
            lines += post_faces(port["at"][axis], port["width"], rule)
        elif port["kind"] == "line" and abs(port["direction"][axis]) > 0.7:
            lines.append(port["at"][axis])
    lines += [face for via in VIAS for face in post_faces(via[axis], via[2], rule)]
    for ring in rings_of(OUTLINE):
        lines += sides(ring)[0][straight_sides(ring, axis, rule.edge) != 0, axis].tolist()
    return lines


def board_lines(axis, rule, dz):
    """The lines across the board, and the line of each (layer, position, inward) edge that has one."""
    low, high = BOUNDS[axis], BOUNDS[axis + 2]
    edges = [edge for layer in range(len(COPPER)) for edge in straight_edges(layer, axis, rule, dz[layer])]
    edges, left = longest_edges(edges, rule)
    stops = [(np.mean([edge.line() for edge in group]), group) for group in grouped(edges, rule)]
    stops = [(line, group) for line, group in stops if low + rule.merge < line < high - rule.merge]
    for line in other_lines(axis, rule):
        if min([line - low, high - line] + [abs(line - other) for other, _ in stops]) > 0.45 * rule.edge:
            stops.append((line, []))
    stops.sort(key=lambda stop: stop[0])
    anchors = np.array([low] + [line for line, _ in stops] + [high])

    stairs = slanted_spans(axis, rule) + [[edge.position] * 2 for edge in left]
    everywhere = [(a, b, rule.stair) for a, b in joined(stairs, rule.stair)]
    everywhere += [(end, end, 2 * rule.edge) for end in (low, high)]
    for line, group in stops:
        # A gap's small cells are wanted in the gap only: beside it, they would shorten the time step.
        cells = [edge.cell * (1 if edge.is_crowded else 2) for edge in group]
        everywhere.append((line, line, min([rule.edge] + cells)))
    seeds = [list(everywhere) for _ in anchors[1:]]
    for n, (line, group) in enumerate(stops):
        for edge in group:
            seeds[n if edge.inward > 0 else n + 1].append((line, line, edge.cell))

    room = np.minimum(np.diff(anchors), rule.edge) / 2
    counts = [None] * (len(anchors) - 1)
    # Each inset depends on the cell outside its edge, and the cells on the insets.
    for _ in range(8):
        spans = [graded(*ends, rule.largest, rule.growth, n) for *ends, n in zip(anchors, anchors[1:], seeds, counts)]
        counts = [len(span) for span in spans]
        lines, indices = np.concatenate([[low]] + spans), np.cumsum(counts)
        for n, (index, (_, group)) in enumerate(zip(indices, stops), 1):
            if group:
                ideal = [edge.line(abs(lines[index] - lines[index - edge.inward])) for edge in group]
                anchors[n] = np.clip(np.mean(ideal), anchors[n - 1] + room[n - 1], anchors[n + 1] - room[n])
    placed = {
        (edge.layer, edge.position, edge.inward): lines[index]
        for index, (_, group) in zip(indices, stops)
        for edge in group
    }
    return lines, placed, len(left), min((edge.cell for edge in edges if edge.is_crowded), default=np.inf)


def layer_levels():
    """The z of each copper layer from the top, then of the underside if that has no copper."""
    return np.r_[np.cumsum(HEIGHTS[::-1])[::-1], 0]


def stack_lines(rule):
    levels = layer_levels()[::-1]
    counts = [max(3, round(height / rule.dz)) for height in np.diff(levels)]
    seeds = [(low, high, (high - low) / n) for low, high, n in zip(levels, levels[1:], counts)]
    return np.concatenate([[0]] + [graded(low, high, seeds, cell, rule.growth) for low, high, cell in seeds])


def with_air(lines, rule, boundary):
    def beyond(end, cell, sign):
        air = graded(end, end + sign * AIR, [(end - sign * cell / 2,) * 2 + (cell,)], rule.air_cell, rule.growth)
        pml = air[-1] + sign * rule.air_cell * np.arange(1, PML_CELLS + 1)
        return np.r_[air, pml] if boundary == "pml" else air

    below, above = beyond(lines[0], lines[1] - lines[0], -1), beyond(lines[-1], lines[-1] - lines[-2], 1)
    return np.round(np.r_[below[::-1], lines, above], 6)


def nearest(lines, position):
    return int(np.argmin(abs(lines - position)))


def make_mesh(rule, boundary):
    zs = stack_lines(rule)
    cells = np.pad(np.diff(zs), 1, mode="edge")
    dz = [cells[k : k + 2].mean() for k in (nearest(zs, z) for z in layer_levels())]
    plan, placed, left, crowded = zip(*(board_lines(axis, rule, dz) for axis in (0, 1)))
    lines = [with_air(along, rule, boundary) for along in (*plan, zs)]
    levels = [lines[2][nearest(lines[2], z)] for z in layer_levels()]
    return SimpleNamespace(
        lines=lines, levels=levels, placed=placed, staircased=sum(left), crowded_cell=min(crowded), rule=rule
    )

`;
