import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { cacheFolder } from '../../testkit/n8n/cache';
import { saveUsualLast } from './credentials';
import { showFlows } from './flows';
import { checkFolder, keepCopy, readKept, temporaryFolder } from './folder';
import { directions, startDemo } from './start';
import { askAtCtrlC, print, signalled } from './terminal';

const FLAGS = {
	/** Runs the two flows in a new n8n, and stops. */
	once: { type: 'boolean' },
	/** Keeps the data without asking. */
	keep: { type: 'boolean' },
	folder: { type: 'string' },
} as const;

async function main(): Promise<boolean> {
	const { once, keep, folder } = parseArgs({ options: FLAGS }).values;
	const home = resolve(folder ?? join(cacheFolder(), 'demo'));
	if (!once) checkFolder(home);
	const isResumed = !once && readKept(home) !== undefined;
	const userFolder = isResumed ? home : temporaryFolder();
	const interrupted = signalled();

	const demo = await Promise.race([startDemo(userFolder), interrupted]);
	if (!demo) return false;
	let isToKeep = !once && !isResumed && keep;
	try {
		const worked = isResumed || (await Promise.race([showFlows(demo, print), interrupted]));
		if (once) return worked;
		if (!isResumed) await saveUsualLast(demo.n8n, demo.credentials);
		print(directions(demo));
		if (isResumed) print("\nYour workflows are back. The practice bank's books start afresh.");
		if (isResumed || keep) {
			print('\nPress Ctrl-C to stop. Your work is kept.');
			await interrupted;
		} else if (process.stdin.isTTY) {
			print('\nPress Ctrl-C to stop. You will be asked whether to keep your work.');
			isToKeep = await Promise.race([askAtCtrlC('Keep your work for next time?'), interrupted]);
		} else {
			print('\nNothing that you change here is kept. To keep it: npm run demo -- --keep');
			await interrupted;
		}
		return worked;
	} finally {
		print('\nStopping n8n...');
		await demo.n8n.stop();
		if (isToKeep) keepCopy(userFolder, home);
		if (isToKeep || isResumed)
			print(`Your work is in ${home}. Delete that folder to start afresh.`);
	}
}

// Exiting also ends the practice bank, which lives in this process.
main().then(
	(worked) => process.exit(worked ? 0 : 1),
	(error: Error) => {
		process.stderr.write(`The demo could not run: ${error.message}\n`);
		process.exit(1);
	},
);
