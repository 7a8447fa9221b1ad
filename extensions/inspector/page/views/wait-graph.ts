// The picture of who waits for whom. An arrow points at the one who could end the wait.
import type { WaitEdge, Waits } from '../model/waits.js';
import { svg } from './dom.js';
import { laneName, MARKS } from './words.js';

const [WIDTH, HEIGHT, STEP_X, STEP_Y, MARGIN] = [148, 46, 252, 70, 22];
const LONGEST_NAME = 18;

const CAUSES: Record<WaitEdge['cause'], string> = {
  missing: 'state',
  unset: 'first state',
  pending: 'pending state',
  barrier: 'barrier',
  request: 'response',
};

type Point = readonly [x: number, y: number];

export function waitGraph(waits: Waits): SVGElement {
  const { columns, edges } = waits;
  const corners = new Map(
    columns.flatMap((names, column) =>
      names.map((name, row): [string, Point] => [name, [2 + column * STEP_X, MARGIN + row * STEP_Y]]),
    ),
  );
  const width = columns.length * STEP_X - 40;
  const height = Math.max(...columns.map(({ length }) => length)) * STEP_Y + 2 * MARGIN;
  const head = (id: string): SVGElement =>
    svg(
      'marker',
      {
        id,
        class: id,
        viewBox: '0 0 8 8',
        refX: 7,
        refY: 4,
        markerWidth: 6,
        markerHeight: 6,
        orient: 'auto',
      },
      svg('path', { d: 'M0 0L8 4L0 8z' }),
    );
  const label = edges.map(({ from, to }) => `${laneName(from)} waits for ${laneName(to)}`).join('; ');
  return svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label || 'Who is stuck' },
    head('wait'),
    head('cycle'),
    ...edges.map((edge) => arrow(edge, corners.get(edge.from) ?? [0, 0], corners.get(edge.to) ?? [0, 0])),
    ...[...corners].map(([name, corner]) => node(name, corner, waits)),
  );
}

function arrow({ cause, inCycle }: WaitEdge, from: Point, to: Point): SVGElement {
  const [start, first, second, end] = curve(from, to);
  const middle = (axis: 0 | 1): number => (start[axis] + 3 * first[axis] + 3 * second[axis] + end[axis]) / 8;
  const kind = inCycle ? 'cycle' : 'wait';
  const d = `M${start.join()}C${first.join()} ${second.join()} ${end.join()}`;
  const y = middle(1) + (to[0] < from[0] ? 14 : -6);
  return svg(
    'g',
    { class: `edge ${kind}` },
    svg('path', { d, 'marker-end': `url(#${kind})` }),
    svg('text', { x: middle(0), y }, (inCycle ? '↻ ' : '') + CAUSES[cause]),
  );
}

/** Straight on to a later column, under the boxes to an earlier one, and round the side within one. */
function curve([x1, y1]: Point, [x2, y2]: Point): [Point, Point, Point, Point] {
  const [right, half] = [x1 + WIDTH, HEIGHT / 2];
  if (x2 > x1)
    return [
      [right, y1 + half],
      [right + 50, y1 + half],
      [x2 - 50, y2 + half],
      [x2, y2 + half],
    ];
  if (x2 === x1)
    return [
      [right, y1 + 10],
      [right + 40, y1],
      [right + 40, y2 + HEIGHT],
      [right, y2 + HEIGHT - 10],
    ];
  const [a, b] = [x1 + 30, x2 + WIDTH - 30];
  return [
    [a, y1 + HEIGHT],
    [a - 20, y1 + HEIGHT + 26],
    [b + 20, y2 + HEIGHT + 26],
    [b, y2 + HEIGHT],
  ];
}

function node(name: string, [x, y]: Point, { stuck, edges, cycles }: Waits): SVGElement {
  const standing = stuck.find((one) => one.name === name);
  const isMissing = edges.some(({ to, cause }) => to === name && cause === 'missing');
  const kind = cycles.flat().includes(name) ? 'cycle' : standing ? 'stuck' : isMissing ? 'missing' : '';
  const mark = standing?.status === 'running' ? MARKS.running : MARKS.gated;
  const at = standing?.event ? ` at #${standing.event.number}` : '';
  const caption = standing
    ? `${mark} ${standing.status}${at}`
    : isMissing
      ? 'not registered'
      : 'yet to provide it';
  const title = laneName(name);
  return svg(
    'g',
    { class: `node ${kind}`, transform: `translate(${x} ${y})` },
    svg('title', {}, name),
    svg('rect', { width: WIDTH, height: HEIGHT, rx: 8 }),
    svg(
      'text',
      { x: WIDTH / 2, y: 19, class: 'name' },
      title.length > LONGEST_NAME ? `…${title.slice(1 - LONGEST_NAME)}` : title,
    ),
    svg('text', { x: WIDTH / 2, y: 36 }, caption),
  );
}
