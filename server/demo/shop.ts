// The little shop that the demo checks. It listens on loopback only.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express, { type Express, type Request, type Response } from 'express';
import type { ShopFault } from '../model/api/demo.js';
import { FRAGILE_LOCATION } from './agents.js';

const PRODUCTS = [
  { name: 'Green tea', stock: 12 },
  { name: 'Rooibos', stock: 7 },
];

export const ERROR_PAGE = '<!doctype html><title>Error</title><h1>Something went wrong</h1>';

export interface Shop {
  origin: string;
  fault: ShopFault;
  close(): void;
}

function sendProducts(response: Response, isXmlBroken: boolean): void {
  const xml = PRODUCTS.map(({ name, stock }) => `<product name="${name}" stock="${stock}"/>`).join('');
  const csv = PRODUCTS.map(({ name, stock }) => `${name},${stock}\n`).join('');
  response.format({
    json: () => response.json({ products: PRODUCTS }),
    // An error page with status 200 is the failure that a plain uptime monitor misses.
    xml: () =>
      isXmlBroken ? response.type('html').send(ERROR_PAGE) : response.send(`<products>${xml}</products>`),
    csv: () => response.send(`name,stock\n${csv}`),
    default: () => response.sendStatus(406),
  });
}

function sendPage(request: Request, response: Response): void {
  const language = request.acceptsLanguages('en', 'de') || 'en';
  response
    .set('Content-Language', language)
    .send(`<!doctype html><h1>${language === 'de' ? 'Teeladen' : 'Tea shop'}</h1>`);
}

function shopApp(faultNow: () => ShopFault): Express {
  return express()
    .use('/shop', (_request, response, next) =>
      faultNow() === 'all' ? response.status(503).send(ERROR_PAGE) : next(),
    )
    .use('/shop', (request, _response, next) =>
      faultNow() === 'route' && request.get('X-Nines-Location') === FRAGILE_LOCATION
        ? request.socket.destroy()
        : next(),
    )
    .get('/shop/products', (_request, response) => sendProducts(response, faultNow() === 'xml'))
    .get('/:area/api', (_request, response) => sendProducts(response, false))
    .get('/:area/health', (_request, response) =>
      response.type('application/health+json').send('{"status":"pass"}'),
    )
    .get('/:area', sendPage);
}

export async function openShop(): Promise<Shop> {
  const server = shopApp(() => shop.fault).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const shop: Shop = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    fault: 'none',
    close: () => server.close().closeAllConnections(),
  };
  return shop;
}
