import type { Operation } from '../shared/operation/define.js';
import type { Schema } from '../shared/operation/schema.js';
import { family } from './families.js';
import { outputSchema, requestSchema } from './schemas.js';

const NOTICE = '<!-- Generated from the operations by `npm run openapi`. -->';
const MOST_CHOICES_SHOWN = 12;
const KINDS = {
  string: 'text',
  integer: 'whole number',
  number: 'number',
  boolean: 'yes/no',
  array: 'list',
  object: 'object',
};

export function referenceIndex(families: Map<string, Operation[]>): string {
  const rows = [...families].flatMap(([name, operations]) =>
    operations.map(
      ({ route, summary }) =>
        `| [\`${route}\`](${name}.md#${route.replace(/[/{}]/g, '')}) | ${escape(summary)} |`,
    ),
  );
  const intro = 'The [rules for every operation](../calling.md) apply to all of these.';
  return (
    [NOTICE, '# Operations', intro, ['| Route | What it does |', '|---|---|', ...rows].join('\n')].join(
      '\n\n',
    ) + '\n'
  );
}

export function referencePage(name: string, operations: Operation[]): string {
  const { title, description } = family(name);
  const intro = `${description} See also the [rules for every operation](../calling.md).`;
  return [NOTICE, `# ${title}`, intro, ...operations.flatMap(section)].join('\n\n') + '\n';
}

function section(operation: Operation): string[] {
  const { route, method, id, summary, description, example, bodyInput } = operation;
  const query = method === 'GET' ? new URLSearchParams(example as Record<string, string>).toString() : '';
  return [
    `## ${route}`,
    `**${escape(summary)}** (\`${id}\`). ${escape(description)}`,
    ...table('Input', requestSchema(operation)),
    ...(bodyInput
      ? [`The body may also be the file itself, or a multipart form. It then fills \`${bodyInput}\`.`]
      : []),
    ...table('Output', outputSchema(operation.notification ?? operation.output)),
    method !== 'POST'
      ? `\`\`\`http\n${method} /api/${route}${query && `?${query}`}\n\`\`\``
      : `\`\`\`http\nPOST /api/${route}\n\n${JSON.stringify(example, shortenFiles, 2)}\n\`\`\``,
  ];
}

function table(heading: 'Input' | 'Output', schema: Schema): string[] {
  const lines = rows(schema, '', heading === 'Input');
  return lines.length > 0 ? [[`| ${heading} | Kind | Meaning |`, '|---|---|---|', ...lines].join('\n')] : [];
}

function rows({ properties = {}, required = [] }: Schema, prefix: string, isInput: boolean): string[] {
  return Object.entries(properties).flatMap(([name, field]) => {
    const notes = [
      isInput && required.includes(name) && '**Required.**',
      escape(field.description ?? ''),
      field.enum &&
        field.enum.length <= MOST_CHOICES_SHOWN &&
        `One of ${field.enum.map((choice) => `\`${choice}\``).join(', ')}.`,
      field.default !== undefined && `Default: \`${JSON.stringify(field.default)}\`.`,
    ];
    const kind = field.format === 'byte' ? 'file' : field.type ? KINDS[field.type] : 'any';
    const row = `| \`${prefix}${name}\` | ${kind}${field['x-nullable'] ? ' or null' : ''} | ${notes.filter(Boolean).join(' ')} |`;
    return [row, ...rows(field.items ?? field, `${prefix}${name}${field.items ? '[]' : ''}.`, isInput)];
  });
}

function shortenFiles(_key: string, value: unknown): unknown {
  return typeof value === 'string' && /^[\w+/=]{400,}$/.test(value) ? `${value.slice(0, 12)}…` : value;
}

function escape(text: string): string {
  return text.replace(/[\\|<*$]/g, '\\$&');
}
