import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPracticeBank } from '../../practice-bank';
import { launchBrowser, signIn } from '../../testkit/n8n/browser';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { startN8n } from '../../testkit/n8n/server';
import { temporaryFolder } from '../demo/folder';
import { print } from '../demo/terminal';
import { approval } from './approval';
import { paymentWay } from './diagram';
import { connecting, nodeForm, register } from './editor';
import { BOOKKEEPING_PICTURES } from './monthEnd';
import { invoiceForm, paymentPage, report } from './pages';
import { reconciliation } from './reconciliation';
import { customerStatement } from './statement';
import { createApp, type Stage } from './stage';

const LARGEST_KB = 150;

/** The register comes before the payment page, which would add a row to it. */
const PICTURES: Record<string, (stage: Stage) => Promise<Buffer> | string> = {
	'payment-way.svg': paymentWay,
	'report.png': report,
	'connecting.png': connecting,
	'node-form.png': nodeForm,
	'register.png': register,
	'payment-page.png': paymentPage,
	'invoice-form.png': invoiceForm,
	'customer-statement.png': customerStatement,
	'reconciliation.png': reconciliation,
	...BOOKKEEPING_PICTURES,
	'approval.png': approval,
};

function save(name: string, picture: Buffer | string): void {
	const size = Math.ceil(Buffer.byteLength(picture) / 1000);
	if (size >= LARGEST_KB) throw new Error(`${name} takes ${size} kB: keep it under ${LARGEST_KB}`);
	writeFileSync(join(PROJECT_ROOT, 'docs/images', name), picture);
	print(`docs/images/${name}: ${size} kB`);
}

async function main(): Promise<void> {
	const { page, close } = await launchBrowser();
	const bank = await startPracticeBank();
	print('Packing the nodes and starting n8n...');
	const n8n = await startN8n({ userFolder: temporaryFolder(), onProgress: print });
	try {
		await signIn(page, n8n);
		const stage = { n8n, bank, page, app: await createApp(n8n, bank) };
		const named = process.argv.slice(2);
		for (const [name, make] of Object.entries(PICTURES))
			if (named.length === 0 || named.includes(name)) save(name, await make(stage));
	} finally {
		await close();
		await n8n.stop();
	}
}

// Exiting also ends the practice bank, which lives in this process.
main().then(
	() => process.exit(0),
	(error: Error) => {
		process.stderr.write(`The pictures could not be made: ${error.message}\n`);
		process.exit(1);
	},
);
