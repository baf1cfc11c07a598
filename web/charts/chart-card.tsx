import { ChartLine, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, Card, Table } from '../ui/index.js';
import type { TableProps } from '../ui/table.js';
import { Chart, type ChartProps } from './chart.js';
import { useChartTheme, type ChartTheme } from './theme.js';

export interface LegendEntry {
  label: string;
  color: string;
  shape?: 'box' | 'line' | 'dashed' | 'band';
}

interface ChartCardProps<Row> extends Omit<ChartProps, 'label'> {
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
  const isEmpty = table.rows.length === 0 && Boolean(empty);
  const toggle = !isEmpty && (
    <Button
      variant="ghost"
      size="small"
      icon={asTable ? ChartLine : Table2}
      aria-label={`Show ${title} as a ${asTable ? 'chart' : 'table'}`}
      onClick={() => setAsTable(!asTable)}
    >
      {asTable ? 'Chart' : 'Table'}
    </Button>
  );
  const picture = (
    <>
      <Chart label={`${title}. ${question}`} {...chart} />
      {legend && <Legend entries={legend(theme)} />}
    </>
  );
  const content = asTable ? <Table caption={title} maxHeightPx={320} {...table} /> : picture;

  return (
    <Card
      title={title}
      subtitle={question}
      actions={
        <>
          {actions}
          {toggle}
        </>
      }
    >
      {isEmpty ? empty : content}
      {children}
    </Card>
  );
}
