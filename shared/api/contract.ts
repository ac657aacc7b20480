import type { JobControl } from '#base/jobs/job-control.ts';
import type { InputOf, OutputOf, UpdateOf } from './endpoint.ts';
import { artworkApi } from './artwork-api.ts';
import { filesApi } from './files-api.ts';
import { fabricationApi } from './fabrication-api.ts';
import { instrumentsApi } from './instruments-api.ts';
import { calibrationApi } from './calibration-api.ts';
import { archiveApi } from './archive-api.ts';
import { simulationApi } from './simulation-api.ts';
import { comparisonApi } from './comparison-api.ts';
import { benchTasksApi } from './bench-tasks-api.ts';
import { designApi } from './design-api.ts';
import { optimiserApi } from './optimiser-api.ts';
import { desktopApi } from './desktop-api.ts';

/** Everything that a page can ask of the backend. */
export const contract = {
  ...filesApi,
  ...artworkApi,
  ...fabricationApi,
  ...instrumentsApi,
  ...calibrationApi,
  ...archiveApi,
  ...simulationApi,
  ...comparisonApi,
  ...benchTasksApi,
  ...designApi,
  ...optimiserApi,
  ...desktopApi,
};

export type Contract = typeof contract;
export type Method = keyof Contract;

export type Call = <M extends Method>(
  method: M,
  input: InputOf<Contract[M]>,
  control?: JobControl<UpdateOf<Contract[M]>>,
) => Promise<OutputOf<Contract[M]>>;
