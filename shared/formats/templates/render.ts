import { Liquid, type Template } from 'liquidjs';
import { badInput, OperationError } from '../../core/errors.js';
import { checkReplyBytes } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { listing, suggestion } from '../../core/wording.js';
import { isRecord, type JsonRecord } from '../../data/json/value.js';
import { foldName } from '../../data/records/names.js';
import { DEFAULT_LOCALE } from '../../data/values/formats.js';
import { TimeZone } from '../../data/values/time-zone.js';
import { explainFault } from './faults.js';
import { printed } from './filter.js';
import { registerFilters } from './filters.js';
import { finish, type Format } from './markup.js';
import { operatorsFor } from './operators.js';
import { adoptData, Scope } from './scope.js';
import { prepareSource } from './source.js';
import { registerTags } from './tags.js';
import { TemplateValues } from './values.js';

export interface RenderJob {
  template: string;
  data?: JsonRecord;
  items?: unknown[];
  format: Format;
  strict: boolean;
  locale?: string;
  /** An IANA name. */
  timeZone: string;
  now: number;
}

export interface Rendered {
  /** One for each item, or a single one when there are no items. */
  texts: string[];
  missing: string[];
}

/** Runs in the sandbox. */
export function renderTemplate(job: RenderJob, warn: Warn): Rendered {
  const { template, format, strict } = job;
  const liquid = createLiquid(job, warn);
  const explained = (error: unknown): unknown =>
    explainFault(error, template, { filters: Object.keys(liquid.filters), tags: Object.keys(liquid.tags) });

  const keys = new Set<string>();
  const data = adoptData(job.data ?? {}, keys) as JsonRecord;
  const items = job.items?.map((item) => adoptData(item, keys));
  let parsed: Template[];
  try {
    parsed = liquid.parse(prepareSource(template, keys));
  } catch (error) {
    throw explained(error);
  }

  const missing = new Set<string>();
  let size = 0;
  const texts = (items ?? [{}]).map((item, index) => {
    try {
      const scope = new Scope(
        items ? withItem(data, item) : data,
        liquid.options,
        { sync: true },
        { liquid },
      );
      const text = finish(liquid.renderSync(parsed, scope) as string, format);
      checkReplyBytes((size += text.length), 'Render fewer items at a time.');
      if (strict && scope.missing.length > 0) throw missingNames(scope.missing, keys);
      for (const name of scope.missing) missing.add(name);
      if (format === 'json') warnIfInvalid(text, warn);
      return text;
    } catch (error) {
      const fault = explained(error);
      throw items && fault instanceof OperationError ? fault.at(`Item ${index + 1}`) : fault;
    }
  });
  return { texts, missing: [...missing] };
}

function createLiquid({ data, items, format, locale, timeZone, now }: RenderJob, warn: Warn): Liquid {
  const values = new TemplateValues([data, items], { locale, now, warn, timeZone: new TimeZone(timeZone) });
  const liquid = new Liquid({
    templates: {},
    strictFilters: true,
    ownPropertyOnly: true,
    locale: locale ?? DEFAULT_LOCALE,
    outputEscape: printed,
    operators: operatorsFor(values),
  });
  registerTags(liquid, values);
  registerFilters(liquid, format, values);
  return liquid;
}

/** An item's fields win over the data's, in any letter case. The item itself is `item`. */
function withItem(data: JsonRecord, item: unknown): JsonRecord {
  const fields = isRecord(item) ? item : {};
  const hidden = new Set(Object.keys(fields).map(foldName));
  const shared = Object.entries({ item, ...data }).filter(([key]) => !hidden.has(foldName(key)));
  return { ...Object.fromEntries(shared), ...fields };
}

function missingNames(names: string[], keys: Set<string>): OperationError {
  const wanted = names[0]?.replace(/.*\./, '') ?? '';
  const nearest = suggestion(
    wanted,
    [...keys].filter((key) => key.toLowerCase() !== wanted.toLowerCase()),
  );
  return badInput(
    `The data has no value for ${listing(names)}.${nearest} Add the value, use the default filter, or turn "strict" off.`,
  );
}

function warnIfInvalid(text: string, warn: Warn): void {
  try {
    JSON.parse(text);
  } catch {
    warn(
      'The result is not valid JSON. Put text in quotes, write lists and objects with the json filter, and check the commas.',
    );
  }
}
