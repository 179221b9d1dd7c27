import { INSTANT_TRANSFER } from '../eft/samples';
import { fileItem } from '../payments/support';
import { CARRY_ON, TRANSFERS, useRegister } from '../register/support';
import { locator } from '../support/fixture';

const office = useRegister();
const OLD = 'Karoo Supplies (Pty) Ltd,INV 44,Standard Bank,10012345678,100';
const MOVED = 'KAROO SUPPLIES,inv 44,Standard Bank,10012345679,100';

async function read(...rows: string[]) {
	const list = ['Supplier,Inv No,Bank,Acc No,Amount', ...rows].join('\n');
	const parameters = { resource: 'paymentList', operation: 'read' };
	return await office.engine.run({
		node: 'nedbankBooks',
		parameters,
		items: [fileItem(list, 'text/csv')],
	});
}

async function pay(rows: string[], fields = {}, settings = {}) {
	const parameters = {
		resource: 'transfer',
		operation: 'create',
		...INSTANT_TRANSFER,
		amount: '={{ $json.amount }}',
		payeeName: '={{ $json.payeeName }}',
		payeeBranchCode: locator('051001'),
		payeeAccountNumber: '={{ $json.payeeAccountNumber }}',
		uniqueReference: '={{ $json.uniqueReference }}',
		...fields,
	};
	const { items } = await read(...rows);
	return await office.engine.run({ node: 'nedbankEft', parameters, items, ...settings });
}

const booked = () => office.bank.ledger.map(({ reference }) => reference);

describe.each(['the register', "the workflow's own record"])('with %s', (record) => {
	beforeEach(() => {
		if (record === 'the register') return;
		Object.assign(office.engine.credentials.nedbankApi, { registerUrl: '', registerApiKey: '' });
	});

	test.each([
		['paid', () => pay([OLD]), 1],
		['filed', () => pay([OLD], { resource: 'importFile' }), 0],
		[
			'unknown',
			() => {
				office.bank.fault({ match: TRANSFERS, status: 200, body: { Notice: 'Maintenance' } });
				return pay([OLD]);
			},
			0,
		],
	])(
		"an invoice that is %s stops the list once it has the supplier's new account",
		async (_, first, count) => {
			await first();
			await office.engine.restart();
			const { error } = await pay(['Boland,1,Standard Bank,10012345670,5', MOVED]);
			expect(error?.message).toMatch(/^Invoice "INV 44" of KAROO SUPPLIES may be paid already/);
			expect(booked()).toHaveLength(count);
		},
	);

	test('the same row, another supplier, the next invoice and our advice all go through', async () => {
		await pay([OLD]);
		const others = [
			['KAROO', 'Boland'],
			['inv 44', 'inv 45'],
			['inv 44', 'INV 44-B'],
		];
		const { items } = await pay([OLD, ...others.map(([from, to]) => MOVED.replace(from, to))]);
		expect(items.map(({ repeat }) => repeat)).toEqual([true, false, false, false]);
	});

	test('an account can be corrected after a dry run, or once the bank has refused it', async () => {
		await pay(['Boland,1,Standard Bank,10012345670,5']);
		await pay([OLD], { options: { dryRun: true } });
		office.bank.fault({ match: TRANSFERS, status: 400, body: { Message: 'Account closed' } });
		expect((await pay([OLD], {}, CARRY_ON)).items).toMatchObject([
			{ details: { outcome: 'notSent' } },
		]);
		expect((await pay([MOVED])).items).toMatchObject([{ outcome: 'sent' }]);
	});

	test('runs of one list side by side do not stop each other', async () => {
		const runs = await Promise.all([1, 2, 3].map(() => pay([OLD])));
		expect(runs.map(({ error }) => error)).toEqual([undefined, undefined, undefined]);
		expect(booked()).toHaveLength(1);
	});
});

test("a list that has a supplier's invoice for two accounts is stopped", async () => {
	const { error } = await read(OLD, MOVED);
	expect(error.description).toMatch(/^Row 3: .* is also in row 2, for the same supplier/);
});
