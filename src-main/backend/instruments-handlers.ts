import { once } from 'node:events';
import type { Handlers } from '#api/endpoint.ts';
import type { instrumentsApi, SweepUpdate } from '#api/instruments-api.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { AllPorts } from '../instruments/all-ports.ts';
import type { Analyser } from '../instruments/analyser.ts';
import { Connection } from '../instruments/connection.ts';
import { sweepLive } from '../instruments/live.ts';
import { Transcript } from '../instruments/transcript/transcript.ts';
import { typedPort } from '../instruments/typed-port.ts';
import { isVirtualPort } from '../instruments/virtual/virtual-bench.ts';
import type { BackendContext } from './context.ts';

const PORT_POLL_MS = 1000;

export function instrumentsHandlers({ call, solver, onClose }: BackendContext): Handlers<typeof instrumentsApi> {
  const ports = new AllPorts(solver);
  const connection = new Connection(ports);
  let transcribedPort: string | undefined;
  onClose(() => connection.disconnect());

  async function measureInForce(
    analyser: Analyser,
    plan: SweepPlan,
    control: JobControl<SweepUpdate>,
  ): Promise<Measurement> {
    const correction = await call('calibration.inForce', { virtual: analyser.info.virtual });
    return ports.measure(analyser, plan, correction, { ...control, draws: true });
  }

  return {
    'instruments.list': () => ports.list(),

    async 'instruments.watch'(_, { signal, onUpdate }) {
      let listed = await ports.list();
      const tell = (): void => {
        const { status, instrument } = connection;
        onUpdate({ ports: listed, status, instrument, attached: ports.virtualBench.attached });
      };
      const lookForPorts = async (): Promise<void> => {
        const before = JSON.stringify(listed);
        listed = await ports.list();
        if (!signal.aborted && JSON.stringify(listed) !== before) tell();
      };
      const timer = setInterval(() => void lookForPorts(), PORT_POLL_MS);
      connection.on('change', tell);
      tell();
      if (!signal.aborted) await once(signal, 'abort');
      clearInterval(timer);
      connection.off('change', tell);
    },

    async 'instruments.connect'({ port: named }, { signal }) {
      const port = (await ports.list()).some((listed) => listed.port === named) ? named : await typedPort(named);
      // Connecting to the same port again must not lose the record of what went wrong there.
      if (port !== transcribedPort) ports.transcript = new Transcript(isVirtualPort(port));
      transcribedPort = port;
      return connection.connect(port, signal);
    },

    'instruments.transcript'() {
      if (ports.transcript) return ports.transcript.text();
      throw new UserError('instrument.none', 'There is no transcript yet. Connect to the analyser first.');
    },

    'instruments.disconnect': () => connection.disconnect(),

    'instruments.attach'(choice) {
      ports.virtualBench.choose(choice);
      connection.emit('change');
    },

    'instruments.rawSweep': (plan, { signal, onUpdate }) =>
      connection.run(signal, (signal) =>
        connection.use(async (analyser) => {
          await ports.prepare(analyser);
          return analyser.sweep(
            { ...plan, raw: plan.raw ?? true },
            {
              signal,
              onUpdate: ({ partial, ...progress }) => onUpdate({ ...progress, provisional: partial?.network }),
            },
          );
        }),
      ),

    async 'instruments.sweep'({ plan, keep }, { signal, onUpdate }) {
      const measurement = await connection.run(signal, (signal) =>
        connection.use((analyser) => measureInForce(analyser, plan, { signal, onUpdate })),
      );
      if (!keep) return { measurement };
      return call('archive.add', { ...keep, measurement }).then(
        ({ id }) => ({ measurement, archiveId: id }),
        (error: unknown) => ({ measurement, archiveProblem: messageOf(error) }),
      );
    },

    'instruments.live': ({ plan }, { signal, onUpdate }) =>
      connection.run(signal, (signal) =>
        sweepLive(connection, (analyser) => measureInForce(analyser, plan, { signal, onUpdate }), { signal, onUpdate }),
      ),
  };
}
