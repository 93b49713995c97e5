/** Draws the axes and the line on a canvas. Whatever moves with the pointer or the inputs lies over it as elements. */
import type { Drawing } from '@formulascript/language/view';
import uPlot from 'uplot';

export type Ends = readonly [number, number];

/** Where the area between the axes lies in the canvas, in CSS pixels. */
export type Area = Readonly<Record<'left' | 'top' | 'width' | 'height', number>>;

export interface Plot {
  show(drawing: Drawing): void;
  destroy(): void;
}

const DAY_MS = 86_400_000;
const DAY_ZERO_MS = Date.UTC(1899, 11, 30);
const plain = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 6 });
const scientific = new Intl.NumberFormat('en-US', { notation: 'scientific' });

export function endsOf({ points, extent = [0, 1], scale }: Drawing): { x: Ends; y: Ends } {
  const [first = 0, last = 0] = [points[0]?.x, points.at(-1)?.x];
  const [low, high] = scale === 'boolean' ? [0, 1] : extent;
  const margin = (high - low || (scale === 'date' ? 10 : Math.abs(high)) || 1) * 0.08;
  // A price that comes near zero is drawn from zero, so that heights can be compared.
  const fromZero = scale === 'number' && low >= 0 && high > 0 && low < high / 2;
  return { x: first < last ? [first, last] : [first - 1, first + 1], y: [fromZero ? 0 : low - margin, high + margin] };
}

/** The line stays level up to a jump, and then goes straight up or down. */
function cornersOf({ points }: Drawing): uPlot.AlignedData {
  const corners = points.flatMap((point, at) =>
    point.jumps ? [{ x: point.x, y: points[at - 1]?.y ?? null }, point] : [point],
  );
  return [corners.map(({ x }) => x), corners.map(({ y }) => y)];
}

const dashOf = ({ rough }: Drawing): number[] => (rough ? [6 * uPlot.pxRatio, 4 * uPlot.pxRatio] : []);

function numberTick(value: number): string {
  const size = Math.abs(value);
  return (size >= 1e15 || (size > 0 && size < 1e-6) ? scientific : size >= 1e6 ? compact : plain).format(value);
}

function heightTick({ scale, prefix }: Drawing, value: number): string {
  if (scale === 'number') return `${value < 0 ? '-' : ''}${prefix}${numberTick(Math.abs(value))}`;
  if (!Number.isInteger(value)) return '';
  return scale === 'date' ? new Date(DAY_ZERO_MS + value * DAY_MS).toISOString().slice(0, 10) : String(value === 1);
}

/** A value between two that cannot be drawn has no line to show it. */
function lonePoints({ data }: uPlot): number[] {
  const heights = [...(data[1] ?? [])];
  const isDrawn = (at: number): boolean => typeof heights[at] === 'number';
  return heights.flatMap((_, at) => (isDrawn(at) && !isDrawn(at - 1) && !isDrawn(at + 1) ? [at] : []));
}

export function createPlot(holder: HTMLElement, first: Drawing, onLayout: (area: Area) => void): Plot {
  let drawing = first;
  const colour = (name: string) => (): string => getComputedStyle(holder).getPropertyValue(name);
  const size = (): { width: number; height: number } => ({ width: holder.clientWidth, height: holder.clientHeight });
  const axis: uPlot.Axis = {
    stroke: colour('--muted'),
    font: `11px ${getComputedStyle(holder).fontFamily}`,
    grid: { stroke: colour('--grid'), width: 1 },
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      ...size(),
      padding: [32, 18, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: () => [...endsOf(drawing).x] }, y: { range: () => [...endsOf(drawing).y] } },
      axes: [
        { ...axis, size: 24, space: 70, grid: { show: false }, values: (_, ticks) => ticks.map(numberTick) },
        {
          ...axis,
          space: 26,
          values: (_, ticks) => ticks.map((tick) => heightTick(drawing, tick)),
          size: (_, labels) => 14 + 7 * Math.max(3, ...(labels ?? []).map(({ length }) => length)),
        },
      ],
      series: [
        {},
        {
          stroke: colour('--accent'),
          width: 2,
          dash: dashOf(first),
          pxAlign: false,
          fill: colour('--under-curve'),
          points: { show: false, filter: lonePoints, size: 5, fill: colour('--accent') },
        },
      ],
      hooks: {
        draw: [
          ({ bbox: { left, top, width, height } }) => {
            const ratio = uPlot.pxRatio;
            onLayout({ left: left / ratio, top: top / ratio, width: width / ratio, height: height / ratio });
          },
        ],
      },
    },
    cornersOf(first),
    holder,
  );

  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(holder);
  // The editor writes a theme's colours into the style of the page.
  const theming = new MutationObserver(() => plot.redraw());
  // Those of the page for a client follow the system's, but are light on paper.
  const dark = matchMedia('screen and (prefers-color-scheme: dark)');
  dark.onchange = () => plot.redraw();
  theming.observe(document.documentElement, { attributeFilter: ['style'] });
  return {
    show(next) {
      drawing = next;
      (plot.series[1] as uPlot.Series).dash = dashOf(next);
      plot.setData(cornersOf(next));
    },
    destroy() {
      resizing.disconnect();
      theming.disconnect();
      dark.onchange = null;
      plot.destroy();
    },
  };
}
