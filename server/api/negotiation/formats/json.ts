import type { Format } from '../format.js';

export const json: Format = {
  name: 'json',
  suffix: '.json',
  types: ['application/json'],
  render: ({ body }) => JSON.stringify(body),
};
