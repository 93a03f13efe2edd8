import type { Context } from '../../core/context.js';
import { listing } from '../../core/wording.js';
import { userCode } from '../../core/worker-pool.js';
import { splitName, typeNamedBy } from '../../data/content/file-names.js';
import { dayOf, formatDay } from '../../data/values/date-value.js';
import type { TimeZone } from '../../data/values/time-zone.js';
import { safeName } from './names.js';
import type { Upload } from './upload.js';

export interface Naming {
  template: string;
  timeZone: TimeZone;
}

/** The uploads under the names that the template gives them. Each keeps its extension. */
export async function applyNameTemplate(
  uploads: Upload[],
  { template, timeZone }: Naming,
  { now, warn }: Context,
): Promise<Upload[]> {
  const date = formatDay(dayOf(timeZone.wallClockAt(now)));
  const items = uploads.map(({ index, name, metadata, takenAt }) => ({
    ...metadata,
    index: index + 1,
    name: splitName(name)[0],
    date,
    takenAt: takenAt ?? null,
  }));
  const job = { template, items, format: 'text', strict: false, timeZone: timeZone.name, now } as const;
  const { texts, missing } = await userCode.run('renderTemplate', job, {
    what: 'The name template',
    field: 'nameTemplate',
    warn,
  });
  if (missing.length > 0) warn(`"nameTemplate" uses ${listing(missing)}, for which a file has no value.`);

  return Promise.all(
    uploads.map(async (upload, position) => {
      const name = safeName(texts[position] ?? '');
      if (name === '') {
        warn('"nameTemplate" gave a file an empty name, so that file keeps its own.');
        return upload;
      }
      const [, extension] = splitName(upload.name);
      const type = await typeNamedBy(name);
      const hasExtension =
        name.toLowerCase().endsWith(extension.toLowerCase()) ||
        (type !== undefined && type === (await typeNamedBy(upload.name)));
      return { ...upload, name: hasExtension ? name : name + extension };
    }),
  );
}
