import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { PROJECT_ROOT } from '../../../testkit/engine/package-copy';
import type { N8nServer } from '../../../testkit/n8n/server';

const LOADED = 'The connection guard is on';
const REFUSED = 'Refused a connection to';

/** The setting that loads the tests' connection guard into n8n's own processes. */
export function loopbackOnly() {
	const outfile = join(PROJECT_ROOT, '.artifacts', 'connection-guard.js');
	const contents = `
		import { guardConnections } from '../../support/connection-guard';
		guardConnections((host) => console.error('${REFUSED}', host));
		console.error('${LOADED}');`;
	const stdin = { contents, resolveDir: __dirname };
	buildSync({ stdin, outfile, bundle: true, platform: 'node' });
	return { NODE_OPTIONS: `--require ${JSON.stringify(outfile)}` };
}

export function refusedConnections(n8n: N8nServer) {
	if (!n8n.logs().includes(LOADED)) throw new Error('n8n did not load the connection guard');
	return n8n
		.logs()
		.split('\n')
		.filter((line) => line.includes(REFUSED));
}
