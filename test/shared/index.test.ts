import { expect, test } from 'vitest';
import * as library from '#library';

const RELEASED = `BUILT_IN_DESIGNS DEFAULT_GRID ISM_BAND UserError applyCalibration builtInDesign compare
  createNetwork decibels diagnose exportBoard gridFrequencies judge layoutOf microstrip parameter
  parseFrequency readBoardFile readCalibrationFile readSweepFile renormalise resample returnLossMask
  rmsDifference s11 s21 simulateCircuit solveCalibration synthesise weightedCentreHz
  widthForImpedance withParameters writeBoardFile writeCalibrationFile writeCsv writeTouchstone`;

test('every released name is still exported', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(RELEASED.split(/\s+/)));
});
