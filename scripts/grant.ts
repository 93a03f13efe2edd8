import { grant } from '../deploy/grant.js';
import { runCommand } from '../deploy/options.js';
import { realWorld } from '../deploy/world.js';

process.exitCode = await runCommand(realWorld, () => grant(process.argv.slice(2), realWorld));
