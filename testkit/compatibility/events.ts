import { SAMPLE } from '../../practice-bank';
import { waitFor } from '../n8n/child';
import type { Sampler } from './sampler';
import { ACCOUNT, announce, PAYMENT, REDEMPTION, run, TRANSFER, WALLET } from './stage';

/* One sample, at least, of every trigger event that the operations' samples do not give. */

const LINKS = [
	['payment', 'nedbankPayments payment.createLink', PAYMENT, /\/domestic-payments$/],
	['redemption', 'nedbankRewards redemption.createLink', REDEMPTION, /\/reward-redemption$/],
] as const;

async function webhookEvents(sampler: Sampler): Promise<void> {
	const { fixture } = sampler;
	const trigger = await fixture.listen();
	for (const [product, name, fields, path] of LINKS) {
		// The bank refuses the first, and never answers the second clearly.
		for (const status of [400, 500]) {
			const [link] = await run(fixture, name, {
				...fields,
				uniqueReference: `${product}-${status}`,
			});
			const headers = { 'retry-after': '0' };
			fixture.bank.fault({ match: { method: 'POST', path }, status, headers, times: 100 });
			await fixture.approve(link.approvalUrl);
			fixture.bank.clearFaults();
		}
	}
	const [declined] = await run(fixture, LINKS[0][1], { ...PAYMENT, uniqueReference: 'NO-1' });
	await fetch(String(await fixture.bank.decline(String(declined.approvalUrl))));
	await run(fixture, 'nedbankWallet payment.transfer', {
		...WALLET,
		options: { useCallback: true },
	});
	await waitFor('the wallet result', async () =>
		trigger.events.some(({ event }) => event === 'wallet.result'),
	);
	await trigger.settled();
	for (const item of trigger.events) sampler.noteOutput(`nedbankTrigger ${item.event}`, [item]);
}

async function statusEvents(sampler: Sampler): Promise<void> {
	const { fixture } = sampler;
	const trigger = await fixture.listen({ events: ['paid'] });
	fixture.bank.settings.paymentStatus = 'Pending';
	const [link] = await run(fixture, LINKS[0][1], PAYMENT);
	await fixture.approve(link.approvalUrl);
	const { Data } = JSON.parse(fixture.bank.requests.at(-1)?.responseBody ?? '');
	await announce(fixture, Data.DomesticPaymentId, 'AcceptedSettlementCompleted');
	await trigger.settled();
	for (const name of ['paid', trigger.events[0]?.event])
		sampler.noteOutput(`nedbankTrigger ${name}`, trigger.events);
}

async function pollingEvents(sampler: Sampler): Promise<void> {
	const { bank, engine } = sampler.fixture;
	const accounts = [
		['oAuth2', SAMPLE.accounts.current.id],
		['business', TRANSFER.fromAccountNumber],
	];
	for (const [authentication, value] of accounts) {
		for (const event of ['newTransaction', 'balanceCrossed']) {
			const accountId = { ...ACCOUNT.accountId, value };
			const parameters = { authentication, accountId, event, threshold: '100', crossing: 'above' };
			const poller = engine.poller({ node: 'nedbankPollingTrigger', parameters });
			bank.setBalance(value, 0);
			await poller.poll();
			bank.receiveMoney(value, 20_000, 'INV-1');
			sampler.noteOutput(`nedbankPollingTrigger ${event} (${authentication})`, await poller.poll());
		}
	}
}

export const EVENT_SAMPLES = [webhookEvents, statusEvents, pollingEvents];
