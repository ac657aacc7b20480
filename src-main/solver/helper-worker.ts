// An entry of its own, so that a helper is at work before a small board is done.
import { workerData } from 'node:worker_threads';
import { helpWavefront, type WavefrontPlan } from '#simulation/fullwave/engine/wavefront.ts';

helpWavefront(workerData as WavefrontPlan);
