import type { NegotiationStyle } from '../../server/model/monitor/media-types.js';

export { mediaLabel } from '../../server/model/wording/media-labels.js';

export const STYLE_LABELS: Record<NegotiationStyle, string> = {
  header: 'The Accept header',
  suffix: 'A suffix, such as .json',
  query: 'A query, such as ?format=json',
};
