import type { ReactNode } from 'react';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Numbers go on the right. */
  align?: 'right' | 'center';
  hideOnPhone?: boolean;
  /** Keeps the header for screen readers only, as over a column of buttons. */
  hideHeader?: boolean;
}

export interface TableProps<Row> {
  /** Names the table for screen readers. */
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey?: (row: Row) => string | number;
  /** Shown instead of a table with no rows. */
  empty?: ReactNode;
  maxHeightPx?: number;
}

function cellProps<Row>({ align, hideOnPhone }: Column<Row>): object {
  return { 'data-align': align, className: hideOnPhone ? 'hide-on-phone' : undefined };
}

export function Table<Row>({
  caption,
  columns,
  rows,
  rowKey,
  empty,
  maxHeightPx,
}: TableProps<Row>): ReactNode {
  if (rows.length === 0 && empty) return empty;
  return (
    // It takes the focus so that the keyboard can scroll it.
    <div
      className="table-frame"
      role="group"
      aria-label={caption}
      tabIndex={0}
      style={{ maxHeight: maxHeightPx }}
    >
      <table className="table">
        <caption className="visually-hidden">{caption}</caption>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} scope="col" {...cellProps(column)}>
                {column.hideHeader ? <span className="visually-hidden">{column.header}</span> : column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr key={rowKey?.(row) ?? position}>
              {columns.map((column, index) => (
                <td key={index} {...cellProps(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
