import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom';
import { beforeAll, expect, test } from 'vitest';
import { startApi, type TestApi } from '../../support/api.js';
import { seedCheck, seedIntervals } from '../../support/records.js';
import { addService, NOW, postNotice } from './support.js';

const MARKUP = '<img src=x onerror=alert(1)> ]]> & \uffff';
let api: TestApi;

beforeAll(async () => {
  api = await startApi({ at: NOW });
  const maintenance = [
    { cron: '0 3 * * 0', duration: '1h' },
    { from: '2026-06-24T23:00', to: '2026-08-01T00:00' },
  ];
  await addService(api, 'shop', {
    public: true,
    sla: { target: 99.9, timezone: 'Europe/Berlin', maintenance },
  });
  await addService(api, 'payroll', {
    sla: { target: 99, maintenance: [{ from: '2026-06-25T00:00', to: '2026-06-26T00:00' }] },
  });
});

const publicTexts = async () =>
  (
    await Promise.all(
      ['/api/v1/status/page', '/api/v1/status/notices', '/status/feed.atom'].map((path) =>
        api.anonymous.get(path),
      ),
    )
  )
    .map(({ text }) => text)
    .join();

test('a notice keeps its updates, names no private service or author, and stays once it is resolved', async () => {
  const { id } = (await postNotice(api, ['shop', 'payroll'])).body;
  await api.editor.post(`/api/v1/notices/${id}/updates`, { state: 'resolved', text: 'It is over.' });
  expect((await api.anonymous.get('/api/v1/status/page')).body.notices).toMatchObject([
    {
      state: 'resolved',
      services: [{ key: 'shop' }],
      updates: [{ text: 'It is over.' }, { state: 'investigating' }],
    },
  ]);
  expect(await publicTexts()).not.toMatch(/payroll|Editor|inner-/);
  await api.editor.delete(`/api/v1/notices/${id}`);
  expect((await api.anonymous.get(`/api/v1/status/notices/${id}`)).status).toBe(404);
});

test('a notice about a private service stays private, even once that service is public', async () => {
  await addService(api, 'later');
  const { id } = (await postNotice(api, ['later'], { title: 'Hush' })).body;
  const { body, headers } = await api.admin.get('/api/v1/services/later/settings');
  await api.admin.put(
    '/api/v1/services/later/settings',
    { ...body, public: true },
    { 'if-match': headers.get('etag')! },
  );
  expect((await api.anonymous.get('/badges/later/status.svg')).status).toBe(200);
  expect(await publicTexts()).not.toContain('Hush');
  expect((await api.anonymous.get(`/api/v1/status/notices/${id}`)).status).toBe(404);
  expect((await api.viewer.get('/api/v1/notices?open=true')).body.notices).toMatchObject([
    { id, public: false },
  ]);
});

test('the feed is well-formed, keeps markup as text, and has an entry for each update and window', async () => {
  await api.admin.put('/api/v1/status-page/settings', { name: MARKUP });
  await postNotice(api, [], { title: MARKUP, text: MARKUP });
  const { text, type } = await api.anonymous.get('/status/feed.atom');
  const feed = new DOMParser({
    onError: (level) => level !== 'warning' && onWarningStopParsing(),
  }).parseFromString(text, 'text/xml');
  const all = (name: string) =>
    [...feed.getElementsByTagNameNS('http://www.w3.org/2005/Atom', name)].map(
      ({ textContent }) => textContent,
    );
  expect(type).toBe('application/atom+xml');
  expect(all('img')).toEqual([]);
  expect(all('content')).toEqual([
    MARKUP.replace('\uffff', '\ufffd'),
    'shop may be unavailable from 24 Jun 2026, 23:00 to 1 Aug 2026, 00:00, Europe/Berlin.',
    'shop may be unavailable from 21 Jun 2026, 03:00 to 04:00, Europe/Berlin.',
    'shop may be unavailable from 14 Jun 2026, 03:00 to 04:00, Europe/Berlin.',
  ]);
  expect(new Set(all('id')).size).toBe(5);
});

test('maintenance shows if it begins within 14 days, with its true end', async () => {
  const windowsOf = async (key: string) =>
    (await api.viewer.get(`/api/v1/services/${key}/maintenance`)).body.maintenance;
  expect((await windowsOf('shop')).at(-1)).toEqual({
    start: '2026-06-24T21:00:00.000Z',
    end: '2026-07-31T22:00:00.000Z',
  });
  expect(await windowsOf('payroll')).toEqual([]);
});

test.each([
  'javascript:alert(1)',
  'example.com',
  'https://user:secret@example.com',
  'https://example.com/\0',
])('%j is no link for the page', async (link) => {
  expect((await api.admin.put('/api/v1/status-page/settings', { link })).status).toBe(422);
});

test.each([
  { services: ['nothing'] },
  { title: 'Two\r\nBcc: lines' },
  { text: ' ' },
  { text: 'a'.repeat(4001) },
])('a bad field of a notice is named (%#)', async (fields) => {
  expect((await postNotice(api, [], fields)).body.errors[0].path[0]).toBe(Object.keys(fields)[0]);
});

test('a percentage shows only after a day of observation, of which unknown time is no part', async () => {
  const monitorId = await seedIntervals(api.context, 'shop', [
    { status: 'down', start: '2026-06-08T00:00Z', end: '2026-06-08T06:00Z' },
    { status: 'unknown', start: '2026-06-08T06:00Z', end: '2026-06-10T07:00Z' },
    { status: 'up', start: '2026-06-10T07:00Z' },
  ]);
  async function figureAt(time: string) {
    api.clock.set(time);
    await seedCheck(api.context, monitorId);
    return (await api.anonymous.get('/api/v1/status')).body.services.find(({ key }: any) => key === 'shop')
      .periods[0];
  }
  expect(await figureAt('2026-06-11T00:59Z')).toMatchObject({
    availability: null,
    availabilityText: 'too early',
  });
  expect((await api.anonymous.get('/badges/shop/availability.svg')).text).toContain('>too early<');
  expect(await figureAt('2026-06-11T01:00Z')).toMatchObject({ availability: 75 });
});
