import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startPracticeBank } from '../../practice-bank';
import { startN8n } from '../../testkit/n8n/server';
import { type Demo, EXAMPLES_FOLDER, loadExamples } from './examples';
import { showFlows } from './flows';

const print = (text: string): void => void process.stdout.write(`${text}\n`);

function directions({ n8n, bank, examples }: Demo): string {
	const forms = Object.values(examples).filter(({ formUrl }) => formUrl);
	return [
		'\n== Try it yourself ==',
		`Editor:         ${n8n.url}`,
		`Login:          ${n8n.login.email} / ${n8n.login.password} (for the forms too)`,
		`Practice bank:  ${bank.homeUrl}`,
		`Sample sheets:  ${join(EXAMPLES_FOLDER, 'sheets')}`,
		'Forms:',
		...forms.map(({ name, formUrl }) => `  ${name.padEnd(40)}${formUrl}`),
		'\nPress Ctrl-C to stop. Nothing that you change here is kept.',
	].join('\n');
}

async function main(): Promise<boolean> {
	const { once } = parseArgs({ options: { once: { type: 'boolean' } } }).values;
	const userFolder = mkdtempSync(join(tmpdir(), 'n8n-demo-'));
	process.once('exit', () => rmSync(userFolder, { recursive: true, force: true, maxRetries: 5 }));
	const interrupted = new Promise<false>((resolve) => {
		for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(false));
	});

	print('Packing the nodes and starting n8n...');
	const n8n = await Promise.race([startN8n({ userFolder, onProgress: print }), interrupted]);
	if (!n8n) return false;
	const run = async (): Promise<boolean> => {
		print('Starting the practice bank and loading the examples...');
		const demo = await loadExamples(n8n, await startPracticeBank());
		const worked = await showFlows(demo, print);
		if (!once) print(directions(demo));
		return worked;
	};
	try {
		const worked = await Promise.race([run(), interrupted]);
		if (!once) await interrupted;
		return worked;
	} finally {
		print('\nStopping n8n...');
		await n8n.stop();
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
