import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { latest, type Series, shown } from "./session.ts";

const HEIGHT = 130;

export function Plot({ name, series }: { name: string; series: Series }): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const { type, unit, times, values, points } = series;
  useLayoutEffect(() => {
    const element = parent.current as HTMLDivElement;
    // Read at each drawing, so that it follows the theme.
    const colour = (property: "color" | "borderTopColor" | "outlineColor") => () => getComputedStyle(element)[property];
    const axis = {
      stroke: colour("color"),
      grid: { stroke: colour("borderTopColor"), width: 1 },
      ticks: { show: false },
      font: "11px system-ui",
    };
    const clock = (_: uPlot, ticks: number[]) =>
      ticks.map((seconds) => new Date(seconds * 1000).toTimeString().slice(0, 8));
    const options: uPlot.Options = {
      width: element.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      axes: [
        { ...axis, size: 24, space: 80, incrs: [1, 2, 5, 10, 15, 30, 60, 300, 900, 3600], values: clock },
        { ...axis, size: 46 },
      ],
      series: [
        {},
        {
          stroke: colour("outlineColor"),
          width: 2,
          points: { show: () => values.length === 1 },
          paths: type.kind === "float" ? undefined : uPlot.paths.stepped?.({ align: 1 }),
        },
      ],
    };
    plot.current = new uPlot(options, [[], []], element);
    const observer = new ResizeObserver(() => plot.current?.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.current?.destroy();
    };
  }, []);
  const numbers = values
    .slice(-points)
    .map((datum) => (type.kind === "enumeration" ? type.values.indexOf(String(datum)) : Number(datum)));
  const finite = numbers.filter(Number.isFinite);
  useLayoutEffect(() =>
    plot.current?.setData([
      times.slice(-points).map((time) => time / 1000),
      numbers.map((number) => (Number.isFinite(number) ? number : null)),
    ]),
  );
  return (
    <figure class="card" aria-label={`Plot of ${name}`}>
      <figcaption class="row">
        <strong class="grow">{name}</strong>
        {finite.length > 0 && (
          <small>
            {shown(Math.min(...finite))} to {shown(Math.max(...finite))}
          </small>
        )}
        <code>
          {shown(latest(name))} {unit}
        </code>
      </figcaption>
      <div class="plot" ref={parent} />
    </figure>
  );
}
