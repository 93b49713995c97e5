// Draws the extension's icon from its SVG, since the marketplace takes only a PNG. Run it after changing the SVG.
import { readFileSync } from 'node:fs';
import { launchChromium } from '../test/editor/harness/chromium.mjs';
import { inRepository } from './tools.mjs';

const icon = inRepository('packages/extension/images/icon');
const { page, close } = await launchChromium();
await page.setViewportSize({ width: 256, height: 256 });
await page.setContent(`<body style="margin: 0">${readFileSync(`${icon}.svg`, 'utf8')}</body>`);
await page.screenshot({ path: `${icon}.png`, omitBackground: true });
await close();
