import { bookings, expectNoSecrets, requestsTo, stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { APPLICANT, HOLD, PAYMENTS, TRANSFER, WALLET } from './samples';

const DAY_MS = 86_400_000;
const fixture = useFixture();
const { run, all, one, refused } = stepsOf(fixture, 'nedbankWallet');
const prompts = () => requestsTo(fixture, '/customer/approve', 'POST');
const request = async (name: string, fields: object) =>
	await one(name, { ...fields, approval: 'request' });

/** The owner answers every prompt as it appears, until the function returned is called. */
function ownerWill(answer: 'approve' | 'decline' | 'ignore') {
	return fixture.bank.onRequest(() => {
		for (const { url } of fixture.bank.pendingApprovals()) {
			if (answer === 'ignore')
				fixture.bank.advanceClock(fixture.bank.settings.walletPromptLifetime * 1000);
			else void fixture.bank[answer](url);
		}
	});
}

/** Moves the time for n8n and the bank alike, as both run in this process. */
function daysPass(days: number) {
	const then = Date.now() + days * DAY_MS;
	jest.spyOn(Date, 'now').mockImplementation(() => then);
}
afterEach(() => jest.restoreAllMocks());

async function approvedTicket(name: string, fields: object) {
	const { approvalUrl, ticket } = await request(name, fields);
	await fixture.bank.approve(String(approvalUrl));
	return String(ticket);
}

const WAYS = {
	'Ask and Wait': async (name: string, fields: object) => {
		const stop = ownerWill('approve');
		return await all(name, fields).finally(stop);
	},
	'Request Approval, a restart, then Complete': async (name: string, fields: object) => {
		const before = bookings(fixture);
		const ticket = await approvedTicket(name, fields);
		expect(bookings(fixture)).toEqual(before);
		await fixture.engine.restart();
		return await all('approval.complete', { ticket });
	},
};

describe.each(Object.entries(WAYS))('%s', (_way, approved) => {
	test.each(PAYMENTS)('%s books its amount (%#)', async (name, fields, kind) => {
		const items = await approved(name, fields);
		expect(items).toMatchObject([
			{ amount: 45.5, currency: 'ZAR', outcome: 'sent', repeat: false, uniqueReference: 'ORDER-1' },
		]);
		expect(items[0].paid).toBe(kind !== 'wallet-atm');
		expect(bookings(fixture)).toEqual([[kind, 4550]]);
		expect(prompts().map(({ body }) => JSON.parse(body).Message)).toEqual([
			expect.stringContaining('R45.50'),
		]);
	});

	test('a payment is reversed', async () => {
		const [{ transactionId }] = await approved('payment.transfer', TRANSFER);
		expect(await approved('payment.reverse', { ...TRANSFER, transactionId })).toMatchObject([
			{ reversedTransactionId: transactionId, outcome: 'sent' },
		]);
		expect(bookings(fixture)).toEqual([
			['wallet-transfer', 4550],
			['wallet-reversal', 4550],
		]);
	});

	test('a reservation is made, shows in the list and the balance, and is deleted', async () => {
		const [{ reservationId, ...held }] = await approved('reservation.create', HOLD);
		expect(held).toMatchObject({ status: 'Reserved', paid: false });
		expect(await approved('reservation.getAll', WALLET)).toMatchObject([
			{ reservationId, amount: 45.5, expiresAt: expect.stringContaining('-03-01T23:59:59') },
		]);
		expect(await approved('wallet.get', WALLET)).toMatchObject([
			{ amount: 999_954.5, currentBalance: 1_000_000, reserved: 45.5 },
		]);
		expect(await approved('reservation.delete', { ...WALLET, reservationId })).toMatchObject([
			{ deleted: true },
		]);
		expect(await approved('reservation.getAll', WALLET)).toEqual([]);
	});

	test('a wallet is opened, and asking again links the same one', async () => {
		const [{ walletId }] = await approved('wallet.create', APPLICANT);
		expect(fixture.bank.balanceOf(String(walletId))).toBe(0);
		expect(
			await approved('wallet.create', { ...APPLICANT, uniqueReference: 'CUSTOMER-2' }),
		).toMatchObject([{ walletId }]);
	});
});

describe.each([
	['payment.transfer', TRANSFER],
	['wallet.get', WALLET],
	['wallet.create', APPLICANT],
])('%s without approval', (name, fields) => {
	afterEach(() => expect(fixture.bank.ledger).toEqual([]));

	describe.each([
		['decline', /owner declined/],
		['ignore', /prompt expired/],
	] as const)('when the owner chooses to %s', (answer, message) => {
		test('Ask and Wait says so', async () => {
			ownerWill(answer);
			expect((await refused(name, fields)).message).toMatch(message);
		});

		test('Complete says so, even a day later', async () => {
			ownerWill(answer);
			const { ticket } = await request(name, fields);
			daysPass(1);
			expect(
				(await refused('approval.complete', { ticket, options: { waitSeconds: 1 } })).message,
			).toMatch(message);
		});
	});

	test('the wait ends at its time limit', async () => {
		const error = await refused(name, { ...fields, options: { waitSeconds: 1 } });
		expect(error.message).toMatch(/did not approve within 1 second\b/);
	});
});

describe('waiting', () => {
	test('an owner who answers after a few looks is waited for', async () => {
		fixture.bank.onRequest(() => {
			if (requestsTo(fixture, '/customer/approve', 'GET').length === 2) ownerWill('approve');
		});
		expect(await one('payment.transfer', TRANSFER)).toMatchObject({ paid: true });
	});

	test('a declined payment was not sent, and can be asked for again', async () => {
		const stop = ownerWill('decline');
		expect((await refused('payment.transfer', TRANSFER)).context.outcome).toBe('notSent');
		stop();
		ownerWill('approve');
		expect(await one('payment.transfer', TRANSFER)).toMatchObject({ paid: true, repeat: false });
	});

	test('a refusal that speaks of spending is not mistaken for pending', async () => {
		const body = { code: 'LIMIT', type: 'BUSINESS', description: 'Daily spending limit reached' };
		fixture.bank.fault({ match: { method: 'GET', path: '/customer/approve' }, status: 500, body });
		const error = await refused('payment.transfer', { ...TRANSFER, options: { waitSeconds: 1 } });
		expect(error.message).toContain('Daily spending limit');
	});

	test('the owner is not prompted when the credential has no Redirect URL', async () => {
		fixture.engine.credentials.nedbankApi.redirectUrl = '';
		expect((await refused('payment.transfer', TRANSFER)).message).toContain("'Redirect URL'");
		expect(prompts()).toEqual([]);
	});

	test('the Return URL comes back whole from the link', async () => {
		const returnUrl = 'http://127.0.0.1/webhook-waiting/7?signature=a1&next=b2';
		const asked = await request('payment.transfer', { ...TRANSFER, options: { returnUrl } });
		expect(asked).toMatchObject({ status: 'AwaitingApproval', paid: false, outcome: 'notSent' });
		expect(await fixture.bank.approve(String(asked.approvalUrl))).toContain(
			`${returnUrl}&callbackid=`,
		);
	});
});

describe('tickets', () => {
	test('a balance ticket needs no PIN on day 29, and is refused on day 31', async () => {
		const stop = ownerWill('approve');
		const saved = { approval: 'ticket', ticket: (await one('wallet.get', WALLET)).ticket };
		stop();
		expect(await all('reservation.getAll', saved)).toEqual([]);
		fixture.bank.setBalance('55', 1234);
		daysPass(29);
		await fixture.engine.restart();
		expect(await one('wallet.get', saved)).toMatchObject({ amount: 12.34 });
		expect(requestsTo(fixture, '/customer/approve').at(-1).headers.grant_type).toBe(
			'refresh_token',
		);
		expect((await refused('reservation.getAll', saved)).description).toContain(
			'serves only Wallet → Get',
		);
		expect(requestsTo(fixture, '/reservations')).toHaveLength(1);
		daysPass(2);
		expect((await refused('wallet.get', saved)).message).toContain("'Ticket' expired on");
		expect(prompts()).toHaveLength(1);
	});

	test('a balance ticket ends when the owner removes consent, and the message says to ask again', async () => {
		const ticket = await approvedTicket('wallet.get', WALLET);
		ownerWill('approve');
		await one('wallet.removeConsent', WALLET);
		expect((await refused('wallet.get', { approval: 'ticket', ticket })).description).toContain(
			'Ask for approval again',
		);
	});

	test('a payment ticket cannot read the wallet, and ends after 7 days', async () => {
		const ticket = await approvedTicket('payment.transfer', TRANSFER);
		expect((await refused('wallet.get', { approval: 'ticket', ticket })).message).toContain(
			'not one for reading',
		);
		daysPass(8);
		expect((await refused('approval.complete', { ticket })).message).toContain("'Ticket' expired");
		expect(fixture.bank.ledger).toEqual([]);
	});

	test('Complete pays once, however often it runs and whatever n8n remembers', async () => {
		const ticket = await approvedTicket('payment.transfer', TRANSFER);
		const twins = await Promise.all(
			[1, 2].map(async () => await one('approval.complete', { ticket })),
		);
		expect(twins.map(({ repeat }) => repeat).sort()).toEqual([false, true]);
		fixture.engine.clearProcessed();
		expect(await one('approval.complete', { ticket })).toMatchObject({
			status: 'AlreadyDone',
			repeat: true,
		});
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('Dry Run on Complete calls nothing, whatever the ticket is for', async () => {
		const tickets = [
			await approvedTicket('payment.transfer', TRANSFER),
			await approvedTicket('reservation.delete', { ...WALLET, reservationId: '1' }),
		];
		fixture.bank.clearRequests();
		for (const ticket of tickets)
			expect(await one('approval.complete', { ticket, options: { dryRun: true } })).toMatchObject({
				status: 'DryRun',
				dryRun: true,
			});
		expect(fixture.bank.requests).toEqual([]);
	});

	test('no altered ticket is accepted (seed 4, 300 changes and every other last character)', async () => {
		const ticket = await approvedTicket('payment.transfer', TRANSFER);
		const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.=';
		let seed = 4;
		const below = (most: number) => (seed = (seed * 48_271) % 2_147_483_647) % most;
		const changed = Array.from({ length: 300 }, () => {
			const [at, letter] = [1 + below(ticket.length - 1), letters[below(letters.length)]];
			const [head, tail] = [ticket.slice(0, at), ticket.slice(at)];
			return [head + letter + tail.slice(1), head + letter + tail, head + tail.slice(1), head][
				below(4)
			];
		});
		const altered = [...changed, ...[...letters].map((last) => ticket.slice(0, -1) + last)].filter(
			(text) => text !== ticket,
		);
		fixture.bank.clearRequests();
		const { items } = await run(
			'approval.complete',
			{ ticket: '={{ $json.ticket }}' },
			{ items: altered.map((text) => ({ ticket: text })), onError: 'continueRegularOutput' },
		);
		expect(items.map(({ error }) => error)).toEqual(
			altered.map(() => expect.stringContaining('was changed')),
		);
		expect(fixture.bank.requests).toEqual([]);
		expect(await one('approval.complete', { ticket })).toMatchObject({ paid: true });
	});

	test.each(['clientId', 'clientSecret'])(
		'an app with another %s cannot use a ticket',
		async (setting) => {
			const ticket = await approvedTicket('payment.transfer', TRANSFER);
			fixture.engine.credentials.nedbankApi[setting] = 'another-app';
			fixture.bank.clearRequests();
			expect((await refused('approval.complete', { ticket })).message).toContain(
				'made with another',
			);
			expect(fixture.bank.requests).toEqual([]);
		},
	);
});

test.each([true, false])(
	'no token or intent ID shows in any output, ticket or log (Simplify %s)',
	async (simplify) => {
		ownerWill('approve');
		const asked = await run('payment.transfer', { ...TRANSFER, approval: 'request', simplify });
		const runs = [
			asked,
			await run('approval.complete', { ticket: asked.items[0].ticket, simplify }),
		];
		runs.push(
			await run('wallet.get', { ...WALLET, simplify }),
			await run('wallet.create', { ...APPLICANT, simplify }),
		);
		fixture.bank.setFaultPolicy(({ path, headers }) =>
			path.endsWith('/p2p-transfers')
				? {
						status: 500,
						body: { type: 'BUSINESS', code: 'X', description: `Not ${headers.authorization}` },
					}
				: undefined,
		);
		runs.push(await run('payment.transfer', { ...TRANSFER, uniqueReference: 'ORDER-2', simplify }));
		expect(runs.map(({ error }) => error?.message)).toEqual([
			undefined,
			undefined,
			undefined,
			undefined,
			expect.stringContaining('Not Bearer [hidden]'),
		]);
		const decoded = String(asked.items[0].ticket)
			.split('.')
			.map((part) => Buffer.from(part, 'base64url').toString());
		expectNoSecrets(fixture, [runs, decoded]);
		expect(JSON.stringify([runs, decoded])).not.toContain(
			prompts()[0].headers['x-nb-subscription-id'],
		);
	},
);

test.each([
	['the same number', {}],
	['a corrected number', { mobileNumber: '082 111 3333' }],
])('a worker who missed the prompt for a wallet is asked again, on %s', async (_name, changes) => {
	let stop = ownerWill('ignore');
	expect((await run('wallet.create', APPLICANT).finally(stop)).error).toBeDefined();
	stop = ownerWill('approve');
	const { walletId } = await one('wallet.create', { ...APPLICANT, ...changes }).finally(stop);
	expect(fixture.bank.balanceOf(String(walletId))).toBe(0);
	// Next week's list asks nobody.
	expect(await one('wallet.create', { ...APPLICANT, ...changes })).toMatchObject({ walletId });
});
