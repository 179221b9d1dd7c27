import { startDataTables } from '../../dataTables';
import type { Sampler } from '../sampler';
import { PAYMENT, run, TRANSFER } from '../stage';

/* Sample runs of a payment run, from its bills to its statement. */

const BILLS = ['Karoo Farm Supplies', 'Bay Tyres'].map((payeeName, at) => ({
	payeeName,
	payeeBranchCode: '051001',
	payeeAccountNumber: `1001234567${8 + at}`,
	invoiceNumber: 'INV-1',
	amount: 1250.5,
}));

async function month(sampler: Sampler): Promise<void> {
	const eft = 'nedbankEft paymentRun';
	const prepare = { ...TRANSFER, preparedBy: 'Thandi', options: { balance: '5000' } };
	await sampler.run('nedbankEft payee.confirm', { ...PAYMENT, confirmedBy: 'Sipho' });
	const { runId } = await sampler.run(`${eft}.prepare`, prepare, { items: BILLS });
	const fields = { runId, approvedBy: 'Sipho', payment: 'Bay Tyres' };
	for (const name of [
		'removePayment',
		'approve',
		'get',
		'pay',
		'getAll',
		'getBills',
		'getRemittances',
	])
		await sampler.run(`${eft}.${name}`, fields);

	const debit = { date: '2027-01-15', amount: -1250.5, description: `${String(runId)}-1` };
	await sampler.run('nedbankPayments register.reconcile', {}, { items: [debit] });
	const [rest] = await run(sampler.fixture, `${eft}.prepare`, prepare, { items: BILLS });
	await sampler.run(`${eft}.cancel`, { runId: rest.runId });
}

async function runs(sampler: Sampler): Promise<void> {
	const tables = await startDataTables();
	Object.assign(sampler.fixture.engine.credentials.nedbankApi, tables.fields);
	await month(sampler).finally(async () => await tables.close());
}

export const samples = [runs];
