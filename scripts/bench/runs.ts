import { randomUUID } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';
import { registerFields } from '../../testkit/dataTables/apiKey';
import { outputOf, type Credential } from '../../testkit/n8n/api';
import { added, chain, START } from '../../testkit/n8n/workflows';
import { median, type Figure } from './figures';
import type { Rig } from './rig';

const BILLS_A_SUPPLIER = 10;
const ROUNDS = 3;

/** Each supplier's last bill is a credit note. */
function billsOf(count: number, month: number): IDataObject[] {
	return Array.from({ length: count }, (_bill, at) => {
		const supplier = Math.floor(at / BILLS_A_SUPPLIER);
		return {
			payeeName: `Supplier ${supplier}`,
			payeeBranchCode: '250655',
			payeeAccountNumber: String(62_000_000_000 + supplier),
			invoiceNumber: `INV-${month}${100_000 + at}`,
			amount: (at + 1) % BILLS_A_SUPPLIER ? 100 + (at % 997) : -50,
		};
	});
}

/** Runs one operation on these items. The time is n8n's own, for that node alone. */
async function timed({ n8n }: Rig, app: Credential, fields: object, items: IDataObject[] = [{}]) {
	const parameters = { resource: 'paymentRun', sendInEditor: true, ...fields };
	const step = added('Eft', app, parameters, { name: 'Step', typeVersion: 1.2 });
	const pinData = { [START.name]: items.map((json) => ({ json })) };
	const { id } = await n8n.api.createWorkflow({ ...chain(START, step), pinData });
	const execution = await n8n.api.runWorkflow(id, undefined, 900_000);
	if (execution.error) throw new Error(`A payment run stopped: ${execution.error.message}`);
	const seconds = execution.data.resultData.runData.Step[0].executionTime / 1000;
	return { seconds, item: outputOf(execution, 'Step')[0] };
}

/** A first month on an empty register, its import file, and a second month with the first on record. */
async function months(rig: Rig, count: number): Promise<number[]> {
	const register = { ...(await registerFields(rig.n8n.api)), registerName: randomUUID() };
	const data = { access: 'files', soleOwner: true, ...register };
	const app = await rig.n8n.api.createCredential('nedbankApi', data);
	const payer = { fromAccountNumber: '1009000675', fromAccountHolder: 'Sample Traders' };
	const prepare = async (month: number) => {
		const fields = { operation: 'prepare', preparedBy: 'Thandi', ...payer };
		const runs = [];
		for (let round = 0; round < ROUNDS; round++)
			runs.push(await timed(rig, app, fields, billsOf(count, month)));
		const [{ item }] = runs;
		if (item.count !== count / BILLS_A_SUPPLIER)
			throw new Error(`A run of ${count} bills had ${String(item.count)} payments`);
		return { runId: item.runId, seconds: median(runs.map(({ seconds }) => seconds)) };
	};
	const { runId, seconds } = await prepare(1);
	await timed(rig, app, { operation: 'approve', runId, approvedBy: 'Thandi' });
	const paid = await timed(rig, app, { operation: 'pay', runId, method: 'importFile' });
	return [seconds, (await prepare(2)).seconds, paid.seconds];
}

export async function benchRuns(rig: Rig): Promise<Figure[]> {
	await months(rig, 100);
	const [few, many] = [await months(rig, 1000), await months(rig, 10_000)];
	const works = [
		'Preparing a payment run of 10,000 bills, against 1,000',
		'The same, with as many bills paid before',
		'Paying that run by import file',
	];
	return works.map((work, at) => {
		const ratio = many[at] / few[at];
		const measured = `${ratio.toFixed(1)}× (${many[at].toFixed(2)} s against ${few[at].toFixed(2)} s)`;
		return { work, measured, ...(at < 2 && { target: 'At most 12×', met: ratio <= 12 }) };
	});
}
