import { readFileSync } from 'node:fs';
import { stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { describeWithShared, sharedPath } from '../support/shared';
import { INSTANT_TRANSFER, VOUCHER } from './samples';

const fixture = useFixture();
const eft = stepsOf(fixture, 'nedbankEft');
const payments = stepsOf(fixture, 'nedbankPayments');

const warningsOf = ({ hints }) => hints.map(({ message }) => message).join('\n');

describeWithShared('the reported cases', () => {
	async function runCase(name, node, changes = {}) {
		const { nodeParameters, inputItems } = JSON.parse(
			readFileSync(sharedPath('cases', `${name}.json`), 'utf8'),
		);
		const parameters = { ...nodeParameters, ...changes };
		return await fixture.engine.run({
			node,
			parameters,
			items: inputItems,
			onError: 'continueRegularOutput',
		});
	}

	test('grindrod: the name is refused, and the code is asked for', async () => {
		expect((await runCase('grindrod', 'nedbankEft')).items).toMatchObject([
			{
				error: expect.stringContaining('"Grindrod Bank", which could mean branch code 223626 or'),
				message: expect.stringContaining('Enter the six-digit branch code'),
			},
		]);
	});

	test.each(['ABNANL2A', ''])('iban-spaces, with the BIC %j', async (payeeBic) => {
		const { items } = await runCase('iban-spaces', 'nedbankPayments', { payeeBic });
		const CreditorAccount = { SchemeName: 'IBAN', Identification: 'NL91ABNA0417164300' };
		expect(items).toMatchObject([
			...Array(3).fill({ request: { Data: { Initiation: { CreditorAccount } } } }),
			{ error: expect.stringContaining('not a valid IBAN') },
		]);
	});

	test('mobiles: 087 is warned of, and the rest are as they were', async () => {
		const result = await runCase('mobiles', 'nedbankEft');
		expect(result.items.map(({ mobileNumber }) => mobileNumber)).toEqual([
			'0872400001',
			'0858960001',
			'0663020001',
			undefined,
			'0751110001',
			undefined,
		]);
		expect(warningsOf(result).match(/starts with \d+/g)).toEqual(['starts with 087']);
	});

	test('sixteen-digit-account: text draws a warning, and a number is refused', async () => {
		const result = await runCase('sixteen-digit-account', 'nedbankEft');
		expect(result.items).toMatchObject([
			{ accountNumber: '5123450000012340' },
			{ error: expect.stringContaining('has lost digits') },
		]);
		expect(warningsOf(result)).toMatch(/may have lost digits.*\[item 0\]/);
	});
});

const options = { dryRun: true };

test.each([
	['1987651009427726', 'no branch code in front'],
	['4111 1111 1111 1111', 'card number'],
	['12345678901234500', 'lost digits'],
])('the account number %j draws a warning', async (payeeAccountNumber, words) => {
	const fields = { ...INSTANT_TRANSFER, payeeAccountNumber, options };
	expect(warningsOf(await eft.run('transfer.create', fields))).toContain(words);
});

test.each(['+27 87 240 0001', '088 123 4567', '0891234567', '090 123 4567'])(
	'%j is no mobile range',
	async (mobileNumber) =>
		expect(
			warningsOf(await eft.run('voucher.send', { ...VOUCHER, mobileNumber, options })),
		).toContain('not a mobile range'),
);

describe('an account abroad', () => {
	const abroad = (payeeIban) => ({
		kind: 'international',
		amount: '100',
		currency: 'EUR',
		payeeName: 'Sample GmbH',
		payeeIban,
		payeeBic: 'deut de ff',
		uniqueReference: 'INV-1',
		options,
	});

	test.each([
		'IBAN: DE89 3704 0044 0532 0130 00',
		'd e 8 9-3704.0044.0532.0130.00',
		'DE\u00a089\u20113704\u20110044\u20110532\u20110130\u201100',
	])('%j is an IBAN', async (iban) => {
		const { request } = await payments.one('payment.createLink', abroad(iban));
		expect(request.Data.Initiation).toMatchObject({
			CreditorAccount: { SchemeName: 'IBAN', Identification: 'DE89370400440532013000' },
			CreditorAgent: { Identification: 'DEUTDEFF' },
		});
	});

	test.each(['DE 89 3704 0044 0532 0130', 'DE8O 3704 0044 0532 0130 00'])(
		'%j is a mistyped IBAN, not another kind of number',
		async (iban) =>
			expect((await payments.refused('payment.createLink', abroad(iban))).message).toContain(
				'not a valid IBAN',
			),
	);
});
