import type { ScaleOptions } from 'chart.js';
import type { Span } from '../../server/model/time.js';

/** An x axis that runs over `span` and is labelled in `zone`. */
export function timeAxis(span: Span, zone: string): ScaleOptions<'time'> & { type: 'time' } {
  return {
    type: 'time',
    min: span.start,
    max: span.end,
    adapters: { date: { zone, locale: 'en-US' } },
    time: {
      minUnit: 'minute',
      tooltipFormat: 'd MMM yyyy, HH:mm',
      displayFormats: { minute: 'HH:mm', hour: 'HH:mm', day: 'd MMM', week: 'd MMM', month: 'MMM yyyy' },
    },
    grid: { display: false },
    ticks: { maxTicksLimit: 8 },
  };
}
