import { importArtwork } from '#board/import/import-artwork.ts';
import { readArtworkFiles } from '#main/storage/artwork-files.ts';
import { outsidePath } from './paths.ts';

const span = (startGHz, stopGHz) => ({ startHz: startGHz * 1e9, stopHz: stopGHz * 1e9, points: 2001 });

/** What each board's source states beyond its artwork, and a span that holds what was measured. */
export const REAL_BOARDS = {
  'inset-patch': { grid: span(2, 2.8), choices: { set: { permittivity: 4.5 } } },
  'ring-resonator': { grid: span(1, 5.2), choices: { set: { permittivity: 4.5, height: 1.51 } } },
  'interdigital-bandpass': { grid: span(2.4, 4.6), choices: {} },
  'inverted-f': { grid: span(2, 2.9), choices: { ports: [{ at: [17.97, 51.69], to: [17.08, 51.69] }] } },
  'open-stub': { grid: span(1, 6), choices: {} },
};

export const realBoard = async (name) =>
  importArtwork({
    files: await readArtworkFiles([outsidePath('boards', name, 'fab')]),
    choices: REAL_BOARDS[name].choices,
  }).board;
