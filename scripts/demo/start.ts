import {
	PRACTICE_APP,
	startPracticeBank,
	USUAL_PORT,
	type PracticeBank,
} from '../../practice-bank';
import { describeBank } from '../../practice-bank/describe';
import type { Env } from '../../testkit/n8n/launch';
import { startN8n } from '../../testkit/n8n/server';
import { PAYMENTS_PATH, signInAgain } from './credentials';
import { type Demo, EXAMPLES_FOLDER, loadExamples } from './examples';
import { readKept, writeKept, type Kept } from './folder';
import { print } from './terminal';

/** The bank's numbers have eight digits. Each start takes a range of its own. */
const NUMBERS = { first: 26_400_000, perStart: 100_000, ranges: 700 };

/** A new demo takes the ports that the manual names, or else free ones. */
async function startBank(kept?: Kept): Promise<PracticeBank> {
	if (!kept) {
		const usual = { port: USUAL_PORT, businessPort: USUAL_PORT + 1 };
		return await startPracticeBank({ ...PRACTICE_APP, ...usual }).catch(
			async () => await startPracticeBank(PRACTICE_APP),
		);
	}
	const { bank: port, business: businessPort } = kept.ports;
	const firstNumber = NUMBERS.first + (kept.starts % NUMBERS.ranges) * NUMBERS.perStart;
	return await startPracticeBank({ ...PRACTICE_APP, port, businessPort, firstNumber }).catch(
		({ message }: Error) => {
			const ports = `${port} and ${businessPort}`;
			throw new Error(`The kept credentials need ports ${ports}. Stop what uses them. ${message}`);
		},
	);
}

/** Starts the practice bank and n8n, and loads the examples unless the folder holds them already. */
export async function startDemo(userFolder: string, env?: Env): Promise<Demo> {
	const kept = readKept(userFolder);
	const bank = await startBank(kept);
	print('Packing the nodes and starting n8n...');
	const n8n = await startN8n({ userFolder, port: kept?.ports.n8n, env, onProgress: print });
	let demo: Demo;
	if (kept) {
		bank.settings.webhookUrl = n8n.url + PAYMENTS_PATH;
		await signInAgain(n8n, bank, kept.credentials);
		demo = { n8n, bank, examples: kept.examples, credentials: kept.credentials };
	} else {
		print('Loading the examples...');
		demo = await loadExamples(n8n, bank);
	}
	writeKept(userFolder, demo, (kept?.starts ?? 0) + 1);
	return demo;
}

export function directions({ n8n, bank, examples }: Demo): string {
	const forms = Object.values(examples).filter(({ formUrl }) => formUrl);
	return [
		'\n== Try it yourself ==',
		`Editor             ${n8n.url}`,
		`Login              ${n8n.login.email} / ${n8n.login.password} (for the forms too)`,
		`Sample files       ${EXAMPLES_FOLDER}`,
		'Forms',
		...forms.map(({ name, formUrl }) => `  ${name.padEnd(48)} ${formUrl}`),
		`\nPractice bank      ${bank.homeUrl}`,
		describeBank(bank),
	].join('\n');
}
