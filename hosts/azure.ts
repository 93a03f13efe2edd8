import { app } from '@azure/functions';
import { readSettings } from '../shared/core/settings.js';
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
