import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { N8nServer } from '../../testkit/n8n/server';
import { median, ROUNDS, type Figure } from './figures';

const LOAD = `
require('n8n-workflow');
const root = process.argv[1];
const started = performance.now();
const { credentials, nodes } = require(root + '/package.json').n8n;
for (const file of [...credentials, ...nodes]) new (Object.values(require(root + '/' + file))[0])();
console.log(performance.now() - started);`;

/** Loads the installed package in a new process each time, under n8n's own Node. */
export function benchLoading({ install, userFolder }: N8nServer, tarball: string): Figure[] {
	const root = join(userFolder, '.n8n/nodes/node_modules/n8n-nodes-nedbank');
	const env = { NODE_PATH: join(install.folder, 'node_modules') };
	const ms = median(
		Array.from({ length: ROUNDS }, () =>
			Number(execFileSync(install.node, ['-e', LOAD, root], { env, cwd: userFolder })),
		),
	);
	const kilobytes = statSync(tarball).size / 1000;
	return [
		{
			work: 'Loading the package, on top of `n8n-workflow`',
			measured: `${ms.toFixed(0)} ms`,
			target: 'Under 100 ms',
			met: ms < 100,
		},
		{
			work: 'The tarball',
			measured: `${kilobytes.toFixed(0)} kB`,
			target: 'Under 500 kB',
			met: kilobytes < 500,
		},
	];
}
