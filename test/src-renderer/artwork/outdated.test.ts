import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { importArtwork } from '#board/import/import-artwork.ts';
import { about } from '#renderer/artwork/outdated.ts';

const flash = (size: string, at: string) => `%FSLAX46Y46*%\n%MOMM*%\n%ADD10R,${size}*%\nD10*\n${at}D03*\nM02*\n`;
const FILES = {
  'a.gtl': flash('20X3', 'X-10000000Y0'),
  'a.gbl': flash('40X30', 'X0Y0'),
  'a.gts': flash('4X5', 'X-18000000Y0'),
};

test("each change outdates one of the importer's sentences, and no two the same", () => {
  const files = Object.entries(FILES).map(([name, text]) => ({ name, bytes: strToU8(text) }));
  const { assumed } = importArtwork({ files }).board;
  const subjects = ['height', 'permittivity', 'lossTangent', 'copper', 'mask', 'places', 'connector'] as const;
  const outdated = subjects.map((subject) => assumed.filter(about(subject)));
  expect(outdated.map(({ length }) => length)).toEqual(subjects.map(() => 1));
  expect(new Set(outdated.flat()).size).toBe(subjects.length);
});
