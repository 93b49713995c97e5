import type { Feature } from '../feature.js';
import { controlFor } from '../jobs/cancellation.js';
import {
  IMPORT_FORMULAS,
  IMPORT_WORKBOOK,
  WORKBOOK_CELLS,
  type ImportFormulasParams,
  type ImportWorkbookParams,
  type WorkbookParams,
} from '../protocol/importing.js';

export const importing: Feature = ({ connection, jobs }) => {
  connection.onRequest(IMPORT_FORMULAS, ({ text, dialect }: ImportFormulasParams, token) =>
    jobs.import({ kind: 'formulas', text, dialect }, controlFor(token).signal),
  );
  connection.onRequest(WORKBOOK_CELLS, ({ workbook }: WorkbookParams, token) =>
    jobs.import({ kind: 'cells', workbook }, controlFor(token).signal),
  );
  connection.onRequest(IMPORT_WORKBOOK, ({ workbook, inputs, outputs }: ImportWorkbookParams, token) =>
    jobs.import({ kind: 'workbook', workbook, inputs, outputs }, controlFor(token).signal),
  );
  return {};
};
