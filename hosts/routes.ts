import { operations } from '../functions/index.js';
import type { Method } from '../shared/operation/define.js';
import { type IncomingRequest, jsonReply, type Reply } from '../shared/operation/http.js';
import { handle, type Host } from '../shared/operation/pipeline.js';

/** Something that both hosts serve under `/api/`. */
export interface Route {
  /** The function's name on Azure. */
  name: string;
  method: Method;
  path: string;
  respond: (request: IncomingRequest, host: Host) => Promise<Reply>;
}

const connectorDefinition: Route = {
  name: 'OpenApi',
  method: 'GET',
  path: 'openapi',
  async respond({ url }) {
    const { buildSwagger } = await import('../openapi/swagger.js');
    return jsonReply(200, buildSwagger(operations, { origin: url }));
  },
};

export const routes: Route[] = [
  ...operations.map((operation): Route => ({
    name: operation.id,
    method: operation.method,
    path: operation.route,
    respond: (request, host) => handle(operation, request, host),
  })),
  connectorDefinition,
];
