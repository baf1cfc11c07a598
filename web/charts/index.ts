export { ChartCard } from './chart-card.js';
export type { ChartConfig } from './chart.js';
export { withAlpha, type ChartTheme } from './theme.js';
export { timeAxis } from './time-axis.js';
