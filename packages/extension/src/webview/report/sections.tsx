/** The parts of the page for a client that need no engine. */
import type { Figures, PricePart, PriceList, Report } from '@formulascript/language/view';
import type { ComponentChildren, JSX } from 'preact';

export function readReport(): Report {
  const report: Report = JSON.parse(document.getElementById('report')?.textContent ?? '');
  document.title = report.title;
  return report;
}

export function Section({
  title,
  id,
  children,
}: {
  title: string;
  id?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section id={id} aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Title({ report: { title, date, check, changes } }: { report: Report }): JSX.Element {
  return (
    <div class="title">
      <h1>{title}</h1>
      <p class="muted">
        Prices for review, {date}
        {changes && (
          <span class="jump">
            {' '}
            · <a href="#changes">What has changed</a>
          </span>
        )}
      </p>
      {check.outcome === 'failed' && <p class="verdict failed">{check.verdict} What was checked is at the end.</p>}
    </div>
  );
}

function Parts({ parts }: { parts: readonly PricePart[] }): JSX.Element | null {
  if (parts.length === 0) return null;
  return (
    <ul class="parts">
      {parts.map((part) => (
        <li>
          <p>
            <span>{part.label}</span> <span class="amount">{part.value}</span>
          </p>
          <Parts parts={part.parts} />
        </li>
      ))}
    </ul>
  );
}

export function WhyThisPrice({ price }: Pick<Figures, 'price'>): JSX.Element {
  return (
    <Section title="Why this price">
      <Parts parts={[price]} />
    </Section>
  );
}

/** A wide one scrolls on a phone, and so has to take the focus. */
function Table({
  name,
  rows: [header = [], ...rows],
  amounts,
}: {
  name: string;
  rows: PriceList['rows'];
  amounts: (column: number) => boolean;
}): JSX.Element {
  const kind = (column: number): string | undefined => (amounts(column) ? 'amount' : undefined);
  return (
    <div class="scrolls" role="group" aria-label={name} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {header.map((cell, column) => (
              <th scope="col" class={kind(column)}>
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, column) => (
                <td class={kind(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Effects({ price, effects }: Figures): JSX.Element | null {
  const rows = effects.flatMap(({ label, current, others }) =>
    others.map(({ value, result, difference }, at) => [
      at === 0 ? `${label} (now ${current})` : '',
      value,
      result,
      difference,
    ]),
  );
  if (rows.length === 0) return null;
  return (
    <Section title="What each input does">
      <Table
        name="Inputs"
        rows={[['Input', 'If it were', price.label, 'Change'], ...rows]}
        amounts={(column) => column > 1}
      />
    </Section>
  );
}

/** `children` are the controls that choose its inputs. */
export function List({ list, children }: { list: PriceList; children?: ComponentChildren }): JSX.Element | null {
  if (list.rows.length === 0) return null;
  return (
    <Section title="Price list">
      <p class="controls">
        {children}
        <a
          download="price-list.csv"
          href={`data:text/csv;charset=utf-8,${encodeURIComponent(list.csv.replace(/\p{Cs}/gu, '\ufffd'))}`}
        >
          Download as CSV
        </a>
      </p>
      <Table name="Prices" rows={list.rows} amounts={(column) => column > 0} />
      <p class="muted">All other inputs are as above.</p>
    </Section>
  );
}

export function Findings({ report }: { report: Report }): JSX.Element {
  const { scenarios, check, changes } = report;
  const list = (items: readonly string[]): JSX.Element => (
    <ul class="points">
      {items.map((item) => (
        <li>{item}</li>
      ))}
    </ul>
  );
  return (
    <>
      {changes && (
        <Section title="What has changed" id="changes">
          {changes.outputs.map(({ name, lines: sentences }) => (
            <>
              <h3>{name}</h3>
              {list(sentences)}
            </>
          ))}
          {changes.edits.length > 0 && (
            <>
              <h3>What was edited</h3>
              {list(changes.edits.map(({ description, effect = '' }) => `${description} ${effect}`))}
            </>
          )}
          {[...changes.notes, changes.conclusion].map((note) => (
            <p class="muted">{note}</p>
          ))}
        </Section>
      )}
      {scenarios.length > 0 && (
        <Section title="Scenarios">
          <ul class="parts scenarios">
            {scenarios.map(({ name, inputs, result, state }) => (
              <li>
                <p>
                  <strong>{name}</strong> <span class="amount">{result}</span>
                </p>
                <p class="muted">
                  <span>{inputs}</span> <span class="amount">{state}</span>
                </p>
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Section title="What was checked">
        <p class={`verdict ${check.outcome}`}>{check.verdict}</p>
        {check.sections.map(({ heading, items }) => (
          <>
            <h3>{heading}</h3>
            {list(items)}
          </>
        ))}
      </Section>
      <p class="muted footnote">
        Made with FormulaScript, which is independent of ConvertCalculator and Ragic. It calculates in exact decimals,
        and the live form may round differently.
      </p>
    </>
  );
}
