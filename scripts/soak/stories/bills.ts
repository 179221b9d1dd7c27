import { operationNamed } from '../../../testkit/money/operations';
import { story, type Story } from './Story';
import { BILLS, Supplier } from './Supplier';

const FILES_ONLY = { access: 'files', clientId: '', clientSecret: '' };

async function transferred(one: Supplier, isDown = false): Promise<void> {
	await one.underFaults(async () => await one.transfer(one.someRows()), isDown);
}

async function filed(one: Supplier): Promise<string | undefined> {
	return await one.underFaults(async () => await one.file(one.someRows()));
}

async function imported(one: Supplier): Promise<void> {
	one.importFile(await filed(one));
}

function moved(one: Supplier): void {
	one.account = one.accounts.find((account) => account !== one.account)!;
}

export const BILL_STEPS: Story<Supplier>['steps'] = {
	transferred,
	'transferred while the bank is down': async (one) => await transferred(one, true),
	'filed and imported': imported,
	'filed, and never imported': filed,
	'filed, lost, and had again': async (one) => {
		const lost = await filed(one);
		const rows = one.rows().filter(({ reference }) => lost?.includes(reference));
		if (rows.length === 0) return;
		one.importFile(
			await one.underFaults(async () => await one.file(rows, undefined, { fileAgain: true })),
		);
	},
	"filed with 'Files Only'": async (one) => {
		const { credential } = one.office;
		const { clientId, clientSecret } = credential;
		Object.assign(credential, FILES_ONLY);
		await imported(one);
		Object.assign(credential, { access: 'api', clientId, clientSecret });
	},
	'filed and transferred by two workers at once': async (one) => {
		const worker = await one.office.onWorker();
		const [file] = await one.underFaults(
			async () =>
				await Promise.all([one.file(one.rows()), one.transfer(one.rows(), worker, false)]),
		);
		one.importFile(file);
	},
	'filed by two workers at once': async (one) => {
		const worker = await one.office.onWorker();
		const files = await one.underFaults(
			async () => await Promise.all([one.file(one.someRows()), one.file(one.someRows(), worker)]),
		);
		for (const file of files) one.importFile(file);
	},
	'paid to another account': async (one) => {
		moved(one);
		await one.office.random.pick([transferred, imported])(one);
	},
	'sent to two accounts by two workers at once': async (one) => {
		const [worker, before] = [await one.office.onWorker(), one.rows()];
		moved(one);
		await one.underFaults(
			async () =>
				await Promise.all([
					one.transfer(before, undefined, false),
					one.transfer(one.rows(), worker, false),
				]),
		);
	},
	resolved: async (one) => await one.resolveByStatement(),
	'resolved by a slip, and corrected': async (one) => await one.resolveByStatement(true),
	'sent back by the bank': async (one) => await one.bounce(),
};

export const BILLS_STORY = story<Supplier>({
	name: 'bills',
	operation: operationNamed('instant transfer'),
	size: BILLS.length,
	parts: 3,
	open: async (office, serial) => new Supplier(office, serial),
	steps: BILL_STEPS,
});
