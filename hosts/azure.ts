import { app } from '@azure/functions';
import { readSettings } from '../shared/core/settings.js';
import { Courier } from '../shared/services/events/courier.js';
import { openStore } from '../shared/services/events/open-store.js';
import { STORE_NAME } from '../shared/services/events/store.js';
import { routes } from './routes.js';

const settings = readSettings(process.env);

for (const { name, method, path, respond } of routes) {
  app.http(name, {
    route: path,
    methods: [method],
    authLevel: 'function',
    handler: (request, context) =>
      respond(
        {
          url: new URL(request.url),
          header: (header) => request.headers.get(header) ?? undefined,
          body: request.body ?? [],
        },
        { settings, log: (line) => context.log(line) },
      ),
  });
}

// Without a storage account the host would refuse this trigger, and the other functions must still run.
if (settings.storage) {
  const courier = new Courier({ settings });
  app.storageQueue('DeliverEvent', {
    queueName: STORE_NAME,
    connection: 'AzureWebJobsStorage',
    // The host has parsed a message that is JSON.
    handler: async (ticket, context) =>
      courier.deliver(
        await openStore(settings),
        typeof ticket === 'string' ? ticket : JSON.stringify(ticket),
        (line) => context.log(line),
      ),
  });
}
