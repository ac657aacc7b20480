/** The part of the openEMS script that turns port signals into waves. */
export const SIGNALS = String.raw`# ---- From port signals to waves ----

SMALLEST_SINGULAR_VALUE = 3e-7


def damped_exponentials(samples):
    """Poles z and weights c with samples[n] = sum(c z^n), by the matrix pencil (Hua and Sarkar, 1990)."""
    hankel = np.lib.stride_tricks.sliding_window_view(samples, min(len(samples) // 2, 600))
    _, singular, rows = np.linalg.svd(hankel, full_matrices=False)
    basis = rows[singular > SMALLEST_SINGULAR_VALUE * singular[0]].T
    poles = np.linalg.eigvals(np.linalg.lstsq(basis[:-1], basis[1:], rcond=None)[0])
    poles = poles[abs(poles) < 1]
    return poles, np.linalg.lstsq(poles ** np.arange(len(samples))[:, None], samples, rcond=None)[0]


def spectrum(seconds, values, hz, ringing_from=None):
    """The Fourier transform of a record. If told when it rings freely, that ringing is continued for ever."""
    total = np.array([values @ np.exp(-2j * np.pi * f * seconds) for f in hz])
    if ringing_from is not None:
        step = (seconds[-1] - seconds[0]) / (len(seconds) - 1)
        ringing = values[seconds > ringing_from]
        for pole, weight in zip(*damped_exponentials(ringing)):
            first = weight * pole ** len(ringing) * np.exp(-2j * np.pi * hz * (seconds[-1] + step))
            total += first / (1 - pole * np.exp(-2j * np.pi * hz * step))
    return total


def records(folder, source, gaps):
    """(seconds, volts) and (seconds, amps) at a port, over all its gaps."""

    def total(kind):
        paths = [os.path.join(folder, f"port_{kind}_{probe_number(source, n)}") for n in range(len(gaps))]
        tables = [np.loadtxt(path, comments="%", usecols=(0, 1)) for path in paths]
        return tables[0][:, 0], sum(gap.sign * table[:, 1] for gap, table in zip(gaps, tables))

    seconds, volts = total("ut")
    return (seconds, volts / len(gaps)), total("it")


def scattering(runs_made, hz, time_ns, share=1):
    """The S-parameters from each run's records at each port, using the first share of every record."""
    ringing_from = 1.4 * pulse_seconds(time_ns) if time_ns else None

    def transform(seconds, values):
        kept = round(share * len(values))
        return spectrum(seconds[:kept], values[:kept], hz, ringing_from)

    volts, amps = np.transpose([[[transform(*record) for record in port] for port in made] for made in runs_made], (2, 3, 1, 0))
    return with_parts((volts - OHMS * amps) @ np.linalg.inv(volts + OHMS * amps), hz)

`;
