import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sortFiles } from '#renderer/artwork/sort-files.ts';

const GERBER = 'G04 top*\n%FSLAX46Y46*%\n%MOMM*%\nM02*\n';
const SWEEP = '# HZ S RI R 50\n1e9 0 0\n';

const loose = (name: string, text = '') => new File([text], name);
const inFolder = (name: string, text = '') => Object.assign(loose(name, text), { webkitRelativePath: `fab/${name}` });
const zip = (files: Record<string, string>) =>
  new File([zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])))], 'a.zip');

async function places(...files: File[]) {
  const sorted = Object.entries(await sortFiles(files));
  return files.map((file) => sorted.find(([, members]) => members.includes(file))![0]);
}

test('a zip is told by what it holds', async () => {
  expect(await places(zip({ 'a.s1p': SWEEP, 'notes.txt': 'board 1' }))).toEqual(['forArchive']);
  expect(await places(zip({ 'a.GTL': GERBER, 'a.s1p': SWEEP }))).toEqual(['artwork']);
  expect(await places(zip({ 'copper.top': GERBER, 'drill.txt': 'M48\n' }))).toEqual(['artwork']);
  expect(await places(loose('cut-off.zip', 'PK'))).toEqual(['artwork']);
});

test('a sweep that comes with artwork is opened, and the rest of a folder stays with the artwork', async () => {
  expect(await places(zip({ 'a.gtl': GERBER }), loose('vna.csv', '1,2'))).toEqual(['artwork', 'others']);
  expect(await places(inFolder('a.cmp', GERBER), inFolder('pos.csv'), inFolder('a.s1p', SWEEP))).toEqual([
    'artwork',
    'artwork',
    'others',
  ]);
});

test('a .txt is a drill file or a sweep, as its content says', async () => {
  expect(await places(loose('a.txt', 'M48\r\nINCH\r\n'))).toEqual(['artwork']);
  expect(await places(loose('a.txt', '1e9 -3\n'), loose('design.json', '{}'))).toEqual(['others', 'others']);
  expect(await places(inFolder('a.txt', '1e9 -3\n'), inFolder('b.s1p', SWEEP))).toEqual(['forArchive', 'forArchive']);
});
