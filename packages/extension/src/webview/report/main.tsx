/** The page for a client with its working form: the panel's components, over an engine in the page. */
import { changesOnly, ReportForm } from '@formulascript/language/ide';
import type { Figures, PriceList } from '@formulascript/language/view';
import { render, type JSX } from 'preact';
import { Curve } from '../curve.js';
import { Form } from '../form.js';
import { Headline, OtherResults } from '../results.js';
import { RuledOut, Starts } from '../status.js';
import { RequestsContext, startStore, type PanelState, type Requests } from '../store.js';
import '../styles/report.css';
import { Effects, Findings, List, readReport, Section, Title, WhyThisPrice } from './sections.js';

type Axes = Pick<PriceList, 'down' | 'across'>;

/** The curve and the tables wait for a pause in a drag. */
const PAUSE_MS = 60;

const report = readReport();
const form = new ReportForm(report);
const root = document.body.appendChild(document.createElement('div'));
let axes: Axes = {};
let figures: Figures = report.figures;
let send: ReturnType<typeof changesOnly>;
let timer: ReturnType<typeof setTimeout> | undefined;
let redraw = (): void => undefined;

function refresh(): void {
  send({ ...form.results(), redrawing: true });
  clearTimeout(timer);
  timer = setTimeout(() => {
    figures = form.figures(axes);
    send({ drawing: form.curve(() => performance.now()), redrawing: false });
    redraw();
  }, PAUSE_MS);
}

function AxisPicker({ label, which, list }: { label: string; which: keyof Axes; list: PriceList }): JSX.Element {
  const choose = (key: string): void => {
    axes = { down: list.down, across: list.across ?? '', [which]: key };
    refresh();
  };
  return (
    <label>
      {label}{' '}
      <select value={list[which] ?? ''} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {which === 'across' && <option value="">Nothing</option>}
        {list.axes
          .filter(({ key }) => which === 'down' || key !== list.down)
          .map(({ key, label: name }) => (
            <option value={key}>{name}</option>
          ))}
      </select>
    </label>
  );
}

function Page(state: PanelState): JSX.Element | null {
  const { view } = state;
  const { status, results } = view;
  const picked = results.find((result) => result.picked);
  if (!status || !picked) return null;
  return (
    <main class={status.wrong ? 'outdated' : undefined}>
      <Title report={report} />
      <header class={status.ruledOut && 'ruled-out'}>
        <Headline result={{ ...picked, origin: undefined }} />
        <RuledOut status={status} />
      </header>
      <OtherResults results={results} />
      <div class="pair">
        <Section title="Try it">
          <p class="controls">
            <Starts status={status} scenarios={view.form.scenarios} />
          </p>
          <Form {...state} />
        </Section>
        <Curve view={view} result={picked} />
      </div>
      <div class="figures" aria-busy={view.redrawing}>
        <div class="pair">
          <WhyThisPrice {...figures} />
          <Effects {...figures} />
        </div>
        <List list={figures.list}>
          <AxisPicker label="Down" which="down" list={figures.list} />
          <AxisPicker label="Across" which="across" list={figures.list} />
        </List>
      </div>
      <Findings report={report} />
    </main>
  );
}

const unavailable = (): Promise<never> => Promise.reject(new Error('A page for review cannot change the calculator.'));

startStore(
  {
    connect(listener) {
      send = changesOnly(listener.update);
      refresh();
    },
    act(action) {
      form.act(action);
      return Promise.resolve().then(refresh);
    },
    reveal: unavailable,
    saveScenario: unavailable,
    change: unavailable,
    keep: () => undefined,
  },
  (state: PanelState, requests: Requests) => {
    redraw = () =>
      render(
        <RequestsContext.Provider value={requests}>
          <Page {...state} />
        </RequestsContext.Provider>,
        root,
      );
    redraw();
  },
);
