/** The part of the openEMS script that builds the board and runs the solver. */
export const MODEL = String.raw`# ---- The model ----

PULSE_HALF_WIDTH_HZ = min(CENTRE_HZ, max(CENTRE_HZ / 2.45, 0.6 * (STOP_HZ - START_HZ)))
PULSE_SECONDS = 9 / (np.pi * PULSE_HALF_WIDTH_HZ)
OHMS = 50


def add_copper(csx, xs, ys):
    """The copper as whole cells, so that each edge ends exactly on the line that was placed for it."""
    if COPPER_THICKNESS > 0:
        metal = csx.AddConductingSheet("copper", conductivity=5.8e7, thickness=COPPER_THICKNESS * 1e-3)
    else:
        metal = csx.AddMetal("copper")
    metal.AddBox([BOARD[0], BOARD[1], 0], [BOARD[2], BOARD[3], 0], priority=10)
    nodes = is_copper(xs, ys)
    along_x = nodes[1:] & nodes[:-1] & is_copper(middles(xs), ys)
    along_y = nodes[:, 1:] & nodes[:, :-1] & is_copper(xs, middles(ys))
    cells = along_x[:, 1:] & along_x[:, :-1] & along_y[1:] & along_y[:-1]
    boxes = [(a, j, b, j + 1) for j, row in enumerate(cells.T) for a, b in runs(row)]
    # A strip that holds only one line has no whole cell, and becomes a wire.
    beside = np.pad(cells, 1)
    along_x &= ~(beside[1:-1, 1:] | beside[1:-1, :-1])
    along_y &= ~(beside[1:, 1:-1] | beside[:-1, 1:-1])
    boxes += [(a, j, b, j) for j, row in enumerate(along_x.T) for a, b in runs(row)]
    boxes += [(i, a, i, b) for i, column in enumerate(along_y) for a, b in runs(column)]
    for i0, j0, i1, j1 in boxes:
        metal.AddBox([xs[i0], ys[j0], HEIGHT], [xs[i1], ys[j1], HEIGHT], priority=10)


def add_port(fdtd, mesh, number, driven):
    *centre, width, axis = PORTS[number - 1]
    start, stop = [0, 0, 0], [0, 0, HEIGHT]
    start[axis] = stop[axis] = mesh[axis][np.argmin(abs(mesh[axis] - centre[axis]))]
    distance = abs(mesh[1 - axis] - centre[1 - axis])
    under_strip = mesh[1 - axis][distance <= max(width / 2, distance.min())]
    start[1 - axis], stop[1 - axis] = under_strip[0], under_strip[-1]
    fdtd.AddLumpedPort(number, OHMS, start, stop, "z", excite=int(number == driven), priority=5)


def build(mesh, args, driven):
    fdtd = openEMS(EndCriteria=1e-30, MaxTime=args.time_ns * 1e-9) if args.time_ns else openEMS(EndCriteria=1e-4)
    fdtd.SetGaussExcite(CENTRE_HZ, PULSE_HALF_WIDTH_HZ)
    fdtd.SetBoundaryCond([f"PML_{PML_CELLS}" if args.boundary == "pml" else "MUR"] * 6)
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    csx.GetGrid().SetDeltaUnit(1e-3)
    for axis, lines in zip("xyz", mesh):
        csx.GetGrid().SetLines(axis, lines)
    kappa = 2 * np.pi * CENTRE_HZ * 8.8541878128e-12 * PERMITTIVITY * LOSS_TANGENT
    substrate = csx.AddMaterial("substrate", epsilon=PERMITTIVITY, kappa=kappa)
    substrate.AddBox([BOARD[0], BOARD[1], 0], [BOARD[2], BOARD[3], HEIGHT])
    add_copper(csx, mesh[0], mesh[1])
    for number in range(1, len(PORTS) + 1):
        add_port(fdtd, mesh, number, driven)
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
