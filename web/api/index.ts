export { api, ApiError, apiResponse, apiUrl, onUnauthorized, withQuery } from './client.js';
export { LIVE_MS, queryClient, useAction, useApi, usePagedApi } from './queries.js';
