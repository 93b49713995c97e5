import type { CurvePoint, Drawing, FindingView, ResultView, View } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { createPlot, endsOf, type Area, type Ends, type Plot } from './plot.js';
import { useRequests } from './store.js';

/** The pointer is drawn to a jump or a failure from this many pixels away. */
const SNAP = 5;
const GAPS_LISTED = 3;

const shareOf = (value: number, [from, to]: Ends): number => (value - from) / (to - from);
const percent = (share: number): string => `${Math.min(Math.max(share, 0), 1) * 100}%`;

export function Curve({ view, result }: { view: View; result: ResultView }): JSX.Element | null {
  const { act } = useRequests();
  const { chart, drawing, redrawing } = view;
  const axis = chart.axes.find(({ key }) => key === chart.axis);
  if (!axis) return null;
  const isCurrent = drawing?.axis === axis.key && drawing.result === result.name;
  const gaps = drawing?.extent ? drawing.gaps : [];
  return (
    <section aria-labelledby="curve" aria-busy={redrawing}>
      <div class="heading">
        <h2 id="curve">Curve</h2>
        <label class="muted against">
          <span>{result.label} against</span>
          <select
            class="quiet"
            value={axis.key}
            onChange={({ currentTarget }) => act({ kind: 'axis', key: currentTarget.value })}
          >
            {chart.axes.map(({ key, label }) => (
              <option value={key}>{label}</option>
            ))}
          </select>
        </label>
      </div>
      {!drawing && <div class="chart muted">{redrawing && 'Still being drawn.'}</div>}
      {drawing?.extent && <Chart view={view} drawing={drawing} label={axis.label} isCurrent={isCurrent} />}
      {drawing?.extent && drawing.published && (
        <p class="legend">
          <span class="published" /> As last published
        </p>
      )}
      {gaps.slice(0, GAPS_LISTED).map(({ fails, text }) => (
        <p class="legend">
          <span class={fails ? 'gap fails' : 'gap'} /> {text}
        </p>
      ))}
      {gaps.length > GAPS_LISTED && <p class="legend">and more, shaded above</p>}
      {drawing?.note && <p class="legend">{drawing.note}</p>}
    </section>
  );
}

/** The points on either side of a jump, and the ends of a gap. */
function landmarksOf({ points, gaps }: Drawing): CurvePoint[] {
  const ends = new Set(gaps.flatMap(({ from, to }) => [from, to]));
  return points.filter(({ jumps, x }, at) => jumps || points[at + 1]?.jumps || ends.has(x));
}

/** A finding may lie past the end of a guessed range, or be caught on its way to the result that is drawn. */
function liesOn({ points, gaps }: Drawing, { x, ifFails }: FindingView): boolean {
  if (x === undefined || x < (points[0]?.x ?? Infinity) || x > (points.at(-1)?.x ?? -Infinity)) return false;
  return !ifFails || gaps.some(({ from, to, fails }) => fails && from <= x && x <= to);
}

function nearest(points: readonly CurvePoint[], x: number): CurvePoint | undefined {
  return points.reduce(
    (best, point) => (best && Math.abs(best.x - x) <= Math.abs(point.x - x) ? best : point),
    points[0],
  );
}

function pointForKey(key: string, drawing: Drawing, x: number): CurvePoint | undefined {
  const { points } = drawing;
  if (key === 'Home' || key === 'End') return points.at(key === 'Home' ? 0 : -1);
  const stops = key.startsWith('Page') ? landmarksOf(drawing) : points;
  if (['ArrowRight', 'ArrowUp', 'PageUp'].includes(key)) return stops.find((point) => point.x > x) ?? points.at(-1);
  if (['ArrowLeft', 'ArrowDown', 'PageDown'].includes(key)) return stops.findLast((point) => point.x < x) ?? points[0];
  return undefined;
}

function Chart(props: { view: View; drawing: Drawing; label: string; isCurrent: boolean }): JSX.Element {
  const { act } = useRequests();
  const { view, drawing, label, isCurrent } = props;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot | undefined>(undefined);
  const [area, setArea] = useState<Area>();
  const [pointer, setPointer] = useState<number>();
  useLayoutEffect(() => {
    if (plot.current) plot.current.show(drawing);
    else plot.current = createPlot(holder.current as HTMLElement, drawing, setArea);
  }, [drawing]);
  useLayoutEffect(() => () => plot.current?.destroy(), []);

  const ends = endsOf(drawing);
  const width = ends.x[1] - ends.x[0];
  const pointAt = (share: number): CurvePoint | undefined => {
    const x = ends.x[0] + share * width;
    const landmark = nearest(landmarksOf(drawing), x);
    return landmark && Math.abs(landmark.x - x) <= (width * SNAP) / (area?.width ?? 1)
      ? landmark
      : nearest(drawing.points, x);
  };
  const choose = (point: CurvePoint | undefined): void =>
    point && act({ kind: 'set', key: drawing.axis, text: point.input, dragged: true });
  const onPointer = (event: PointerEvent): void => {
    const overlay = event.currentTarget as HTMLElement;
    const box = overlay.getBoundingClientRect();
    const share = (event.clientX - box.left) / box.width;
    setPointer(share);
    if (event.type === 'pointerdown' && event.button === 0) overlay.setPointerCapture(event.pointerId);
    if (overlay.hasPointerCapture(event.pointerId)) choose(pointAt(share));
  };
  const current = isCurrent ? view.chart.current : undefined;
  const hovered = pointer === undefined ? undefined : pointAt(pointer);
  const across = (x: number): string => percent(shareOf(x, ends.x));

  return (
    <div class="chart">
      <div ref={holder} class="canvas" aria-hidden="true" />
      <div
        class="overlay"
        style={Object.fromEntries(Object.entries(area ?? {}).map(([side, pixels]) => [side, `${pixels}px`]))}
        role="slider"
        tabIndex={0}
        aria-label={`Curve along ${label}`}
        aria-valuemin={ends.x[0]}
        aria-valuemax={ends.x[1]}
        aria-valuenow={current?.x ?? ends.x[0]}
        aria-valuetext={current && `${current.shown} gives ${current.result}`}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onPointerLeave={() => setPointer(undefined)}
        onKeyDown={(event) => {
          const point = pointForKey(event.key, drawing, current?.x ?? -Infinity);
          if (point) event.preventDefault();
          choose(point);
        }}
      >
        {drawing.published && <PublishedLine points={drawing.published} ends={ends} />}
        {drawing.gaps.map(({ from, to, fails }) => (
          <span
            class={fails ? 'gap fails' : 'gap'}
            style={{ left: across(from), width: percent((to - from) / width) }}
          />
        ))}
        {view.findings
          .filter((finding) => liesOn(drawing, finding))
          .map(({ x, message, severity, inputs, result }) =>
            isCurrent && inputs && x !== undefined ? (
              <span
                class={`flag ${severity}`}
                style={{ left: across(x) }}
                title={message}
                onPointerDown={(event) => event.stopPropagation()}
                onClick={() => act({ kind: 'inputs', uri: view.status?.uri ?? '', inputs, result })}
              />
            ) : null,
          )}
        {current && <Marker point={current} ends={ends} kind="current" hasTip={!hovered} />}
        {hovered && <Marker point={hovered} ends={ends} kind="hovered" hasTip />}
      </div>
    </div>
  );
}

function PublishedLine({
  points,
  ends,
}: {
  points: NonNullable<Drawing['published']>;
  ends: { x: Ends; y: Ends };
}): JSX.Element {
  const steps = points.map(({ x, y }, at) =>
    y === null
      ? ''
      : `${typeof points[at - 1]?.y === 'number' ? 'L' : 'M'}${shareOf(x, ends.x)} ${1 - shareOf(y, ends.y)}`,
  );
  return (
    <svg class="published" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      <path d={steps.join('')} />
    </svg>
  );
}

function Marker(props: {
  point: CurvePoint;
  ends: { x: Ends; y: Ends };
  kind: string;
  hasTip: boolean;
}): JSX.Element | null {
  const { point, ends, kind, hasTip } = props;
  const across = shareOf(point.x, ends.x);
  if (across < 0 || across > 1) return null;
  return (
    <>
      <span class={`marker ${kind}`} style={{ left: percent(across) }}>
        {point.y !== null && <span class="dot" style={{ bottom: percent(shareOf(point.y, ends.y)) }} />}
      </span>
      {/* Shifting the tip by the same share of its own width keeps it over the marker and inside the plot. */}
      {hasTip && (
        <span class="tip" style={{ left: percent(across), translate: `-${percent(across)}` }}>
          <span class="muted">At {point.shown}:</span> <strong>{point.result}</strong>
        </span>
      )}
    </>
  );
}
