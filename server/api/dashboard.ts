import { sep } from 'node:path';
import express, { Router } from 'express';
import { packagePath } from '../config/package-path.js';
import { Refusal } from './refusal.js';

const WEB_FOLDER = packagePath('dist/web');

/** Serves the built dashboard. Its pages hold no data, so they need no session. */
export function serveDashboard(): Router {
  const router = Router();
  // The name of an asset changes with its content.
  router.use('/assets', express.static(`${WEB_FOLDER}${sep}assets`, { immutable: true, maxAge: '1y' }));
  router.use(express.static(WEB_FOLDER, { index: false, redirect: false }));
  router.use((request, response) => {
    // The dashboard routes its own pages, but a missing file must not be answered with one.
    const isPage = ['GET', 'HEAD'].includes(request.method) && !/\.\w+$/.test(request.path);
    if (!isPage) throw new Refusal(404, 'There is nothing at this address.');
    response.sendFile('index.html', { root: WEB_FOLDER, headers: { 'Cache-Control': 'no-cache' } });
  });
  return router;
}
