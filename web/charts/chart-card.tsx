import { ChartLine, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, Card, Table } from '../ui/index.js';
import type { TableProps } from '../ui/table.js';
import { Chart, type ChartProps } from './chart.js';
import { useChartTheme, type ChartTheme } from './theme.js';

const DEFAULT_HEIGHT_PX = 260;

interface LegendEntry {
  label: string;
  color: string;
  shape?: 'box' | 'line' | 'dashed' | 'band';
}

interface ChartCardProps<Row> extends Pick<ChartProps, 'config'> {
  heightPx?: number;
  title: string;
  /** The question that the chart answers. */
  question: string;
  /** The chart's numbers. */
  table: Pick<TableProps<Row>, 'columns' | 'rows'>;
  legend?: (theme: ChartTheme) => LegendEntry[];
  actions?: ReactNode;
  /** Shown instead of a chart whose table has no rows. */
  empty?: ReactNode;
  /** Goes under the chart. */
  children?: ReactNode;
}

function Legend({ entries }: { entries: LegendEntry[] }): ReactNode {
  return (
    <ul className="legend plain-list">
      {entries.map(({ label, color, shape }) => (
        <li key={label}>
          <span className="legend-mark" data-shape={shape} style={{ color }} />
          {label}
        </li>
      ))}
    </ul>
  );
}

export function ChartCard<Row>({
  title,
  question,
  table,
  legend,
  actions,
  empty,
  children,
  ...chart
}: ChartCardProps<Row>): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const theme = useChartTheme();
  const heightPx = chart.heightPx ?? DEFAULT_HEIGHT_PX;
  const isEmpty = table.rows.length === 0 && Boolean(empty);
  const content = asTable ? (
    <Table caption={title} maxHeightPx={Math.max(heightPx, DEFAULT_HEIGHT_PX)} {...table} />
  ) : (
    <Chart label={`${title}. ${question}`} config={chart.config} heightPx={heightPx} />
  );
  const footer = (
    <div className="chart-footer">
      {legend && !asTable && <Legend entries={legend(theme)} />}
      <Button
        variant="ghost"
        size="small"
        icon={asTable ? ChartLine : Table2}
        aria-label={`Show ${title} as a ${asTable ? 'chart' : 'table'}`}
        onClick={() => setAsTable(!asTable)}
      >
        {asTable ? 'Chart' : 'Table'}
      </Button>
    </div>
  );

  return (
    <Card title={title} subtitle={question} actions={actions}>
      {isEmpty ? empty : content}
      {!isEmpty && footer}
      {children}
    </Card>
  );
}
