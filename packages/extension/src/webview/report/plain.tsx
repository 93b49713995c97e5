/** The page for a client without a form, which has the figures for the samples and no engine. */
import { render } from 'preact';
import '../styles/report.css';
import { Effects, Findings, List, readReport, Title, WhyThisPrice } from './sections.js';

const report = readReport();
const { figures } = report;
render(
  <main>
    <Title report={report} />
    <p class="muted">{figures.price.label}, for the sample inputs</p>
    <p class="price">{figures.price.value}</p>
    <div class="pair">
      <WhyThisPrice {...figures} />
      <Effects {...figures} />
    </div>
    <List list={figures.list} />
    <Findings report={report} />
  </main>,
  document.body.appendChild(document.createElement('div')),
);
