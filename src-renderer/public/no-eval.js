// zod probes for eval while its schemas load, which the content policy would report as a violation.
globalThis.__zod_globalConfig = { jitless: true };
