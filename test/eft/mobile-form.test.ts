import { bookings, requestsTo, stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { VOUCHER } from './samples';

const fixture = useFixture();
const { one, refused } = stepsOf(fixture, 'nedbankEft');
const inForm = (mobileFormat: string) => ({ ...VOUCHER, options: { mobileFormat } });

test.each([
	['0027', 'local', 'international', 'Starting With 0027', '0027821234567'],
	['0', 'international', 'local', 'Starting With 0', '0821234567'],
])(
	'a bank that wants %s: the refusal names the option, which mends it',
	async (prefix, wrong, right, label, sent) => {
		fixture.bank.settings.voucherMobilePrefix = prefix;
		const advice = `set 'Mobile Number Format' under 'Options' to '${label}'`;
		const error = await refused('voucher.send', inForm(wrong));
		expect(error.description).toContain(advice);
		expect(error.description).toContain('This payment was not sent');
		expect((await refused('voucher.getAll', inForm(wrong))).description).toContain(advice);

		expect(await one('voucher.send', inForm(right))).toMatchObject({
			outcome: 'sent',
			mobileNumber: '0821234567',
		});
		expect(requestsTo(fixture, '/orders', 'POST').at(-1).body).toContain(`"${sent}"`);
		const { voucherCode } = await one('voucher.getAll', inForm(right));
		for (const operation of ['voucher.getByCode', 'voucher.refund']) {
			const error = await refused(operation, { ...inForm(wrong), voucherCode });
			expect(error.description).toContain(advice);
			expect(await one(operation, { ...inForm(right), voucherCode })).toMatchObject({
				voucherCode,
			});
		}
	},
);

test('changing the form does not make a sent voucher new', async () => {
	await one('voucher.send', VOUCHER);
	expect(await one('voucher.send', inForm('international'))).toMatchObject({ repeat: true });
	expect(bookings(fixture)).toEqual([['cashout', 25_000]]);
});

test('another refusal does not blame the number', async () => {
	const error = await refused('voucher.send', { ...VOUCHER, fromAccountNumber: '1999999999' });
	expect(error.description).not.toContain('Mobile Number Format');
});
