import type { TaskResults } from '#analysis/task-results.ts';
import { taskSummaries } from '../bench-tasks/task-summaries.ts';
import { drawingSvg } from '../chart/chart-svg.ts';
import { markup, paragraphs, table, type Html } from './html.ts';

interface TasksPage {
  readonly tasks?: TaskResults;
  readonly figure: (svg: string, caption: string) => Html;
}

export function tasksSection({ tasks = {}, figure }: TasksPage): Html {
  const sections = taskSummaries(tasks).map(
    ({ title, virtual, conclusion, rows, sources, warnings, figures }) => markup`<h2>${title}</h2>
    ${virtual && markup`<p><span class="badge virtual">Virtual</span> This comes from the virtual analyser.</p>`}
    ${paragraphs([...(conclusion ? [conclusion.text] : []), ...warnings])}
    ${table(null, [...rows, ['From', sources.join('; ')]])}
    ${figures.map(({ caption, heightEm, draw }) => figure(drawingSvg(caption, draw, 1.1 * heightEm), caption))}`,
  );
  return markup`${sections}`;
}
