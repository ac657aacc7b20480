// The public surface of 'filtenna-bench/solver'.
export { createSolver, type SolverOptions } from './create-solver.ts';
