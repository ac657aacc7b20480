/** The part of the openEMS script that finds where each port and part lies on the grid. */
export const PORTS = String.raw`# ---- Ports and parts on the grid ----

# A box of the grid that holds a source or a part. Its sign is 1 if the live end is the upper one along the axis.
Gap = namedtuple("Gap", "start stop axis sign")
# How far inside the board a line's port may move to find its strip and its ground, beyond the line's width.
PORT_REACH = 2


def flat_gap(mesh, layer, axis, along, across, sign):
    start, stop = np.full((2, 3), mesh.levels[layer])
    start[axis], stop[axis] = mesh.lines[axis][list(along)]
    start[1 - axis], stop[1 - axis] = mesh.lines[1 - axis][list(across)]
    return Gap(start, stop, axis, sign)


def open_stretches(sheet, axis, row):
    """(first node, last node) of each stretch of a row with no metal, and copper at both ends."""
    nodes, steps = sheet.rows(axis)
    copper = np.flatnonzero(nodes[:, row])
    return [(a, b) for a, b in zip(copper, copper[1:]) if not steps[a, row]]


def gaps_around(mesh, sheet, layer, axis, node, row, reach):
    """The gaps on each side of the copper at a node, along an axis."""
    lines, stretches = mesh.lines[axis], open_stretches(sheet, axis, row)
    found = [(span, 1) for span in stretches if span[1] <= node][-1:]
    found += [(span, -1) for span in stretches if span[0] >= node][:1]
    near = [(span, sign) for span, sign in found if abs(lines[list(span)] - lines[node]).max() <= reach]
    return [flat_gap(mesh, layer, axis, span, (row, row), sign) for span, sign in near]


def line_gaps(mesh, sheets, port):
    """At the first grid line from the port that has both the strip and its ground."""
    layer, ground, at, direction = port["layer"], port["ground"], port["at"], port["direction"]
    axis = int(abs(direction[1]) > abs(direction[0]))
    along, across = mesh.lines[axis], mesh.lines[1 - axis]
    nodes = [sheet.rows(axis)[0] > 0 for sheet in sheets]
    upper, lower = sorted((layer, ground))
    usable = np.logical_and.reduce([nodes[upper], nodes[lower]] + [~inner for inner in nodes[upper + 1 : lower]])
    row, width = nearest(along, at[axis]), port["width"] / abs(direction[axis])
    while 0 < row < len(along) - 1 and abs(along[row] - at[axis]) < port["width"] + PORT_REACH:
        distance = abs(across - at[1 - axis] - (along[row] - at[axis]) * direction[1 - axis] / direction[axis])
        centre, within = int(np.argmin(distance)), distance <= max(width / 2, distance.min())
        strip = [(a, b - 1) for a, b in runs(usable[row] & within) if a <= centre < b]
        if strip and 2 * (strip[0][1] - strip[0][0] + 1) >= np.count_nonzero(within):
            if layer != ground:
                gap = flat_gap(mesh, layer, axis, (row, row), strip[0], 0)
                gap.start[2], gap.stop[2] = mesh.levels[lower], mesh.levels[upper]
                return [Gap(gap.start, gap.stop, 2, 1 if layer == upper else -1)]
            if gaps := gaps_around(mesh, sheets[layer], layer, 1 - axis, centre, row, 2 * width + PORT_REACH):
                return gaps
        row += int(np.sign(direction[axis]))
    return []


def probe_gaps(mesh, sheets, port):
    """Across the pin's clearance, four ways. In a ground with no clearance, the cell at the pin's foot."""
    ground, (xs, ys, zs) = port["ground"], mesh.lines
    node = [nearest(mesh.lines[axis], port["at"][axis]) for axis in (0, 1)]
    reach = 2 * port["width"] + PORT_REACH
    gaps = [gap for a in (0, 1) for gap in gaps_around(mesh, sheets[ground], ground, a, node[a], node[1 - a], reach)]
    if gaps:
        return gaps
    (i0, i1), (j0, j1) = post_box(mesh, port["at"], port["width"])
    foot, sign = nearest(zs, mesh.levels[ground]), 1 if port["layer"] < ground else -1
    low, high = sorted((zs[foot], zs[foot + sign]))
    return [Gap(np.array([xs[i0], ys[j0], low]), np.array([xs[i1], ys[j1], high]), 2, sign)]


def pad_gaps(mesh, sheets, part):
    """Between two pads, along the axis that is nearer to their direction, and as wide as both allow."""
    sheet, ends = sheets[part["layer"]], np.array([part["at"], part["to"]], float)
    step, middle = ends[1] - ends[0], ends.mean(axis=0)
    axis = int(abs(step[1]) > abs(step[0]))
    along, across = mesh.lines[axis], mesh.lines[1 - axis]
    pads = [pieces_at(COPPER[part["layer"]], end[:1], end[1:])[0, 0] for end in ends[np.argsort(ends[:, axis])]]
    reach = (np.hypot(*step) + part["width"]) / 2 + mesh.rule.edge

    def joining(row):
        spans = open_stretches(sheet, axis, row)
        spans = [span for span in spans if abs(along[list(span)] - middle[axis]).max() <= reach]
        spans = [span for span in spans if all(pad in (0, at) for pad, at in zip(pads, sheet.rows(axis)[0][span, row]))]
        return min(spans, key=lambda span: abs(along[list(span)].mean() - middle[axis]), default=None)

    distance = abs(across - middle[1 - axis])
    spans = {row: joining(row) for row in np.argsort(distance) if distance[row] <= max(part["width"] / 2, distance.min())}
    for row, span in spans.items():
        if span:
            alike = np.array([spans.get(other) == span for other in range(len(across))])
            rows = next((a, b - 1) for a, b in runs(alike) if a <= row < b)
            return [flat_gap(mesh, part["layer"], axis, span, rows, -int(np.sign(step[axis])))]
    return []


def gaps_of(mesh, sheets, item, name):
    gaps = {"line": line_gaps, "probe": probe_gaps}.get(item["kind"], pad_gaps)(mesh, sheets, item)
    if not gaps:
        x, y = item["at"]
        sys.exit(f"{name} at ({x:g}, {y:g}) does not reach both its conductors on this mesh. Try a smaller --cell.")
    return gaps


def is_native(part):
    """openEMS has resistors and ideal capacitors. Any other part is run as one more port, and connected afterwards."""
    return part["kind"] == "R" or (part["kind"] == "C" and not part["ohms"])


def with_parts(s, hz):
    """The S-parameters of the real ports, with the others ended in their parts."""
    late, n, jw = [part for part in PARTS if not is_native(part)], len(PORTS), 2j * np.pi * hz
    if not late:
        return s
    z = np.transpose([p["ohms"] + (jw * p["value"] if p["kind"] == "L" else 1 / (jw * p["value"])) for p in late])
    load = ((z - OHMS) / (z + OHMS))[:, :, None] * np.eye(len(late))
    return s[:, :n, :n] + s[:, :n, n:] @ load @ np.linalg.solve(np.eye(len(late)) - s[:, n:, n:] @ load, s[:, n:, :n])

`;
