import { expected } from '../../core/errors.js';
import type { Site } from '../sharepoint/client.js';
import { fileAt, isLeftCheckedOut, readState } from '../sharepoint/files.js';
import { isRefusal, unlessRefused } from '../sharepoint/refusals.js';

/** Checks the file out, unless the app has it already. Returns the step that takes that back. */
export async function checkOut(site: Site, path: string): Promise<(() => Promise<void>) | undefined> {
  if (await isOurs(site, path)) return undefined;
  try {
    await fileAt(site, path).checkout();
  } catch (error) {
    // A try that went unanswered may have checked it out.
    if (!(isRefusal(error) && error.followsLostTry && (await isOurs(site, path)))) throw error;
  }
  return () =>
    fileAt(site, path)
      .undoCheckout()
      .catch((error: unknown) => void expected(error));
}

async function isOurs(site: Site, path: string): Promise<boolean> {
  return isLeftCheckedOut((await readState(site, path)) ?? {});
}

/** Says why, if the file stays checked out. Setting its columns, or a try that went unanswered, may have checked it in. */
export async function checkIn(site: Site, path: string): Promise<string | undefined> {
  if (!(await isOurs(site, path))) return undefined;
  await fileAt(site, path).checkin().catch(unlessRefused);
  if (!(await isOurs(site, path))) return undefined;
  return 'It is still checked out, so nobody can see it. Send it again with "metadata" for the library\'s required columns.';
}
