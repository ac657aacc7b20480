const ANALYSIS_AND_BELOW = ['analysis', 'simulation', 'measurement', 'board', 'rf', 'base'];

/** The wings of shared/, each with those that it may use. docs/architecture.md draws them. */
export const WINGS = {
  api: ['figures', 'design', 'archive', ...ANALYSIS_AND_BELOW],
  figures: ANALYSIS_AND_BELOW,
  design: ANALYSIS_AND_BELOW,
  archive: ANALYSIS_AND_BELOW,
  analysis: ['simulation', 'measurement', 'board', 'rf', 'base'],
  simulation: ['board', 'rf', 'base'],
  measurement: ['rf', 'base'],
  board: ['rf', 'base'],
  rf: ['base'],
  base: [],
};
