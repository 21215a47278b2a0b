import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { TickTimeSample } from '../../src/view/state.js';
import { useSize } from '../size.js';
import { view } from '../store.js';
import { clock } from '../format.js';
import { Panel } from './panel.js';

const SHORTEST_SPAN_SECONDS = 30;
const AXIS = {
  stroke: '#97a5b2',
  font: '11px system-ui, sans-serif',
  grid: { stroke: '#26303a', width: 1 },
  ticks: { show: false },
  gap: 4,
};

const OPTIONS: Omit<uPlot.Options, 'width' | 'height'> = {
  legend: { show: false },
  cursor: { show: false },
  padding: [8, 16, 0, 0],
  scales: {
    x: { time: false, range: (_, from, to) => [from, Math.max(to, from + SHORTEST_SPAN_SECONDS)] },
    y: { range: (_, __, most) => [0, Math.max(1, most * 1.1)] },
  },
  axes: [
    { ...AXIS, size: 22, space: 60, values: (_, seconds) => seconds.map(clock) },
    { ...AXIS, size: 34, space: 22 },
  ],
  series: [
    {},
    { stroke: '#8bdc65', fill: '#8bdc6526', width: 1.5, points: { show: false } },
    { stroke: '#f0b650', width: 1, points: { show: false } },
  ],
};

function Plot({ load }: { readonly load: readonly TickTimeSample[] }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const size = useSize(element);
  useLayoutEffect(() => {
    plot.current = new uPlot({ ...OPTIONS, ...size }, [], element.current ?? undefined);
    return () => plot.current?.destroy();
  }, []);
  useLayoutEffect(() => plot.current?.setSize(size), [size]);
  useLayoutEffect(() => {
    const column = (index: 1 | 2): number[] => load.map((second) => second[index]);
    plot.current?.setData([load.map(([tick]) => tick / 20), column(1), column(2)]);
  }, [load]);
  return <div ref={element} class="plot" role="img" aria-label="Milliseconds a tick, of 50" />;
}

export function TickPlot(): VNode {
  const load = view.load.value;
  const [, mean, longest] = load.at(-1) ?? [];
  const tools = mean !== undefined && (
    <span class="number">
      <span class="mean">{mean.toFixed(1)}</span> mean ·{' '}
      <span class="longest">{longest?.toFixed(1)}</span> max ms
    </span>
  );
  return (
    <Panel title="Tick time" kind="ticks" tools={tools}>
      {load.length > 0 ? <Plot load={load} /> : <p class="empty">No tick has been timed yet.</p>}
    </Panel>
  );
}
