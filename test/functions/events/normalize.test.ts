import { expect, test } from 'vitest';
import { fails, ok } from '../../support/call.js';

const NOW = '2024-05-03T12:00:00Z';
const host = { now: () => Date.parse(NOW) };

// Each has the fields that its service documents.
const grid = {
  topic: '/subscriptions/{id}/storageAccounts/files',
  subject: '/blobs/a b.txt',
  eventType: 'Microsoft.Storage.BlobCreated',
  eventTime: '2017-06-26T18:41:00.9584103Z',
  id: 'g1',
  data: { api: 'PutBlob' },
  dataVersion: '2',
  metadataVersion: '1',
};
const audit = {
  CreationTime: '2024-05-03T11:30:00',
  Id: 'a1',
  Operation: 'FileUploaded',
  OrganizationId: 'org',
  RecordType: 6,
  UserType: 0,
  Workload: 'SharePoint',
  ObjectId: 'https://contoso.sharepoint.com/a.docx',
  UserId: 'ann@example.com',
};
const content = {
  tenantId: 'org',
  clientId: 'c',
  contentType: 'Audit.SharePoint',
  contentId: 'c$1',
  contentUri: 'https://manage.office.com/a',
  contentCreated: '2024-05-03T11:30:00.000Z',
  contentExpiration: '2024-05-10T11:30:00.000Z',
};
const graph = {
  id: 'x',
  subscriptionId: 's1',
  subscriptionExpirationDateTime: '2024-05-04T00:00:00.0000000+00:00',
  clientState: 'c',
  changeType: 'created',
  resource: 'users/1/messages/2',
  tenantId: 'org',
  resourceData: { id: '2' },
};
const lifecycle = { subscriptionId: 's1', tenantId: 'org', clientState: 'c', lifecycleEvent: 'missed' };
const list = {
  subscriptionId: 's2',
  clientState: null,
  expirationDateTime: '2024-10-30T00:00:00.0000000Z',
  resource: 'list-id',
  tenantId: 'org',
  siteUrl: '/sites/Field work',
  webId: 'w',
};
const cloud = {
  specversion: '1.0',
  id: 'c1',
  source: 'urn:shop',
  type: 'order',
  time: '2024-05-03T21:30:00+10:00',
  datacontenttype: 'image/png',
  data_base64: 'YQ==',
  attempt: 2,
};

test.each([
  [
    [grid],
    {
      id: 'g1',
      source: '/subscriptions/%7Bid%7D/storageAccounts/files',
      type: grid.eventType,
      time: grid.eventTime,
      subject: grid.subject,
      data: grid.data,
      dataversion: '2',
    },
  ],
  [
    [audit],
    {
      id: 'a1',
      type: 'Microsoft.Office365.SharePoint.FileUploaded',
      time: '2024-05-03T11:30:00Z',
      subject: audit.ObjectId,
      data: audit,
    },
  ],
  [
    { RecordType: 'SharePointFileOperation', AuditData: JSON.stringify(audit) },
    { id: 'a1', data: audit },
  ],
  [[content], { id: 'c$1', type: 'Microsoft.Office365.ContentAvailable', subject: 'Audit.SharePoint' }],
  [
    { value: [graph], validationTokens: [] },
    {
      type: 'Microsoft.Graph.created',
      source: '/graph/subscriptions/s1',
      subject: graph.resource,
      time: NOW,
      data: graph,
    },
  ],
  [{ value: [lifecycle] }, { type: 'Microsoft.Graph.missed' }],
  [
    JSON.stringify({ value: [list] }),
    {
      type: 'Microsoft.SharePoint.ListChanged',
      source: '/sharepoint/org/sites/Field%20work',
      subject: 'list-id',
    },
  ],
  [cloud, cloud],
])('%j becomes a valid CloudEvent', async (sent, expected) => {
  const { events, warnings } = await ok('events/normalize', { events: sent }, host);
  expect([events, warnings]).toMatchObject([[expected], undefined]);

  const [{ data, data_base64: bytes, ...attributes }] = events;
  expect(data === undefined || bytes === undefined).toBe(true);
  expect(attributes).toMatchObject({
    specversion: '1.0',
    id: expect.stringMatching(/./),
    source: expect.stringMatching(/^([\w.~:/?#@!$&'()*+,;=-]|%[\dA-F]{2})+$/),
    time: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/),
  });
  expect(
    Object.entries(attributes).filter(
      ([name, value]) => !/^[a-z\d]+$/.test(name) || value === '' || typeof value === 'object',
    ),
  ).toEqual([]);
  expect((await ok('events/normalize', { events })).events).toEqual(events);
  expect((await ok('events/normalize', { events: sent })).events[0].id).toBe(events[0].id);
});

test('an extension that CloudEvents forbids is mended or left out, with a warning', async () => {
  const { events, warnings } = await ok('events/normalize', {
    events: { ...cloud, 'Trace-Id': 1.5, more: {} },
  });
  expect([events, warnings.length]).toEqual([[{ ...cloud, traceid: '1.5' }], 2]);
});

test.each([
  [
    [grid, { Title: 'a' }],
    /Event 2: Its fields, "Title", are of no known shape. Send Event Grid events, Office 365/,
  ],
  [{ ...cloud, specversion: '0.3' }, /only 1.0/],
  [{ ...grid, eventTime: 'noon-ish' }, /not a date/],
])('refuses %j', (events, message) => fails('events/normalize', { events }, 400, message));
