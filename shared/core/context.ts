import type { Settings } from './settings.js';
import type { Warn } from './warnings.js';

/** What an operation is given besides its inputs. */
export interface Context {
  settings: Settings;
  warn: Warn;
  /** When the request arrived, in milliseconds since 1970. */
  now: number;
  /** Milliseconds until slow work must stop, so that the reply still reaches the flow. */
  timeLeft: () => number;
}
