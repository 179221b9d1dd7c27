import { startDataTables } from '../../dataTables';
import type { Sampler } from '../sampler';
import { PAYMENT, run } from '../stage';

async function receipts(sampler: Sampler): Promise<void> {
	const tables = await startDataTables();
	Object.assign(sampler.fixture.engine.credentials.nedbankApi, tables.fields);
	try {
		const page = { ...PAYMENT, uniqueReference: 'PAGE-2' };
		await run(sampler.fixture, 'nedbankPayments paymentPage.create', page);
		// More than is owed, so that the item has the keys of an overpayment too.
		const receipt = { ...page, amount: '2000', transactionId: 'T1' };
		await sampler.run('nedbankPayments paymentPage.recordReceipt', receipt);
		await sampler.run('nedbankPayments paymentPage.getAll');
	} finally {
		await tables.close();
	}
}

export const samples = [receipts];
