import { extname, sep } from 'node:path';
import express, { type RequestHandler, Router } from 'express';
import { packagePath } from '../runtime/package-path.js';
import { takesGzip } from './compression.js';
import { Refusal } from './refusal.js';

const WEB_FOLDER = packagePath('dist/web');

/** The name of an asset changes with its content. */
const ASSETS = { root: `${WEB_FOLDER}${sep}assets`, immutable: true, maxAge: '1y' };
const PACKED_TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

/** The build puts a gzipped copy beside each script and style sheet. */
const sendPackedAsset: RequestHandler<{ name: string }> = ({ params: { name } }, response, next) => {
  const type = PACKED_TYPES[extname(name)];
  if (!type || !takesGzip(response)) return next();
  const headers = { 'Content-Type': `${type}; charset=utf-8`, 'Content-Encoding': 'gzip' };
  response.sendFile(`${name}.gz`, { ...ASSETS, headers, acceptRanges: false }, (error) => {
    if (!error || response.headersSent) return;
    response.removeHeader('Content-Encoding');
    next();
  });
};

/** Serves the built dashboard. Its pages hold no data, so they need no session. */
export function serveDashboard(): Router {
  const router = Router();
  router.get('/assets/:name', sendPackedAsset);
  router.use('/assets', express.static(ASSETS.root, ASSETS));
  router.use(express.static(WEB_FOLDER, { index: false, redirect: false }));
  router.use((request, response) => {
    // The dashboard routes its own pages, but a missing file must not be answered with one.
    const isPage = ['GET', 'HEAD'].includes(request.method) && !/\.\w+$/.test(request.path);
    if (!isPage) throw new Refusal(404, 'There is nothing at this address.');
    response.sendFile('index.html', { root: WEB_FOLDER, headers: { 'Cache-Control': 'no-cache' } });
  });
  return router;
}
