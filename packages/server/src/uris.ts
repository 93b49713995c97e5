import { URI, Utils } from 'vscode-uri';

/** One spelling for each URI, as editors differ in what they escape and in the case of a drive letter. */
export function normalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function asFolder(uri: string): string {
  const normal = normalUri(uri);
  return normal.endsWith('/') ? normal : `${normal}/`;
}

export function splitUri(uri: string): { folder: string; file: string } {
  const parsed = URI.parse(uri);
  return { folder: asFolder(Utils.dirname(parsed).toString()), file: Utils.basename(parsed) };
}

export function uriIn(folder: string, file: string): string {
  return Utils.joinPath(URI.parse(folder), file).toString();
}

/** The last step of its path. */
export function nameInUri(uri: string): string {
  return Utils.basename(URI.parse(uri));
}
