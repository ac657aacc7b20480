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


def spectrum(path, hz, continued):
    """The Fourier transform of a probe's record, if asked with its ringing continued for ever."""
    seconds, values = np.loadtxt(path, comments="%", usecols=(0, 1), unpack=True)
    total = np.array([values @ np.exp(-2j * np.pi * f * seconds) for f in hz])
    if continued:
        step = (seconds[-1] - seconds[0]) / (len(seconds) - 1)
        ringing = values[seconds > 1.4 * PULSE_SECONDS]
        for pole, weight in zip(*damped_exponentials(ringing)):
            first = weight * pole ** len(ringing) * np.exp(-2j * np.pi * hz * (seconds[-1] + step))
            total += first / (1 - pole * np.exp(-2j * np.pi * hz * step))
    return total


def waves(folder, number, hz, continued):
    """The incident and the outgoing wave at a port."""
    volts, amps = (spectrum(os.path.join(folder, f"port_{kind}_{number}"), hz, continued) for kind in ("ut", "it"))
    return volts + OHMS * amps, volts - OHMS * amps

`;
