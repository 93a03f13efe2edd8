import workerpool from 'workerpool';
import { perform } from './tasks.js';
import { startWatchdog } from './watchdog.js';

startWatchdog();
workerpool.worker({ perform });
