/** The part of the openEMS script that reads its flags and writes the result. */
export const COMMAND = String.raw`# ---- The command ----

# Without --time-ns, an expert's run lasts this many periods: 14 ns at 2.45 GHz.
EXPERT_PERIODS = 34.3
# A continued curve is doubted if it changes by more than this without the last tenth of its record.
SETTLED = 0.02
# Cells under this fraction of the usual one at an edge make a run several times as long.
SLOW_CELL = 0.1


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    option = parser.add_argument
    beside_script = f"{os.path.splitext(sys.argv[0])[0]}.s{len(PORTS)}p"
    option("-o", "--output", default=beside_script, help="the Touchstone file (default: %(default)s)")
    option("--expert", action="store_true", help="the quickest fair run: --mesh expert --boundary mur, stopped early")
    option("--mesh", choices=MESHES, help="default: coarse")
    option("--boundary", choices=("pml", "mur"), help="default: pml")
    option("--threads", type=int, default=0, help="default: all cores")
    option(
        "--time-ns",
        type=float,
        help="stop at this time and continue the signals as damped exponentials, rather than run until the energy has"
        " fallen 40 dB. Too short a time gives a smooth but wrong curve: a 2.4 GHz filtenna needs 14, a lone patch 6",
    )
    option(
        "--cell",
        type=float,
        metavar="MM",
        help="cubes of this size at every copper edge. A slanted or curved edge is a staircase, with an error in"
        " proportion to the cell: run two or three sizes, and extrapolate to zero",
    )
    option(
        "--merge",
        type=float,
        default=0.01,
        metavar="MM",
        help="edges this close share a grid line (default: %(default)s). More is quicker, but detunes resonators",
    )
    option("--symmetric", action="store_true", help="the two ports see the same board, so drive only the first")
    option("--mesh-only", action="store_true", help="print the size of the mesh and stop")
    args = parser.parse_args()
    args.mesh = args.mesh or ("expert" if args.expert else "coarse")
    args.boundary = args.boundary or ("mur" if args.expert else "pml")
    if args.expert and args.time_ns is None:
        args.time_ns = round(EXPERT_PERIODS * 1e9 / CENTRE_HZ, 1)
    if args.time_ns is not None and args.time_ns < (least := 2e9 * pulse_seconds(1e-3)):
        parser.error(f"--time-ns must be above {least:.2f}, twice the length of the pulse")
    if args.merge <= 0 or (args.cell is not None and args.cell <= 0):
        parser.error("--cell and --merge must be above zero")
    if args.symmetric and (len(PORTS) != 2 or not all(map(is_native, PARTS))):
        parser.error("--symmetric needs two ports, and no parts but resistors and ideal capacitors")
    if not os.access(os.path.dirname(os.path.abspath(args.output)), os.W_OK):
        parser.error(f"cannot write {args.output}: choose another --output")
    return args


def area(shape):
    return sum(np.sum((a[:, 0] - b[:, 0]) * (a[:, 1] + b[:, 1])) for a, b in map(sides, rings_of(shape))) / 2


def doubts_about(mesh, model, boundary):
    doubts = list(LEFT_OUT)
    if boundary == "mur" and max(map(area, COPPER)) < 0.9 * area(OUTLINE):
        doubts.append("Mur walls can move |S11| by 0.1 on a board with no full ground. Add --boundary pml.")
    if mesh.staircased:
        doubts.append(f"The board is dense, so {mesh.staircased} short edges have no grid line of their own.")
    for number, sheet in enumerate(model.sheets, 1):
        if breaks := sheet.breaks():
            x, y = (mesh.lines[axis][breaks[0][axis]] for axis in (0, 1))
            doubts.append(
                f"The mesh cuts {len(breaks)} piece(s) of copper on layer {number} in two, such as the one at"
                f" ({x:.1f}, {y:.1f}). Use a smaller --cell."
            )
    return doubts


def write_touchstone(path, hz, s, comments):
    with open(path, "w") as file:
        file.write("".join(f"! {comment}\n" for comment in comments) + f"# Hz S RI R {OHMS}\n")
        for f, matrix in zip(hz, s):
            rows = matrix if len(matrix) > 2 else [matrix.T.flat]
            lines = (" ".join(f"{v.real:.6f} {v.imag:.6f}" for v in row) for row in rows)
            file.write(f"{f:.12g} " + "\n".join(lines) + "\n")


def main():
    args = parse_arguments()
    began = time.perf_counter()
    mesh = make_mesh(mesh_rule(args.mesh, args.cell, args.merge), args.boundary)
    model = make_model(mesh)
    cells = int(np.prod([len(lines) for lines in mesh.lines]))  # As openEMS counts them.
    print(f"mesh: {' x '.join(str(len(lines)) for lines in mesh.lines)}\ncells: {cells}")
    print(f"smallest cell: {min(np.diff(lines).min() for lines in mesh.lines):.3f}", flush=True)
    doubts = doubts_about(mesh, model, args.boundary)
    for doubt in doubts:
        print(f"warning: {doubt}", file=sys.stderr)
    if mesh.crowded_cell < SLOW_CELL * mesh.rule.edge:
        hint = f"--merge {SLOW_CELL * mesh.rule.edge:.2g} is quicker, and moves edges by up to that much"
        print(f"warning: Edges that nearly coincide need cells of {mesh.crowded_cell:.3f} mm. {hint}.", file=sys.stderr)
    if args.mesh_only:
        return

    runs_made, effort = [], np.zeros(2)
    for driven in range(1 if args.symmetric else len(model.sources)):
        with tempfile.TemporaryDirectory() as folder:
            effort += run(build(mesh, model, args, driven), folder, args.threads)
            runs_made.append([records(folder, source, gaps) for source, gaps in enumerate(model.sources)])
    if args.symmetric:
        runs_made.append(runs_made[0][::-1])
    hz = np.linspace(START_HZ, STOP_HZ, POINTS)
    s = scattering(runs_made, hz, args.time_ns)
    seconds = time.perf_counter() - began
    if args.time_ns:
        change = abs(s - scattering(runs_made, hz, args.time_ns, 0.9)).max()
        print(f"change in the last tenth: {change:.4f}")
        if change > SETTLED:
            doubts.append(f"The last tenth of the record changed the curve by {change:.2f}. Give a longer --time-ns.")
            print(f"warning: {doubts[-1]}", file=sys.stderr)

    size = f"{args.mesh} mesh" + (f" with {args.cell:g} mm cubes" if args.cell else "")
    end = f"{args.time_ns:g} ns continued by matrix pencil" if args.time_ns else "run to -40 dB"
    copper = f"{COPPER_THICKNESSES[0]} mm copper as a lossy sheet" if any(COPPER_THICKNESSES) else "ideal copper"
    method = f"openEMS, {size}, {cells} cells, {args.boundary} boundary, {end}, {copper}"
    write_touchstone(args.output, hz, s, [f"Simulated, not measured: {NAME}", method, *doubts])
    steps, stepping_seconds = effort
    print(f"steps: {steps:.0f}\nseconds: {seconds:.1f}")
    print(f"cell updates a second: {cells * steps / stepping_seconds:.0f}\nwrote: {args.output}")


if __name__ == "__main__":
    main()
`;
