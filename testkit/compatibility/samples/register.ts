import { startDataTables } from '../../dataTables';
import type { Sampler } from '../sampler';
import { PAYMENT, run, TRANSFER, tryToRun, WALLET } from '../stage';

/* Sample runs of all that needs the payment register. */

async function rows(sampler: Sampler): Promise<void> {
	const { fixture } = sampler;
	await run(fixture, 'nedbankEft transfer.create', TRANSFER);
	fixture.bank.fault({ match: { path: '/nb-vas/prepaid/purchase' }, drop: 'after' });
	const lost = { uniqueReference: 'LOST-1' };
	await tryToRun(fixture, 'nedbankWallet prepaid.buyAirtime', { ...WALLET, ...lost });

	for (const name of ['getAll', 'get', 'getAdvice'])
		await sampler.run(`nedbankPayments register.${name}`, {
			...TRANSFER,
			senderName: 'Sample Traders',
		});
	await sampler.run('nedbankPayments register.resolve', {
		...lost,
		resolution: 'booked',
		note: 'On the statement',
	});
	await run(fixture, 'nedbankEft importFile.create', { ...TRANSFER, uniqueReference: 'FILED-1' });
	await sampler.run('nedbankEft importFile.get');
	const poller = fixture.engine.poller({
		node: 'nedbankPollingTrigger',
		parameters: { event: 'followUp' },
	});
	sampler.noteOutput('nedbankPollingTrigger followUp', await poller.poll());
}

async function pages(sampler: Sampler): Promise<void> {
	for (const name of ['create', 'get', 'cancel'])
		await sampler.run(`nedbankPayments paymentPage.${name}`, {
			...PAYMENT,
			uniqueReference: 'PAGE-1',
		});
}

async function register(sampler: Sampler): Promise<void> {
	const tables = await startDataTables();
	Object.assign(sampler.fixture.engine.credentials.nedbankApi, tables.fields);
	try {
		await rows(sampler);
		await pages(sampler);
	} finally {
		await tables.close();
	}
}

export const samples = [register];
