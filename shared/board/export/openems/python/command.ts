/** The part of the openEMS script that reads its flags and writes the result. */
export const COMMAND = String.raw`# ---- The command ----

def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    beside_script = f"{os.path.splitext(sys.argv[0])[0]}.s{len(PORTS)}p"
    parser.add_argument("-o", "--output", default=beside_script, help="the Touchstone file (default: %(default)s)")
    parser.add_argument("--mesh", choices=MESHES, default=DEFAULT_MESH, help="default: %(default)s")
    parser.add_argument("--boundary", choices=("pml", "mur"), default=DEFAULT_BOUNDARY, help="default: %(default)s")
    parser.add_argument("--threads", type=int, default=0, help="default: all cores")
    parser.add_argument(
        "--time-ns",
        type=float,
        help="stop at this time and continue the signals as damped exponentials, rather than run until the energy has"
        " fallen 40 dB. Too short a time gives a smooth but wrong curve: a 2.4 GHz filtenna needs 14, a lone patch 6",
    )
    parser.add_argument("--mesh-only", action="store_true", help="print the size of the mesh and stop")
    args = parser.parse_args()
    if args.time_ns is not None and args.time_ns < 2e9 * PULSE_SECONDS:
        parser.error(f"--time-ns must be above {2e9 * PULSE_SECONDS:.2f}, twice the length of the pulse")
    if not os.access(os.path.dirname(os.path.abspath(args.output)), os.W_OK):
        parser.error(f"cannot write {args.output}: choose another --output")
    return args


def write_touchstone(path, hz, s, method):
    with open(path, "w") as file:
        file.write(f"! Simulated, not measured: {NAME}\n! {method}\n# Hz S RI R {OHMS}\n")
        for f, matrix in zip(hz, s):
            file.write(f"{f:.12g} " + " ".join(f"{v.real:.6f} {v.imag:.6f}" for v in matrix.T.flat) + "\n")


def main():
    args = parse_arguments()
    mesh = make_mesh(args.mesh, args.boundary)
    cells = int(np.prod([len(lines) for lines in mesh]))  # As openEMS counts them.
    print(f"mesh: {' x '.join(str(len(lines)) for lines in mesh)}\ncells: {cells}", flush=True)
    if args.mesh_only:
        return

    began = time.perf_counter()
    hz = np.linspace(START_HZ, STOP_HZ, POINTS)
    numbers = range(1, len(PORTS) + 1)
    incident, outgoing = np.zeros((2, POINTS, len(PORTS), len(PORTS)), complex)
    effort = np.zeros(2)
    for driven in numbers:
        with tempfile.TemporaryDirectory() as folder:
            effort += run(build(mesh, args, driven), folder, args.threads)
            for n in numbers:
                incident[:, n - 1, driven - 1], outgoing[:, n - 1, driven - 1] = waves(folder, n, hz, args.time_ns)

    end = f"{args.time_ns:g} ns continued by matrix pencil" if args.time_ns else "run to -40 dB"
    copper = f"{COPPER_THICKNESS} mm copper as a lossy sheet" if COPPER_THICKNESS else "ideal copper"
    method = f"openEMS, {args.mesh} mesh, {cells} cells, {args.boundary} boundary, {end}, {copper}"
    write_touchstone(args.output, hz, outgoing @ np.linalg.inv(incident), method)
    steps, stepping_seconds = effort
    print(f"steps: {steps:.0f}\nseconds: {time.perf_counter() - began:.1f}")
    print(f"cell updates a second: {cells * steps / stepping_seconds:.0f}\nwrote: {args.output}")


if __name__ == "__main__":
    main()
`;
