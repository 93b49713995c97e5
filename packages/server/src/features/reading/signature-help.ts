import { signatureAt } from '@formulascript/language/ide';
import type { ParameterInformation } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { documentationOf } from '../../markup.js';

export const signatureHelp: Feature = ({ connection, workspace, client }) => {
  const abilities = client.capabilities.textDocument?.signatureHelp?.signatureInformation;

  connection.onSignatureHelp(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    const signature = at && signatureAt(at, position);
    if (!signature) return null;

    const { name, parts, docs } = signature;
    const parameters: ParameterInformation[] = [];
    let [start, active] = [name.length + 1, -1];
    for (const part of parts) {
      const end = start + part.label.length;
      if (part.active) active = parameters.length;
      const label: ParameterInformation['label'] = abilities?.parameterInformation?.labelOffsetSupport
        ? [start, end]
        : part.label;
      if (part.description !== undefined) parameters.push({ label, documentation: part.description });
      start = end + ', '.length;
    }
    const label = `${name}(${parts.map((part) => part.label).join(', ')})`;
    const documentation = documentationOf(docs, abilities?.documentationFormat);
    return {
      signatures: [{ label, parameters, documentation }],
      activeSignature: 0,
      activeParameter: active < 0 ? parameters.length : active,
    };
  });
  return { signatureHelpProvider: { triggerCharacters: ['(', ',', ';'], retriggerCharacters: [')'] } };
};
