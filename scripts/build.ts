import { cp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

/** Small libraries that every start needs. Bundled, they cost no file look-ups; the rest load on first use. */
const BUNDLED = ['big.js', 'fastest-levenshtein', 'jsonc-parser', 'luxon', 'p-limit', 'windows-iana', 'zod'];
const VIEWER_FILES = ['swagger-ui-bundle.js', 'swagger-ui.css', 'LICENSE', 'NOTICE'];

await rm('dist', { recursive: true, force: true });
await build({
  entryPoints: { azure: 'hosts/azure.ts', local: 'hosts/local.ts', worker: 'hosts/worker/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)),
  logLevel: 'warning',
});

await cp('hosts/playground', 'dist/playground', { recursive: true });
for (const name of VIEWER_FILES) {
  await cp(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), `dist/playground/${name}`);
}
