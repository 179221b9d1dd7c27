import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { cacheFolder } from '../../testkit/n8n/cache';
import { checkFolder, keepCopy, readKept, temporaryFolder } from '../demo/folder';
import { directions, startDemo } from '../demo/start';
import { print, signalled } from '../demo/terminal';
import { reloadOnSave } from './reload';

/** The demo, with its data always kept, and the nodes built and loaded again on every save. */
async function main(): Promise<void> {
	const { folder } = parseArgs({ options: { folder: { type: 'string' } } }).values;
	const home = resolve(folder ?? join(cacheFolder(), 'dev'));
	checkFolder(home);
	// A first start that fails half way must leave nothing that the next would take for a demo.
	const userFolder = readKept(home) ? home : temporaryFolder();
	const interrupted = signalled();
	const demo = await Promise.race([startDemo(userFolder, { N8N_DEV_RELOAD: 'true' }), interrupted]);
	if (!demo) return;

	reloadOnSave(demo.n8n);
	print(directions(demo));
	print('\nWatching nodes/, credentials/ and icons/. Press Ctrl-C to stop.');
	await interrupted;
	print('\nStopping n8n...');
	await demo.n8n.stop();
	if (userFolder !== home) keepCopy(userFolder, home);
	print(`Your work is in ${home}. Delete that folder to start afresh.`);
}

main().then(
	() => process.exit(0),
	(error: Error) => {
		process.stderr.write(`n8n could not be started: ${error.message}\n`);
		process.exit(1);
	},
);
