import type { Context } from '../../core/context.js';
import { listing } from '../../core/wording.js';
import { userCode } from '../../core/worker-pool.js';
import { splitName } from '../../data/content/file-names.js';
import type { JsonRecord } from '../../data/json/value.js';
import { TimeZone } from '../../data/values/time-zone.js';
import type { Image } from './inspect.js';

export interface Captioned {
  name: string;
  image: Image;
  metadata?: JsonRecord;
}

/** What a caption's template says for one picture. */
export async function captionFor(
  template: string | undefined,
  { name, image, metadata }: Captioned,
  timeZone: TimeZone,
  { now, warn }: Context,
): Promise<string | undefined> {
  if (template === undefined) return undefined;
  const data = { ...metadata, name: splitName(name)[0], ...image.capture };
  const job = { template, data, format: 'text', strict: false, timeZone: timeZone.name, now } as const;
  const { texts, missing } = await userCode.run('renderTemplate', job, {
    what: 'The caption',
    field: 'caption',
    warn,
  });
  if (missing.length > 0) warn(`"caption" uses ${listing(missing)}, for which a picture has no value.`);
  return texts[0]?.trim();
}
