import { BOTH, read } from '../accounts/support';
import { byOpenpyxl, bytesOf, testWithReaders } from '../statements/support';
import { SAMPLE, useFixture } from '../support/fixture';

const fixture = useFixture();
const { current, savings, overdrawn } = SAMPLE.accounts;

async function report(parameters = {}) {
	const result = await read(fixture, 'report.create', { period: 'today', ...parameters });
	const [item] = result.items;
	return { ...result, item, text: String(item?.text).replaceAll('\u00a0', ' ') };
}

function answer(path: RegExp, Data: object) {
	fixture.bank.fault({ match: { path }, status: 200, body: { Data } });
}

test.each(BOTH)(
	'the total is that of all balances ($authentication)',
	async ({ authentication }) => {
		const { items } = await read(fixture, 'balance.getAll', { authentication });
		const cents = items.reduce((total, { amount }) => total + Math.round(Number(amount) * 100), 0);
		const { item } = await report({ authentication, period: 'last7Days' });
		expect(item).toMatchObject({ total: cents / 100, currency: 'ZAR', complete: true });
		expect(item.subject).toMatch(/^Balances on \d+ \w+ \d{4}: R[\d ]+\.\d\d$/);
		expect(String(item.html).match(/<td bgcolor/g)).toHaveLength(items.length);
	},
);

test('money in and out, the change and the largest movements are those of the period', async () => {
	fixture.bank.receiveMoney(savings.id, 10, 'Small');
	fixture.bank.receiveMoney(savings.id, 120_020, 'Large');
	fixture.bank.receiveMoney(savings.id, -5000, 'Fee');
	const { text } = await report();
	expect(text).toContain('In R1 200.30, out -R50.00, change +R1 150.30');
	expect(text).toMatch(
		/Largest movements\n.*Large: \+R1 200.20\n.*Fee: -R50.00\n.*Small: \+R0.10$/,
	);
});

test('an account that cannot be read is named, and the total is incomplete', async () => {
	fixture.bank.fault({ match: { path: new RegExp(savings.id) }, status: 404, times: 9 });
	const { item, text } = await report();
	expect(item).toMatchObject({
		total: (current.balance + overdrawn.balance) / 100,
		complete: false,
	});
	expect(item.subject).toContain('(incomplete)');
	for (const form of [text, item.html]) {
		expect(form).toContain(`the balance of ${savings.name} could not be read`);
		expect(form).toContain('Total (incomplete)');
	}
});

test('transactions that cannot be read are not shown as none', async () => {
	fixture.bank.fault({ match: { path: new RegExp(`${savings.id}/trans`) }, status: 404, times: 9 });
	const { item, text } = await report();
	expect(text).toContain(`the transactions of ${savings.name} could not be read`);
	expect(text).toContain('In not read, out not read');
	expect(item.complete).toBe(false);
});

test('each currency has a total of its own', async () => {
	const Amount = { Amount: 20, Currency: 'USD' };
	answer(new RegExp(`${savings.id}/balances`), {
		Balance: { Amount, CreditDebitIndicator: 'Credit', Type: 'InterimAvailable' },
	});
	const { item, text } = await report();
	expect(item.total).toBe((current.balance + overdrawn.balance) / 100);
	expect(text).toMatch(/Total in ZAR: .*Total in USD: USD 20.00/s);
});

testWithReaders(
	"the bank's text stays text, and openpyxl finds numbers in the workbook",
	async () => {
		const names = ['<script>alert(1)</script>', '=SUM(A1:A9)'];
		const Account = [savings, overdrawn].map(({ id }, at) => ({
			AccountId: id,
			Nickname: names[at],
		}));
		answer(/accounts$/, { Account });
		fixture.bank.receiveMoney(savings.id, 100, '<img src=x>');
		const { item, output } = await report();
		expect(item.html).not.toMatch(/<script|<img/);
		const tabs = byOpenpyxl(bytesOf(output[0], 'spreadsheet'));
		expect(tabs.Balances.slice(1)).toEqual([
			[names[0], null, savings.balance / 100 + 1, 1, 0, 1, 'ZAR'],
			[names[1], null, -4321.18, 0, 0, 0, 'ZAR'],
			['Total', null, item.total, 1, 0, 1, 'ZAR'],
		]);
		expect(tabs['Largest Movements'][1].slice(1)).toEqual([names[0], '<img src=x>', 1, 'ZAR']);
	},
);
