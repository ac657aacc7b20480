import { ringsOf, type Ring } from '../../geometry/shape.ts';
import type { Pcb } from '../../pcb/pcb.ts';

const isSlanted = (ring: Ring): boolean =>
  ring.some(
    ([x, y], index) => Math.min(Math.abs(x - ring.at(index - 1)![0]), Math.abs(y - ring.at(index - 1)![1])) > 1e-5,
  );

/** A sentence for each thing that this board has and the openEMS script leaves out or only approximates. */
export function leftOutOfOpenEms({ layers, masks, ports, roughness }: Pcb): string[] {
  const sentences: [applies: unknown, sentence: string][] = [
    [
      layers.some(({ thickness }) => thickness > 0),
      "openEMS gets the copper's loss but not its thickness, so narrow gaps couple a few per cent less and resonators lie lower.",
    ],
    [
      masks.top?.thickness || masks.bottom?.thickness,
      'openEMS gets no solder mask, so resonators under it lie higher.',
    ],
    [
      ports.some((port) => 'connector' in port && port.connector !== 'none'),
      'openEMS gets bare lumped ports, without the connectors or the grounds that their legs join.',
    ],
    [roughness, "openEMS gets smooth copper, so it shows less loss than the copper's roughness gives."],
    [
      ports.some((port) => port.kind === 'line' && port.directionDeg % 90 !== 0),
      'openEMS gets a slanted port square to its grid, which moves the reference plane by up to half the width of the line.',
    ],
    [
      layers.some(({ copper }) => ringsOf(copper).some(isSlanted)),
      'openEMS gets slanted and curved edges as staircases, which can move a resonance by 1 %. Run the script with two sizes of --cell, and extrapolate.',
    ],
  ];
  return sentences.filter(([applies]) => applies).map(([, sentence]) => sentence);
}
