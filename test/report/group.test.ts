import { BOTH, CONTINUE, read, requestsTo, useClock } from '../accounts/support';
import { next, pollerFor, publish } from '../polling/support';
import { byOpenpyxl, bytesOf, fileItem, sample, testWithReaders } from '../statements/support';
import { locator, SAMPLE, useFixture } from '../support/fixture';

const fixture = useFixture();
const setClock = useClock();
const { current, savings } = SAMPLE.accounts;
const totalOf = (accounts) =>
	Object.values<any>(accounts).reduce((cents, { balance }) => cents + balance, 0);
const [PERSONAL, BUSINESS] = [totalOf(SAMPLE.accounts), totalOf(SAMPLE.businessAccounts)];
const plain = (text) => String(text).replaceAll('\u00a0', ' ');

async function books(call: string, items: object[], options = {}) {
	const [resource, operation] = call.split('.');
	const parameters = { resource, operation, options };
	return await fixture.engine.run({ node: 'nedbankBooks', parameters, items });
}

async function reportOf(company: string, authentication = 'oAuth2') {
	const parameters = { authentication, period: 'today', options: { company } };
	return (await read(fixture, 'report.create', parameters, CONTINUE)).items[0];
}

const linesOf = async (file: string) =>
	(await books('statement.read', [fileItem(sample(file))])).items;

describe('Report → Combine', () => {
	testWithReaders('gives one page and one workbook: the total, then each company', async () => {
		const reports = [await reportOf('Farm <&> Co'), await reportOf('Traders', 'business')];
		expect(reports[1].subject).toMatch(/^Traders: balances on /);
		const { items, output } = await books('report.combine', reports, { company: 'Karoo Group' });
		const total = (PERSONAL + BUSINESS) / 100;
		expect(items).toMatchObject([{ total, complete: true, warnings: [] }]);
		const html = String(items[0].html);
		expect(html.match(/<html/g)).toHaveLength(1);
		expect(html).not.toContain('<&>');
		expect(items[0].text).toMatch(/^Karoo Group.*Total.*Farm <&> Co: bal.*Traders: bal/s);
		expect(output[0].binary!.spreadsheet.fileName).toMatch(/^balances-karoo-group-[\d-]+\.xlsx$/);
		const tabs = byOpenpyxl(bytesOf(output[0], 'spreadsheet'));
		expect(tabs.Companies.slice(1).map((row) => row.slice(0, 2))).toEqual([
			['Farm <&> Co', PERSONAL / 100],
			['Traders', BUSINESS / 100],
			['Total', total],
		]);
		expect(tabs.Balances.at(-1)!.slice(0, 4)).toEqual(['Total', null, null, total]);
	});

	test('an account that two credentials see counts once, from a file too', async () => {
		const [fromFile] = (await books('statement.summarize', await linesOf('current-account.csv')))
			.items;
		setClock('2027-04-01T07:00:00+02:00');
		const reports = [fromFile, await reportOf('A', 'business'), await reportOf('B', 'business')];
		const [group] = (await books('report.combine', reports)).items;
		expect(group).toMatchObject({ total: reports[1].total, complete: true });
		expect(String(group.text).match(/counts once/g)).toHaveLength(3);
		expect(group.text).toContain('(1009000675) is in two reports. It counts once, under A.');
	});

	test('a report that failed is named first with what to do, and the subject says so', async () => {
		const good = await reportOf('Traders', 'business');
		const body = { Errors: [{ ErrorCode: 'InvalidConsentStatus', Message: 'Consent revoked' }] };
		fixture.bank.fault({ match: { path: /aisp/ }, status: 403, body, times: 9 });
		const failed = await reportOf('Farm');
		const [group] = (await books('report.combine', [good, failed, {}])).items;
		expect(group).toMatchObject({ total: BUSINESS / 100, complete: false });
		expect(group.subject).toMatch(/\(incomplete\)$/);
		expect(group.warnings).toEqual([
			expect.stringMatching(/^The report of Farm could not be made\. .*withdrawn.*press Connect/),
			expect.stringContaining('Report 3 of 3 has no figures'),
		]);
		const html = String(group.html);
		expect(html.indexOf('report of Farm')).toBeLessThan(html.indexOf('<table'));

		const [none] = (await books('report.combine', [failed])).items;
		expect(none).toMatchObject({ total: null, complete: false });
		const [larger] = (await books('report.combine', [group])).items;
		expect(larger).toMatchObject({ total: group.total, warnings: group.warnings });
	});

	test('each currency has its own total, and what is no report is refused', async () => {
		const line = { date: '2027-03-01', amount: 5, balance: 20 };
		const reports = [];
		for (const [accountId, currency] of ['USD', 'ZAR', 'USD'].entries()) {
			const lines = [{ ...line, accountId: `10${accountId}`, currency }];
			reports.push(...(await books('statement.summarize', lines)).items);
		}
		const [group] = (await books('report.combine', reports)).items;
		expect(group.subject).toBe('Balances on 1 March 2027: R20.00 and USD 40.00');
		expect((await books('report.combine', [line])).error?.message).toContain('None of the items');
	});
});

describe('Statement → Summarize', () => {
	test('counts overlapping downloads once, and adds up by account code', async () => {
		const lines = (await linesOf('current-account.csv')).map((line) => ({
			...line,
			account: /CAFÉ/.test(String(line.description)) ? '4200 Entertainment' : null,
		}));
		const [item] = (await books('statement.summarize', [...lines, ...lines])).items;
		expect(item).toMatchObject({ total: 31578.55, complete: true, from: '2027-03-02' });
		expect(plain(item.text)).toContain('In R15 415.50, out -R2 086.95, change +R13 328.55');
		expect(plain(item.text)).toContain('4200 Entertainment: -R100.00\nNot coded: +R13 428.55');
	});

	test('a statement with no balances is not taken for an empty account', async () => {
		const [item] = (await books('statement.summarize', await linesOf('credit-card.csv'))).items;
		expect(item).toMatchObject({ total: null, complete: false });
		expect((await books('statement.summarize', [{}])).error?.message).toContain('no booked');
	});
});

test.each([
	['Monday', '2027-03-08', '2027-03-05', '2027-03-07'],
	['Tuesday', '2027-03-09', '2027-03-08', '2027-03-08'],
	['the Tuesday after Easter', '2027-03-30', '2027-03-25', '2027-03-29'],
])("'Since the Last Business Day' on %s", async (_name, day, from, to) => {
	setClock(`${day}T07:00:00+02:00`);
	const parameters = { authentication: 'business', period: 'sinceLastBusinessDay' };
	expect((await read(fixture, 'report.create', parameters)).items).toMatchObject([{ from, to }]);
});

describe('an account by its number or name', () => {
	const { collections } = SAMPLE.businessAccounts;
	test.each([
		['account.get', 'oAuth2', savings.number, savings.id],
		['balance.get', 'oAuth2', '2000 000 002', savings.id],
		['balance.get', 'oAuth2', `198765${savings.number}`, savings.id],
		['transaction.getAll', 'oAuth2', 'sample savings', savings.id],
		['balance.get', 'oAuth2', `${savings.name} (${savings.number})`, savings.id],
		['balance.get', 'business', '1009-427-726', collections.id],
		['statement.getAll', 'business', collections.name, collections.id],
	])('%s (%s) takes "%s"', async (call, authentication, id, accountId) => {
		const { items } = await read(fixture, call, { authentication, id });
		expect(items[0]).toMatchObject({ accountId });
	});

	test.each(BOTH)('an ID costs no further call ($authentication)', async (account) => {
		await read(fixture, 'balance.get', account);
		expect(requestsTo(fixture, '/accounts')).toHaveLength(1);
	});

	test('one that is not there, or not alone, is refused with those to choose from', async () => {
		for (const id of ['Petty Cash', 'Savings', '999']) {
			const { error } = await read(fixture, 'balance.get', { id });
			expect(error?.description).toContain(`${savings.name} (${savings.number})`);
		}
		const Account = [savings, current].map(({ id }) => ({ AccountId: id, Nickname: 'Main' }));
		fixture.bank.fault({ match: { path: /accounts$/ }, status: 200, body: { Data: { Account } } });
		const { error } = await read(fixture, 'balance.get', { id: 'Main' });
		expect(error?.message).toContain('which 2 accounts are called');
	});

	test('the polling trigger takes them too, and gives amounts as text', async () => {
		const poller = await publish(fixture, { id: savings.name });
		fixture.bank.receiveMoney(savings.id, -123_456_789, 'Large');
		expect(await next(poller, 'amountText')).toEqual(['-R1 234 567.89']);
		const low = { id: savings.number, event: 'balanceCrossed', threshold: '-2000000' };
		const watcher = pollerFor(fixture, low);
		await watcher.poll();
		fixture.bank.receiveMoney(savings.id, -123_456_789, 'Again');
		expect(await watcher.poll()).toMatchObject([
			{ amountText: '-R2 286 635.38', thresholdText: '-R2 000 000.00' },
		]);
	});
});

describe('an assistant', () => {
	const ask = async (call: string, parameters = {}, more = {}) => {
		const [resource, operation] = call.split('.');
		const usual = { resource, operation, accountId: locator(savings.id), period: 'today' };
		const run = { node: 'nedbankAccounts', parameters: { ...usual, ...parameters }, ...more };
		return (await fixture.engine.runAsTool(run)).items;
	};

	beforeEach(() => {
		for (let n = 1; n <= 100; n++) {
			fixture.bank.receiveMoney(savings.id, -n * 101, n % 2 ? 'ENGEN N1' : 'Shell Midrand');
			fixture.bank.receiveMoney(savings.id, -700, 'Grocer');
			fixture.bank.receiveMoney(savings.id, 5000, 'Customer');
		}
		fixture.bank.receiveMoney(savings.id, 1000, 'Engen refund');
	});

	test.each([
		[{ contains: 'engen, SHELL', direction: 'out' }, 100, -5100.5],
		[{ contains: 'engen' }, 51, -2515],
		[{ direction: 'in', minimumAmount: '50' }, 100, 5000],
		[{ maximumAmount: 'R3,03' }, 3, -6.06],
		[{ contains: 'nobody' }, 0, 0],
	])('%j is totalled past the limit', async (filter, count, total) => {
		const items = await ask('transaction.getAll', { options: { ...filter, totalsOnly: true } });
		expect(items).toMatchObject([{ count, total, complete: true }]);
	});

	test('the limit counts what passes the filter, and a filter that nothing can pass is refused', async () => {
		const list = async (options) =>
			await read(fixture, 'transaction.getAll', { id: savings.id, options });
		const { items } = await list({ contains: 'grocer' });
		expect(items.map(({ amountText }) => amountText)).toEqual(Array(50).fill('-R7.00'));
		expect((await list({ maximumAmount: '0' })).error?.message).toContain("'Maximum Amount'");
	});

	test('gets the figures of a report, and a saved tool still gets the mail', async () => {
		const [figures] = await ask('report.create');
		expect(figures.accounts).toContainEqual(
			expect.objectContaining({ name: savings.name, moneyOut: -5800.5 }),
		);
		expect(JSON.stringify(figures).length).toBeLessThan(1800);
		const [saved] = await ask('report.create', {}, { typeVersion: 1.1 });
		expect(Object.keys(saved).join()).toBe(
			'subject,html,text,total,currency,complete,from,to,warnings',
		);
	});

	test.each(['engineRequest', 'supplyData'])('is told that a list was cut (%s)', async (path) => {
		const options = { outputFields: ['amount'] };
		const [notice, ...rows] = await ask('transaction.getAll', { options }, { path });
		expect(notice).toEqual({ incomplete: true, warning: expect.stringContaining('than the 50') });
		expect(rows).toHaveLength(50);
		expect(await ask('transaction.getAll', { limit: 301 }, { path })).toHaveLength(301);
	});

	test.each([
		['nedbankAccounts', 'account'],
		['nedbankEft', 'bank'],
	])('is told so by %s too, and a workflow is not', async (node, resource) => {
		const run = { node, parameters: { resource, operation: 'getAll', limit: 2 } };
		const { items } = await fixture.engine.run(run);
		expect(items).toHaveLength(2);
		const told = await fixture.engine.runAsTool(run);
		expect(told.items).toEqual([expect.objectContaining({ incomplete: true }), ...items]);
	});
});
