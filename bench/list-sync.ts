import { post, startApp } from '../test/support/server.js';
import { StandIn } from '../test/support/sharepoint/stand-in.js';
import { mustSucceed } from './app.js';
import { type Figure, ratioOf, timeOf } from './measure.js';
import { rows } from './tables.js';

const ROWS = 10_000;
const SINGLE_CALLS = 20;

export async function* listSync(): AsyncGenerator<Figure> {
  const sharePoint = await new StandIn().start();
  const app = await startApp(sharePoint.env);
  const items = rows(ROWS).map(({ Id, Name, Amount, Paid, Due }) => ({
    Sku: Id,
    Title: Name,
    Price: Amount,
    Passed: Paid,
    Visited: Due,
    Inspector: 'ann@example.com',
    Region: 'North',
  }));
  const sync = async (): Promise<{ time: number; calls: number }> => {
    sharePoint.calls = [];
    const time = await timeOf(() =>
      mustSucceed(post(app.origin, 'sharepoint/sync-list', { list: 'Products', key: 'Sku', items })),
    );
    return { time, calls: sharePoint.calls.length };
  };
  try {
    sharePoint.latencyMs = 150;
    const [first, second] = [await sync(), await sync()];
    const oneByOne = (await timeOf(() => addSingly(sharePoint))) * (ROWS / SINGLE_CALLS);
    yield {
      name: '10,000 new rows, calls to SharePoint',
      value: first.calls,
      atMost: 110,
      detail: '7 columns',
    };
    yield ratioOf('10,000 new rows, to one call a row', 0.01, first.time / 1000, oneByOne / 1000, 's');
    yield {
      name: '10,000 unchanged rows, calls to SharePoint',
      value: second.calls,
      atMost: 8,
      detail: '7 columns',
    };
  } finally {
    await app.stop();
    sharePoint.stop();
  }
}

async function addSingly(sharePoint: StandIn): Promise<void> {
  const list = sharePoint.site.lists.find(({ title }) => title === 'Requests');
  const url = `${sharePoint.origin}/sites/Field/_api/web/lists('${String(list?.id)}')/AddValidateUpdateItemUsingPath()`;
  const headers = { authorization: `Bearer ${sharePoint.issueToken()}` };
  const body = JSON.stringify({ formValues: [{ FieldName: 'Title', FieldValue: 'A' }] });
  for (let row = 0; row < SINGLE_CALLS; row++)
    await mustSucceed(fetch(url, { method: 'POST', headers, body }));
}
