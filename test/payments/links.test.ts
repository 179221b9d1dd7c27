import { NodeHelpers } from 'n8n-workflow';
import { moveClock } from '../../testkit/clock';
import { useFixture } from '../support/fixture';
import {
	createLink,
	fileItem,
	firstItem,
	lastConsent,
	LINK,
	pay,
	posts,
	run,
	tryLink,
} from './support';

const fixture = useFixture();
const HOUR_MS = 3_600_000;

let restoreClock;
const hoursPass = (hours) => (restoreClock = moveClock(hours * HOUR_MS));
afterEach(() => restoreClock?.());

const statusOf = async ({ consentId }, options = {}) =>
	firstItem(await run(fixture, 'payment.getConsent', { consentId, options }));

describe.each([false, true])('Create Link again (after a restart: %s)', (restarts) => {
	let trigger;
	beforeEach(async () => (trigger = await fixture.listen()));

	const again = async (fields = {}) => {
		if (restarts) await fixture.engine.restart();
		return await tryLink(fixture, fields);
	};
	const expectPaysOnce = async (dead, fields = {}) => {
		const fresh = firstItem(await again(fields));
		expect(fresh.consentId).not.toBe(dead.consentId);
		expect(firstItem(await again(fields)).approvalUrl).toBe(fresh.approvalUrl);
		await fixture.approve(fresh.approvalUrl);
		expect(trigger.events).toMatchObject([{ paid: true, uniqueReference: 'INV-1' }]);
		expect(fixture.bank.ledger).toHaveLength(1);
	};

	test('gives a live link after a decline', async () => {
		const dead = await createLink(fixture);
		await fixture.bank.decline(String(dead.approvalUrl));
		await expectPaysOnce(dead);
	});

	test('gives a live link after the first has expired', async () => {
		const fields = { options: { validHours: 1 } };
		const dead = await createLink(fixture, fields);
		hoursPass(2);
		await expectPaysOnce(dead, fields);
	});

	test('gives no second link for shortening the first', async () => {
		const first = await createLink(fixture);
		hoursPass(2);
		const { items, error } = await again({ options: { validHours: 1 } });
		expect(error?.message ?? items[0].consentId).toMatch(new RegExp(`too soon|${first.consentId}`));
		expect(fixture.bank.pendingApprovals()).toHaveLength(1);
	});

	test('gives no link once it is paid', async () => {
		await pay(fixture);
		expect(firstItem(await again())).toMatchObject({ status: 'Consumed', approvalUrl: null });
		expect(fixture.bank.pendingApprovals()).toEqual([]);
	});

	test('is refused while an approval has not come back', async () => {
		await fixture.bank.approve(String((await createLink(fixture)).approvalUrl));
		expect((await again()).error.message).toContain('was approved at the bank');
		expect(fixture.bank.pendingApprovals()).toEqual([]);
	});
});

describe('Get Link Status', () => {
	test.each([
		[undefined, 168],
		[1, 1],
		[200, 200],
	])('a link made with %s hours is open, and expired after %s', async (validHours, hours) => {
		const link = await createLink(fixture, { options: validHours ? { validHours } : {} });
		hoursPass(hours - 0.5);
		expect(await statusOf(link)).toMatchObject({
			status: 'AwaitingAuthorisation',
			open: true,
			expiresAt: link.expiresAt,
		});
		restoreClock();
		hoursPass(hours + 0.5);
		expect(await statusOf(link)).toMatchObject({ status: 'Expired', open: false, paid: false });
	});

	test("version 1 sends what it always sent, so its link's hours have to be given", async () => {
		const options = { validHours: 1 };
		const link = firstItem(
			await run(fixture, 'payment.createLink', { ...LINK, options }, { typeVersion: 1 }),
		);
		expect(lastConsent(fixture).Data.Initiation).not.toHaveProperty('SupplementaryData');
		hoursPass(2);
		expect(await statusOf(link, options)).toMatchObject({ status: 'Expired' });
	});
});

describe('the statement reference', () => {
	test('has at most 30 characters', async () => {
		await createLink(fixture, { options: { statementReference: 'x'.repeat(30) } });
		const options = { statementReference: 'x'.repeat(31) };
		const { error } = await tryLink(fixture, { uniqueReference: 'INV-2', options });
		expect(error.message).toContain("'Statement Reference' has 31 characters, and 30");
		expect(posts(fixture, '-consents')).toHaveLength(1);
	});

	test.each(['domestic', 'standingOrder'])(
		'of a %s link is left off, with a warning, where the Unique Reference is longer',
		async (kind) => {
			const trigger = await fixture.listen();
			const uniqueReference = 'R'.repeat(31);
			const { items, hints } = await tryLink(fixture, { kind, uniqueReference });
			expect(hints).toMatchObject([{ message: expect.stringContaining('left off') }]);
			await fixture.approve(items[0].approvalUrl);
			expect(trigger.events).toMatchObject([{ event: 'payment.submitted', uniqueReference }]);
		},
	);
});

test.each([
	['000101 0000 089', { SchemeName: 'IdentityCardNumber', Identification: '0001010000089' }],
	['a01234567', { SchemeName: 'IdentityPassportNumber', Identification: 'A01234567' }],
])("the payer's number %j goes to the bank, and the link pays", async (payerIdNumber, sent) => {
	await fixture.listen();
	const options = {
		showAll: true,
		payerIdNumber,
		payerName: 'Thandi',
		payerMobileNumber: '082 123 4567',
	};
	await pay(fixture, { options });
	expect(lastConsent(fixture).Data.Initiation.UltimateDebtor).toEqual({
		...sent,
		Name: 'Thandi',
		ContactDetails: { MobileNumber: '+27821234567' },
	});
	expect(fixture.bank.ledger).toHaveLength(1);
});

describe("Create Link's options", () => {
	function offered(typeVersion: number, options = {}): string[] {
		const description = fixture.engine.descriptions.nodes.nedbankPayments;
		const root = { resource: 'payment', operation: 'createLink', kind: 'domestic', options };
		const shows = (values) => (field) =>
			NodeHelpers.displayParameter(values, field, { typeVersion }, description, root);
		return description.properties
			.filter(shows(root))
			.find(({ name }) => name === 'options')
			.options.filter(shows(options))
			.map(({ name }) => name);
	}

	test('version 1.1 offers a handful, and on request all that version 1 offers', () => {
		expect(offered(1.1).length).toBeLessThanOrEqual(14);
		expect(offered(1).length).toBeGreaterThanOrEqual(42);
		expect(offered(1.1, { showAll: true }).filter((name) => name !== 'showAll')).toEqual(
			offered(1),
		);
	});

	test.each([
		[1, {}],
		[1.1, { showAll: true }],
	])('a folded option reaches the bank from version %s', async (typeVersion, unfold) => {
		const options = { ...unfold, payerAccountNumber: '2000000002' };
		firstItem(await run(fixture, 'payment.createLink', { ...LINK, options }, { typeVersion }));
		expect(lastConsent(fixture).Data.Initiation.DebtorAccount.Identification).toBe(
			'1987652000000002',
		);
	});
});

describe('a consent that the bank gives back to another workflow', () => {
	const elsewhere = async () => {
		fixture.engine.clearProcessed();
		await fixture.engine.restart();
		return await tryLink(fixture);
	};
	beforeEach(async () => await fixture.listen());

	test('is replaced if it was declined', async () => {
		await fixture.bank.decline(String((await createLink(fixture)).approvalUrl));
		await fixture.approve(firstItem(await elsewhere()).approvalUrl);
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('is not given out if it was used', async () => {
		await fixture.approve((await createLink(fixture)).approvalUrl);
		expect((await elsewhere()).error.message).toContain('has been used');
	});

	test('is not given out if it was approved already', async () => {
		await fixture.bank.approve(String((await createLink(fixture)).approvalUrl));
		expect((await elsewhere()).error.message).toContain('was approved at the bank');
	});
});

test('no link is given for a payment file that the bank did not take', async () => {
	await fixture.listen();
	const tryFile = async () =>
		await fixture.engine.run({
			node: 'nedbankPayments',
			parameters: { ...LINK, resource: 'payment', operation: 'createLink', kind: 'file' },
			items: [fileItem('<Document/>', 'text/xml')],
		});
	const body = { message: 'Down for maintenance' };
	fixture.bank.fault({ match: { method: 'POST', path: /\/file$/ }, status: 200, body });
	expect((await tryFile()).error.message).toContain('did not take the payment file');
	await fixture.approve(firstItem(await tryFile()).approvalUrl);
	expect(fixture.bank.ledger).toHaveLength(1);
});
