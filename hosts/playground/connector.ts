import type { Schema } from '../../shared/operation/schema.js';

export interface Field extends Schema {
  name: string;
  label: string;
  isRequired: boolean;
}

/** An operation as the connector describes it. */
export interface Action {
  id: string;
  route: string;
  method: string;
  family: string;
  summary: string;
  description: string;
  fields: Field[];
  output?: Schema;
  /** A flow subscribes to it, so there is nothing to run here. */
  isWebhook: boolean;
}

export interface Connector {
  description: string;
  families: { name: string; description: string }[];
  actions: Action[];
}

interface Described {
  operationId: string;
  summary: string;
  description: string;
  tags: [string];
  'x-ms-visibility'?: string;
  parameters: (Omit<Schema, 'required'> & {
    name: string;
    required: boolean;
    schema?: Schema;
    'x-example'?: unknown;
  })[];
  responses: Partial<Record<number, { schema?: Schema }>>;
}

interface Swagger {
  info: { description: string };
  tags: Connector['families'];
  paths: Record<string, Partial<Record<string, Described>>>;
}

/** With API_KEY set, the page is opened as /?code=<key>. */
export const KEY = new URLSearchParams(location.search).get('code');
export const KEY_HEADER: Record<string, string> = KEY === null ? {} : { 'x-functions-key': KEY };

export async function loadConnector(): Promise<Connector> {
  const response = await fetch('api/openapi', { headers: KEY_HEADER });
  if (!response.ok)
    throw new Error('This server has a key. Add it to the address of this page, as /?code=your-key.');
  const { info, tags, paths } = (await response.json()) as Swagger;
  const actions = Object.entries(paths).flatMap(([path, methods]) =>
    ['get', 'post'].flatMap((method) => {
      const described = methods[method];
      return described && described['x-ms-visibility'] !== 'internal'
        ? actionOf(path.slice(1), method, described)
        : [];
    }),
  );
  return { description: info.description, families: tags, actions };
}

function actionOf(route: string, method: string, described: Described): Action {
  const { operationId: id, summary, description, tags, parameters, responses } = described;
  const body = parameters.find(({ schema }) => schema)?.schema;
  const examples = (body?.example ?? {}) as Record<string, unknown>;
  const inputs = body
    ? Object.entries(body.properties ?? {}).map(([name, schema]) => ({
        ...schema,
        name,
        example: examples[name],
        isRequired: body.required?.includes(name) ?? false,
      }))
    : parameters.map(({ required, ...parameter }) => ({
        ...parameter,
        example: parameter['x-example'],
        isRequired: required,
      }));
  const fields = inputs
    .filter((input) => input['x-ms-visibility'] !== 'internal')
    .map((input) => ({ ...input, label: input['x-ms-summary'] ?? input.name }));
  const output = responses[200]?.schema;
  return {
    id,
    route,
    method: method.toUpperCase(),
    family: tags[0],
    summary,
    description,
    fields,
    output,
    isWebhook: !output,
  };
}
