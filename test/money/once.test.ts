import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { useFixture } from '../support/fixture';
import {
	booking,
	BUSY,
	direct,
	failRows,
	leaveInDoubt,
	links,
	named,
	ON_ERROR,
	requestsTo,
	RETRY,
	sending,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useSheetRunners,
} from './support';

const forEachOperation = useSheetRunners();
const isVoucherRefund = named('cash voucher refund');
const buysCash = named('wallet withdraw', 'business buyVoucher');
const isUnprotected = (operation) => operation.bankKnows === 'never';

describe('the table of money operations', () => {
	const fixture = useFixture();

	test('holds every operation that has a Dry Run option, and every kind of payment link', () => {
		const { nodes } = fixture.engine.descriptions;
		const offered = Object.entries(nodes).flatMap(([node, { properties }]) =>
			properties
				.filter(
					(field) => field.name === 'options' && field.options.some((one) => one.name === 'dryRun'),
				)
				.map(({ displayOptions: { show } }) => `${node} ${show.resource} ${show.operation}`),
		);
		const listed = MONEY_OPERATIONS.map(
			({ node, parameters }) => `${node} ${parameters.resource} ${parameters.operation}`,
		);
		// An import file sends nothing, and a run sends through these. Both have tests of their own.
		expect(
			new Set([...listed, 'nedbankEft importFile create', 'nedbankEft paymentRun pay']),
		).toEqual(new Set(offered));
		const kinds = nodes.nedbankPayments.properties.find(
			(field) =>
				field.name === 'kind' && field.displayOptions.show.operation.includes('createLink'),
		);
		expect(MONEY_OPERATIONS.flatMap(({ parameters }) => parameters.kind ?? []).sort()).toEqual(
			kinds.options.map((one) => one.value).sort(),
		);
	});
});

forEachOperation(
	'a dropped reply, Retry On Fail and a whole re-run make one payment',
	async (runner) => {
		const rows = await runner.rows(1);
		runner.fixture.bank.fault({ match: booking(runner), drop: 'after', times: 3 });
		await sendTruthfully(runner, rows, RETRY);
		expect(requestsTo(runner, booking(runner))[0].status).toBe(0);
		expect((await sendTruthfully(runner, rows, RETRY)).bookings).toEqual([1]);
	},
);

forEachOperation(
	'a repeat says that it is one, today and two days later, and is not sent',
	async (runner) => {
		const rows = await runner.rows(2);
		const first = await sendTruthfully(runner, rows);
		expect(first.items).toMatchObject(
			rows.map((row) => ({ uniqueReference: row.reference, repeat: false })),
		);
		const second = await sendTruthfully(runner, rows);
		expect(second.items).toMatchObject([{ repeat: true }, { repeat: true }]);
		expect(requestsTo(runner, booking(runner))).toHaveLength(2);
		return async () => {
			const isLink = links(runner.operation);
			if (isLink)
				expect((await sendTruthfully(runner, rows)).error.message).toContain('was made before');
			const later = await sendTruthfully(runner, rows, isLink ? { typeVersion: 1 } : {});
			const done = { repeat: true, status: 'AlreadyDone', paid: false };
			expect(later.items).toMatchObject([done, done]);
			expect(later.items.filter((item) => item.approvalUrl)).toEqual([]);
			expect(later.bookings).toEqual([1, 1]);
			expect(requestsTo(runner, booking(runner))).toHaveLength(2);
		};
	},
);

forEachOperation(
	'a payment in doubt goes again two days later only if the bank would know it',
	async (runner) => {
		const { rows, outcomes } = await leaveInDoubt(runner);
		// A refunded voucher shows it in its status, so no doubt is left.
		expect(outcomes).toEqual([isVoucherRefund(runner.operation) ? 'sent' : 'unknown']);
		return async () => {
			const later = await sendTruthfully(runner, rows);
			expect(later.bookings).toEqual([1]);
			if (runner.operation.bankKnows === 'always') return;
			expect(requestsTo(runner, booking(runner))).toEqual([]);
			if (direct(runner.operation))
				expect(later.error.description).toMatch(/unknown whether.*statement/);
		};
	},
);

forEachOperation(
	'a doubt over a payment that was never booked is settled by running it again',
	async (runner) => {
		const { rows, error } = await leaveInDoubt(runner, false);
		expect(error.description).toMatch(/unknown whether.*same 'Unique Reference' is safe/);
		expect(await sendTruthfully(runner, rows)).toMatchObject({ outcomes: ['sent'], bookings: [1] });
	},
	(operation) => direct(operation) && !isUnprotected(operation),
);

forEachOperation(
	'a refusal of the second try does not lift the doubt over the first',
	async (runner) => {
		const { rows } = await leaveInDoubt(runner);
		runner.fixture.bank.fault({ match: booking(runner), status: 400 });
		expect(await sendTruthfully(runner, rows)).toMatchObject({
			outcomes: ['unknown'],
			bookings: [1],
		});
	},
	(operation) => direct(operation) && !isVoucherRefund(operation),
);

forEachOperation(
	'Request Approval for a payment in doubt does not call it not sent',
	async (runner) => {
		const { rows } = await leaveInDoubt(runner);
		const { items } = await sendTruthfully(runner, rows, { parameters: { approval: 'request' } });
		expect(items).toMatchObject([{ outcome: 'unknown', repeat: true }]);
	},
	named('wallet transfer', 'wallet withdraw'),
);

forEachOperation(
	'a paid link that cannot be fetched again is not called not sent',
	async (runner) => {
		const rows = await runner.rows(1);
		await runner.send(rows);
		await runner.fixture.engine.restart();
		runner.fixture.bank.fault({ match: sending(runner), ...BUSY, times: 3 });
		const { error } = await sendTruthfully(runner, rows);
		expect(error.description).toContain('unknown whether an earlier link for this was paid');
	},
	named('payment link (domestic)'),
);

describe.each(
	ON_ERROR.flatMap((onError) => [
		[onError, false],
		[onError, true],
	]),
)('with %s and Retry On Fail %s', (onError, retryOnFail) => {
	const settings = { ...RETRY, onError, retryOnFail };

	forEachOperation('one 503 on rows 1 and 3 pays no row twice', async (runner) => {
		const rows = await runner.rows(3);
		failRows(runner, booking(runner), [0, 2], BUSY);
		const { bookings } = await sendTruthfully(runner, rows, settings);
		const isNeverRetried = isUnprotected(runner.operation) && direct(runner.operation);
		const rest = [0, onError === 'stopWorkflow' ? 0 : 1, 0];
		expect(bookings).toEqual(isNeverRetried ? rest : [1, 1, 1]);
	});

	forEachOperation(
		'an outage after booking rows 1 and 3 pays no row twice',
		async (runner) => {
			const rows = await runner.rows(3);
			failRows(runner, booking(runner), [0, 2], { ...BUSY, afterBooking: true }, 3);
			await sendTruthfully(runner, rows, settings);
			expect((await sendTruthfully(runner, rows, TO_ERROR_OUTPUT)).bookings).toEqual([1, 1, 1]);
		},
		direct,
	);
});

forEachOperation(
	'only the refused row reaches the error output, and it can be corrected',
	async (runner) => {
		const rows = await runner.rows(3);
		failRows(runner, sending(runner), [1], { status: 400 });
		const { output, errorOutput, bookings } = await sendTruthfully(runner, rows, TO_ERROR_OUTPUT);
		const uniqueReference = rows[1].reference;
		expect(output.map((item) => item.pairedItem.item)).toEqual([0, 2]);
		expect(errorOutput).toMatchObject([
			{ pairedItem: { item: 1 }, json: { details: { outcome: 'notSent', uniqueReference } } },
		]);
		expect(bookings).toEqual([1, 0, 1]);

		const corrected = await sendTruthfully(runner, await runner.rows(1, uniqueReference));
		expect(corrected).toMatchObject({ items: [{ repeat: false }], bookings: [1] });
	},
);

forEachOperation('a batch that stops names what was sent', async (runner) => {
	const rows = await runner.rows(3);
	failRows(runner, sending(runner), [1], { status: 400 });
	const { error, items, bookings } = await sendTruthfully(runner, rows);
	const isLink = links(runner.operation);
	if (buysCash(runner.operation)) {
		const unsent = { details: { outcome: 'notSent' } };
		expect(items).toMatchObject([{ uniqueReference: rows[0].reference }, unsent, unsent]);
		expect(items[0].pin ?? items[0].voucher).toMatch(/\d/);
	} else {
		expect(error.message).toContain(
			isLink ? '[item 1]' : `[item 1]. Already sent: ${rows[0].reference}.`,
		);
		expect(error.context[isLink ? 'linked' : 'sent']).toEqual([rows[0].reference]);
	}
	expect(bookings).toEqual([isLink ? 0 : 1, 0, 0]);
	expect((await sendTruthfully(runner, rows)).bookings).toEqual([1, 1, 1]);
});

forEachOperation(
	'two rows that share a reference are refused before anything is sent',
	async (runner) => {
		const rows = [...(await runner.rows(1)), ...(await runner.rows(2, 'TWIN'))];
		runner.fixture.bank.clearRequests();
		const { error } = await runner.send(rows);
		expect(error.message).toContain('"TWIN" is also on item 2 [item 1]');
		expect(runner.fixture.bank.requests).toEqual([]);
	},
);

forEachOperation('the same reference with other details is refused', async (runner) => {
	const [first, other] = await runner.rows(2, 'USED');
	await runner.send([first]);
	runner.fixture.bank.clearRequests();
	const { error } = await runner.send([other]);
	expect(error.message).toContain('already used with other details');
	expect(runner.fixture.bank.requests).toEqual([]);
	expect(await runner.bookings([first, other])).toEqual([1, 0]);
});

forEachOperation(
	'201, 202 and 204 are accepted, an empty 200 is not, and none alone means paid',
	async (runner) => {
		for (const status of [200, 201, 202, 204]) {
			const rows = await runner.rows(1);
			runner.fixture.bank.fault({
				match: booking(runner),
				status,
				body: status === 204 ? '' : {},
				afterBooking: true,
			});
			const { outcomes, reports, bookings } = await sendTruthfully(runner, rows);
			// Any proxy can answer 200. A refunded voucher shows in its status.
			const isUnclear = status === 200 && !isVoucherRefund(runner.operation);
			const expected = { status, outcomes: [isUnclear ? 'unknown' : 'sent'], bookings: [1] };
			expect({ status, outcomes, bookings }).toEqual(expected);
			expect(reports.filter((report) => report.paid)).toEqual([]);
		}
		expect(requestsTo(runner, booking(runner))).toHaveLength(4);
	},
);

describe.each([
	[
		'a 200 with a refusal in its body',
		{ status: 200, body: { Code: '400', Message: 'Limit reached' } },
		undefined,
	],
	[
		'a 500 of type BUSINESS',
		{ status: 500, body: { type: 'BUSINESS', code: 'LIMIT', description: 'Limit reached' } },
		(operation) => operation.name.startsWith('wallet'),
	],
])('%s', (_name, fault, isWanted) => {
	forEachOperation(
		'is a refusal, and is not retried',
		async (runner) => {
			const rows = await runner.rows(1);
			runner.fixture.bank.fault({ match: booking(runner), ...fault });
			expect(await sendTruthfully(runner, rows)).toMatchObject({
				outcomes: ['notSent'],
				bookings: [0],
			});
			expect(requestsTo(runner, booking(runner))).toHaveLength(1);
		},
		isWanted,
	);
});

forEachOperation(
	'a restart before the approval, two returns at once and a reload make one payment',
	async (runner) => {
		const { engine, bank } = runner.fixture;
		const rows = await runner.rows(1);
		const { items } = await engine.run(runner.runOptions(rows));
		await engine.restart();
		const returnUrl = await bank.approve(items[0].approvalUrl);
		const visit = async () => /<h1[^>]*>(.*?)</.exec(await (await fetch(returnUrl)).text())[1];
		const titles = [...(await Promise.all([visit(), visit()])), await visit()];
		await runner.trigger.settled();
		expect(await runner.bookings(rows)).toEqual([1]);
		expect(titles.filter((title) => /Paid|redeemed|accepted/.test(title)).length).toBeGreaterThan(
			0,
		);
		expect(titles.filter((title) => /Not sent|Declined/.test(title))).toEqual([]);
		expect(
			runner.trigger.events.filter((event) => event.uniqueReference === rows[0].reference),
		).toHaveLength(1);
	},
	links,
);
