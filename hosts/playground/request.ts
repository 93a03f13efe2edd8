import { type Action, KEY_HEADER } from './connector.js';
import { filledFields, kindOf, type PickedFile, type Values } from './values.js';

export interface Reply {
  text: string;
  body: { warnings?: string[]; error?: { message: string; field?: string } } & Record<string, unknown>;
}

export function pathOf(action: Action, values: Values): string {
  const query = filledFields(action, values).flatMap(([{ name }, value]) =>
    typeof value === 'string' ? [[name, value]] : [],
  );
  return `/api/${action.route}${action.method === 'GET' && query.length > 0 ? `?${new URLSearchParams(query).toString()}` : ''}`;
}

/** JSON that was typed goes in as it stands, since parsing it here would round long ids. */
export function bodyOf(
  action: Action,
  values: Values,
  contentOf = (file: PickedFile): string => file.fileContent,
): string {
  const entries = filledFields(action, values).map(([field, value]) => {
    if (typeof value === 'string')
      return [field.name, field.type !== 'string' && isJson(value) ? value : JSON.stringify(value)];
    const files = value.map((file) => ({ fileName: file.fileName, fileContent: contentOf(file) }));
    return [field.name, JSON.stringify(kindOf(field) === 'files' ? files : files[0]?.fileContent)];
  });
  return `{${entries.map(([name = '', json = '']) => `"${name}": ${json}`).join(', ')}}`;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export async function send(action: Action, values: Values): Promise<Reply> {
  try {
    const response = await fetch(pathOf(action, values), {
      method: action.method,
      headers: { ...KEY_HEADER, 'content-type': 'application/json' },
      body: action.method === 'GET' ? undefined : bodyOf(action, values),
    });
    const text = await response.text();
    // Where the browser tells how a number was written, all its digits are shown.
    const asWritten = (_name: string, value: unknown, context?: { source?: string }): unknown =>
      typeof value === 'number' ? (context?.source ?? value) : value;
    return { text, body: JSON.parse(text, asWritten) as Reply['body'] };
  } catch {
    return {
      text: '',
      body: { error: { message: 'The server did not answer. Check that "npm start" is still running.' } },
    };
  }
}

/** The field that a warning names in quotes. */
export function fieldOfWarning({ fields }: Action, warning: string): string | undefined {
  return fields.find(({ name }) => warning.includes(`"${name}"`))?.name;
}
