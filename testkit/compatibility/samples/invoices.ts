import type { Sampler } from '../sampler';

/* A sample run of Invoice → Age. */

async function ageing(sampler: Sampler): Promise<void> {
	const invoice = { invoiceNumber: 'INV-0602', customer: 'Dlamini Plumbing', outstanding: 4600 };
	const items = [{ ...invoice, dueDate: '2027-02-28', email: 'accounts@example.com' }];
	await sampler.run('nedbankBooks invoice.age', { asAt: '2027-03-31' }, { items });
}

export const samples = [ageing];
