import { deploy } from '../deploy/deploy.js';
import { runCommand } from '../deploy/options.js';
import { realWorld } from '../deploy/world.js';

process.exitCode = await runCommand(realWorld, () => deploy(process.argv.slice(2), realWorld));
