import { s11, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { parseJson, refuseNewerVersion, validateFile, type Warn } from '#base/versioned-json.ts';
import { kitSchema, type Kit, type TabulatedStandard } from './kit.ts';

export const KIT_FORMAT = { format: 'filtenna-kit', version: 1 } as const;

export function readKitFile(text: string, fileName: string, warn?: Warn): Kit {
  const value = parseJson(text, fileName);
  refuseNewerVersion(value, KIT_FORMAT.version, fileName);
  return validateFile(kitSchema, value, `The kit file ${fileName}`, warn);
}

export const writeKitFile = (kit: Kit): string => `${JSON.stringify({ ...KIT_FORMAT, ...kit }, null, 2)}\n`;

/** A standard's definition from its maker's S1P file. */
export function tabulateStandard(network: Network, fileName: string): TabulatedStandard {
  if (network.ports !== 1 || !network.hasPhase) {
    throw new UserError('kit.file', `${fileName} is not a one-port with phase. Use the standard's .s1p file.`);
  }
  const { re, im } = s11(renormalise(network));
  return { file: fileName, hz: [...network.hz], re: [...re], im: [...im] };
}
