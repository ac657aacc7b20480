import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { ChartTrace } from '../chart/chart-spec.ts';
import { chartSvg } from '../chart/chart-svg.ts';
import { compare, type Comparison } from '#analysis/compare/comparison.ts';
import {
  AGREEMENT_HEADINGS,
  agreementRows,
  bandRows,
  dipHeadings,
  dipRows,
  figureRows,
  limitRows,
  traceHeadings,
} from '#analysis/compare/figure-rows.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { RESIDUAL_ERRORS, uncertaintyBand } from '#analysis/compare/instrument-uncertainty.ts';
import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import { judge, OUTCOME_LABELS, type JudgeOptions, type Verdict } from '#analysis/compare/verdict.ts';
import type { Board } from '#board/filtenna/board.ts';
import { CHANGE_HEADINGS, changeRows, PARAMETER_HEADINGS, parameterRows } from '#analysis/diagnosis/diagnosis-rows.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { cropped, jointWindow, responseWindow } from '#analysis/diagnosis/fit-window.ts';
import { boardSvg } from '#board/drawing/board-svg.ts';
import { parameter, s21, spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import type { TaskResults } from '#analysis/task-results.ts';
import { SENTENCES, textsOf } from '#analysis/wording/sentences.ts';
import { describeMask } from '#analysis/wording/verdicts.ts';
import { TOLERANCE_HEADINGS, toleranceRows } from '#analysis/yield/yield-rows.ts';
import { yieldFindings, type YieldEstimate } from '#analysis/yield/yield.ts';
import { Html, markup, paragraphs, table, unbroken } from './html.ts';
import { boardRows, simulationRows, sweepRows, type SolverSettings } from './provenance.ts';
import { REPORT_STYLE } from './report-style.ts';
import { tasksSection } from './tasks-section.ts';

export interface ReportContent extends JudgeOptions {
  readonly measurement: Measurement;
  readonly simulated?: Network;
  readonly mask: LimitMask;
  /** ISO 8601. */
  readonly writtenAt: string;
  readonly board?: Board;
  readonly solver?: SolverSettings;
  readonly diagnosis?: Diagnosis;
  readonly yieldEstimate?: YieldEstimate;
  readonly tasks?: TaskResults;
}

type Figure = (svg: string, caption: string, kind?: string) => Html;

/** What every section draws on. */
export interface Page extends ReportContent {
  readonly measured: Network;
  /** The sweep, and the simulation if there is one. */
  readonly traces: readonly ChartTrace[];
  readonly verdicts: readonly Verdict[];
  readonly comparison?: Comparison;
  readonly view: { readonly x: readonly [number, number] };
  readonly figure: Figure;
}

function overlaySection({ measured, simulated, traces, verdicts, mask, comparison, view, figure }: Page): Html {
  const headings = traceHeadings(measured, simulated ?? null);
  const hasS11 = parameter(measured, 1, 1) !== null;
  const envelopes = hasS11 && !isUncorrected(measured) ? [uncertaintyBand(measured)] : [];
  const shown = [mask.length > 0 && 'the limits', envelopes.length > 0 && 'the analyser’s uncertainty'].filter(Boolean);
  const caption = `Reflection${simulated ? ', swept and simulated' : ''}${shown.length > 0 ? `, with ${shown.join(' and ')}` : ''}.`;
  return markup`
    ${hasS11 && figure(chartSvg({ kind: 's11', traces, mask, view, envelopes, height: 360 }), caption)}
    ${s21(measured) && figure(chartSvg({ kind: 's21', traces, mask, view, height: 320 }), 'Transmission.')}
    <h2>Figures</h2>
    ${table(headings, [...figureRows(...verdicts), ...bandRows(...verdicts)])}
    ${mask.length > 1 && table(['Margin of each limit', ...headings.slice(1)], limitRows(...verdicts))}
    ${comparison && comparison.dips.length > 0 && table(dipHeadings(comparison, headings), dipRows(comparison))}
    ${comparison && table(AGREEMENT_HEADINGS, agreementRows(comparison))}`;
}

function smithSection({ measured, simulated, diagnosis, figure }: Page): Html | false {
  const atEdge = diagnosis?.explained ? diagnosis.atBoardEdge : null;
  const traces = [atEdge ?? measured, simulated].flatMap((network, style) =>
    network?.hasPhase && parameter(network, 1, 1)
      ? { network: cropped(network, responseWindow(network)), style, isSimulation: style === 1 }
      : [],
  );
  const caption = `Reflection on the Smith chart, referred to 50 Ω${atEdge ? ' at the board’s edge' : ''}.`;
  return traces.length > 0 && figure(chartSvg({ kind: 'smith', traces, width: 520, height: 460 }), caption, 'smith');
}

function causeSection({ measured, simulated, mask, diagnosis, view, figure }: Page): Html | undefined {
  if (!diagnosis) return undefined;
  // The verdict above has given the shift.
  const findings = diagnosis.findings.filter(({ code }) => code !== 'sits');
  const texts = (kind: Parameters<typeof textsOf>[1]): string[] => textsOf(findings, kind);
  const cause = markup`<h2>Cause</h2>${paragraphs([texts('cause').join(' ')])}`;
  if (!diagnosis.explained) return markup`${cause}<ul>${texts('check').map((text) => markup`<li>${text}</li>`)}</ul>`;
  const { fitted, remedy } = diagnosis;
  const traces = [measured, simulated, fitted, remedy?.predicted].flatMap((network) => (network ? { network } : []));
  return markup`${cause}
    ${table(PARAMETER_HEADINGS, parameterRows(diagnosis))}
    ${paragraphs([SENTENCES.confirmation(diagnosis), ...texts('note')])}
    ${figure(chartSvg({ kind: 's11', traces, mask, view, height: 340 }), `The fitted board${remedy ? ', and the next board as predicted' : ''}.`)}
    <h2>Remedy</h2>
    ${paragraphs(texts('remedy'))}
    ${remedy && remedy.changes.length > 0 && table(CHANGE_HEADINGS, changeRows(remedy))}`;
}

function yieldSection({ measured, mask, diagnosis, yieldEstimate, view, figure }: Page): Html | undefined {
  if (!yieldEstimate) return undefined;
  const { envelope, boards, seed } = yieldEstimate;
  const chart = chartSvg({
    kind: 's11',
    traces: [{ network: measured }],
    envelopes: [envelope],
    mask,
    view,
    height: 300,
  });
  return markup`<h2>Yield</h2>
    <p>${textsOf(yieldFindings(yieldEstimate, measured, diagnosis), 'yield').join(' ')}</p>
    ${table(TOLERANCE_HEADINGS, toleranceRows(yieldEstimate))}
    ${figure(chart, `The sweep over the scatter of ${boards} simulated boards (seed ${seed}).`)}`;
}

function settingsSection({ measurement, simulated, solver, board, mask, figure }: Page): Html {
  const { directivity, tracking, sourceMatch } = RESIDUAL_ERRORS;
  const uncertainty = `assumed: directivity ${directivity}, tracking ${tracking}, source match ${sourceMatch}; plus twice the trace’s noise`;
  return markup`<h2>${board ? 'Board, instrument and solver' : 'Instrument and files'}</h2>
    ${board && [figure(boardSvg(board), 'The board from above, as drawn.', 'board'), table(null, boardRows(board))]}
    ${table(null, [...sweepRows(measurement), ['Uncertainty', isUncorrected(measurement.network) ? 'unknown' : uncertainty], ['Limits', describeMask(mask)]])}
    ${simulated && table(null, simulationRows(simulated, solver))}`;
}

const SECTIONS = [overlaySection, smithSection, causeSection, yieldSection, tasksSection, settingsSection];

/** The responses and the limits, as far as the sweep goes. A filter's stop band is part of its response. */
function viewOf(measured: Network, simulated: Network | undefined, mask: LimitMask, isFilter: boolean): Page['view'] {
  const span = spanOf(measured);
  if (isFilter || !parameter(measured, 1, 1)) return { x: [span.startHz, span.stopHz] };
  const inSpan = [measured, simulated].flatMap((network) => (network ? cropped(network, span) : []));
  const response = jointWindow(...inSpan.filter(({ hz }) => hz.length > 1));
  const edgesHz = [response, ...mask].flatMap(({ startHz, stopHz }) => [startHz, stopHz]);
  return { x: [Math.max(span.startHz, Math.min(...edgesHz)), Math.min(span.stopHz, Math.max(...edgesHz))] };
}

/** One HTML file with no scripts and nothing to fetch, laid out for A4. */
export function writeReport(content: ReportContent): string {
  const { mask } = content;
  const measured = renormalise(content.measurement.network);
  const simulated = content.simulated && renormalise(content.simulated);
  const comparison = simulated && compare(measured, simulated, mask, content);
  const verdicts = comparison ? [comparison.measured, comparison.simulated] : [judge(measured, mask, content)];
  const { outcome, sentence, filter, looksLike } = verdicts[0];
  let figures = 0;
  const page: Page = {
    ...content,
    measured,
    simulated,
    traces: [{ network: measured }, ...(simulated ? [{ network: simulated, isSimulation: true }] : [])],
    verdicts,
    comparison,
    view: viewOf(measured, simulated, mask, filter?.hasPassband ?? false),
    figure: (svg, caption, kind = '') =>
      markup`<figure class="${kind}">${new Html(svg)}<figcaption>Figure ${++figures}. ${caption}</figcaption></figure>`,
  };
  const isVirtual = measured.origin.kind === 'virtual';
  const title = `${content.board?.name ?? measured.origin.label}: ${isVirtual ? 'virtual sweep' : 'sweep'}${simulated ? ' against simulation' : ''}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(REPORT_STYLE)}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${isVirtual && markup`<p><span class="badge virtual">Virtual</span> This sweep comes from the virtual analyser. No real board was measured.</p>`}
<p><span class="badge ${outcome}">${OUTCOME_LABELS[outcome]}</span> ${unbroken(`${sentence} ${(!looksLike && comparison?.sentence) || ''}`)}</p>
${SECTIONS.map((section) => section(page))}
</main>
<footer>Written by Filtenna Bench on ${content.writtenAt.slice(0, 10)}.${comparison && ' FSV is Feature Selective Validation, after IEEE 1597.1, of the curves in dB.'}</footer>
</body>
</html>
`.markup;
}
