/** The part of the openEMS script that builds the board and runs the solver. */
export const MODEL = String.raw`# ---- The model ----

OHMS = 50


def pulse_half_width_hz(time_ns):
    """A short run gets a shorter pulse, which leaves more of the record to ring freely."""
    usual = min(CENTRE_HZ, max(CENTRE_HZ / 2.45, 0.6 * (STOP_HZ - START_HZ)))
    return max(usual, min(0.75 * CENTRE_HZ, 27e9 / (np.pi * time_ns))) if time_ns else usual


def pulse_seconds(time_ns):
    return 9 / (np.pi * pulse_half_width_hz(time_ns))


def make_model(mesh):
    """The copper on the grid, and the gaps of each source and of each part that openEMS has."""
    sheets = [Sheet(layer, mesh) for layer in range(len(COPPER))]
    sources = [gaps_of(mesh, sheets, port, f"Port {number}") for number, port in enumerate(PORTS, 1)]
    parts = [(part, gaps_of(mesh, sheets, part, part["ref"])) for part in PARTS]
    sources += [gaps for part, gaps in parts if not is_native(part)]
    return SimpleNamespace(sheets=sheets, sources=sources, parts=[(p, gaps[0]) for p, gaps in parts if is_native(p)])


def add_laminate(csx, mesh):
    def corners(ring):
        return sides(ring)[0].T

    for n, (permittivity, loss_tangent) in enumerate(zip(PERMITTIVITIES, LOSS_TANGENTS)):
        kappa = 2 * np.pi * CENTRE_HZ * 8.8541878128e-12 * permittivity * loss_tangent
        laminate = csx.AddMaterial(f"dielectric{n}", epsilon=permittivity, kappa=kappa)
        for outer, *_ in OUTLINE:
            laminate.AddLinPoly(corners(outer), "z", mesh.levels[n + 1], mesh.levels[n] - mesh.levels[n + 1])
    for n, hole in enumerate(hole for _, *holes in OUTLINE for hole in holes):
        csx.AddMaterial(f"cutout{n}", epsilon=1).AddLinPoly(corners(hole), "z", 0, mesh.levels[0], priority=1)


def add_copper(csx, mesh, model):
    xs, ys, _ = mesh.lines
    for n, (sheet, thickness, z) in enumerate(zip(model.sheets, COPPER_THICKNESSES, mesh.levels)):
        if thickness > 0:
            metal = csx.AddConductingSheet(f"copper{n}", conductivity=5.8e7, thickness=thickness * 1e-3)
        else:
            metal = csx.AddMetal(f"copper{n}")
        for i0, j0, i1, j1 in sheet.boxes():
            metal.AddBox([xs[i0], ys[j0], z], [xs[i1], ys[j1], z], priority=10)
    feet = {tuple(gap.start[:2]): gap for gaps in model.sources for gap in gaps if gap.axis == 2}
    metal = csx.AddMetal("posts") if posts() else None
    for n, (x, y, diameter, upper, lower) in enumerate(posts()):
        (i0, i1), (j0, j1) = post_box(mesh, (x, y), diameter)
        low, high = mesh.levels[lower], mesh.levels[upper]
        if n >= len(VIAS) and (foot := feet.get((xs[i0], ys[j0]))):
            low, high = (foot.stop[2], high) if foot.sign > 0 else (low, foot.start[2])
        metal.AddBox([xs[i0], ys[j0], low], [xs[i1], ys[j1], high], priority=11)


def add_part(csx, name, part, gap):
    if part["kind"] == "R" and part["value"] == 0:
        element = csx.AddMetal(name)
    else:
        element = csx.AddLumpedElement(name, ny=gap.axis, caps=True, **{part["kind"]: part["value"]})
    element.AddBox(gap.start, gap.stop, priority=5)


def probe_number(source, gap):
    return 10 * (source + 1) + gap


def build(mesh, model, args, driven):
    fdtd = openEMS(EndCriteria=1e-30, MaxTime=args.time_ns * 1e-9) if args.time_ns else openEMS(EndCriteria=1e-4)
    fdtd.SetGaussExcite(CENTRE_HZ, pulse_half_width_hz(args.time_ns))
    fdtd.SetBoundaryCond([f"PML_{PML_CELLS}" if args.boundary == "pml" else "MUR"] * 6)
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    csx.GetGrid().SetDeltaUnit(1e-3)
    for axis, lines in zip("xyz", mesh.lines):
        csx.GetGrid().SetLines(axis, lines)
    add_laminate(csx, mesh)
    add_copper(csx, mesh, model)
    for n, (part, gap) in enumerate(model.parts):
        add_part(csx, f"part{n}", part, gap)
    for source, gaps in enumerate(model.sources):
        for n, (start, stop, axis, sign) in enumerate(gaps):
            # The gaps of one port are in parallel, and are driven with the same voltage.
            field = sign / (stop[axis] - start[axis]) if source == driven else 0
            fdtd.AddLumpedPort(probe_number(source, n), OHMS * len(gaps), start, stop, axis, excite=field, priority=5)
    return fdtd


def run(fdtd, folder, threads):
    """Runs openEMS with its chatter on stderr. Returns the steps taken, and the seconds that they took."""
    log = os.path.join(folder, "log")
    tee = subprocess.Popen(["tee", log], stdin=subprocess.PIPE, stdout=sys.stderr)
    stdout, home = os.dup(1), os.getcwd()
    os.dup2(tee.stdin.fileno(), 1)
    try:
        fdtd.Run(folder, numThreads=threads)
    finally:
        os.dup2(stdout, 1)
        os.chdir(home)
        tee.communicate()
    with open(log) as file:
        summary = re.search(r"Time for (\d+) iterations with .* : *([\d.e+-]+) sec", file.read())
    if not summary:
        sys.exit("openEMS stopped before the end of its run. Its messages above say why.")
    return int(summary[1]), float(summary[2])

`;
