import { SPQueryable } from '@pnp/sp/spqueryable.js';
import type { Site } from '../sharepoint/client.js';
import { fileAt, type FileState, isLeftCheckedOut, readState } from '../sharepoint/files.js';
import { isRefusal, unlessMissing } from '../sharepoint/refusals.js';
import type { Attempt, Found } from './destination.js';

export async function findFile(site: Site, path: string, sizes: number[]): Promise<Found | undefined> {
  const state = await readState(site, path);
  if (state?.Length === undefined) return undefined;
  const isWanted = sizes.includes(Number(state.Length));
  const bytes = isWanted
    ? await SPQueryable(fileAt(site, path), '$value')<Buffer>().catch(unlessMissing)
    : undefined;
  return { bytes, isCheckedOut: isLeftCheckedOut(state) };
}

/** How a write that must not overwrite went. */
export async function attempt(write: Promise<FileState>): Promise<Attempt> {
  try {
    return { isStored: true, isCheckedOut: isLeftCheckedOut(await write) };
  } catch (error) {
    if (isRefusal(error, 'name_taken')) return { isStored: false, mayBeOurs: error.followsLostTry };
    throw error;
  }
}
