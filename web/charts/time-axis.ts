import type { ScaleOptions } from 'chart.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../../server/model/base/time.js';

/** Left to choose, Chart.js labels a month on a phone with nothing but its name. */
function tickUnit({ start, end }: Span): 'minute' | 'hour' | 'day' | 'month' {
  if (end - start > 100 * DAY_MS) return 'month';
  if (end - start > 2 * DAY_MS) return 'day';
  return end - start > 2 * HOUR_MS ? 'hour' : 'minute';
}

/** An x axis that runs over `span` and is labelled in `zone`. */
export function timeAxis(span: Span, zone: string): ScaleOptions<'time'> & { type: 'time' } {
  const unit = tickUnit(span);
  return {
    type: 'time',
    min: span.start,
    max: span.end,
    adapters: { date: { zone, locale: 'en-US' } },
    time: {
      unit,
      tooltipFormat: 'd MMM yyyy, HH:mm',
      displayFormats: { minute: 'HH:mm', hour: 'HH:mm', day: 'd MMM', month: 'MMM yyyy' },
    },
    grid: { display: false },
    afterBuildTicks: (axis) => {
      if (unit === 'minute') axis.ticks = axis.ticks.filter(({ value }) => value % (10 * MINUTE_MS) === 0);
    },
    ticks: { maxTicksLimit: 8 },
  };
}
