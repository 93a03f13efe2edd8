import { badInput } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { findTimeZone } from '../../data/values/time-zone.js';
import { type Input, inputOf } from '../input.js';
import { readText, textAs } from './scalars.js';

export const timeZone = inputOf({
  // The designer asks for the choices, which would otherwise fill half of the connector's megabyte.
  schema: {
    type: 'string',
    'x-ms-dynamic-values': {
      operationId: 'ListTimeZones',
      'value-collection': 'timeZones',
      'value-path': 'name',
      'value-title': 'name',
      parameters: {},
    },
    'x-ms-dynamic-list': {
      operationId: 'ListTimeZones',
      itemsPath: 'timeZones',
      itemValuePath: 'name',
      itemTitlePath: 'name',
      parameters: {},
    },
  },
  read: (value, name) => findTimeZone(readText(value, name)),
});

/** A language and region. Intl would fall back to the server's own for one that it lacks, so that is refused. */
export function locale(description: string): Input<string | undefined> {
  return textAs('Locale', `${description} Such as en-US, en-AU or de-DE.`, (sent) => {
    const tag = sent.trim().replaceAll('_', '-');
    const [known] = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(tag)
      ? Intl.NumberFormat.supportedLocalesOf(tag)
      : [];
    if (known) return known;
    throw badInput(
      `${quote(sent)} is not a known locale. Use a language and a region, such as en-US, en-AU or de-DE.`,
    );
  })
    .optional()
    .advanced();
}
