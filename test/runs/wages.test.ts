import { useBusiness } from './support';

const business = useBusiness();
const { office, eft, prepare, approved, pay } = business;

const worker = (payeeName, mobileNumber, amount) => ({ payeeName, mobileNumber, amount });
const THANDI = worker('Thandi Mokoena', '082 123 4567', 5200);
const week = (payTo) => ({ options: { period: 'Week 12 2027', payTo } });
const booked = () => office.bank.ledger.map(({ amount }) => amount / 100);

test('a wage of R5,200 goes as two vouchers if that is asked for, and only once', async () => {
	const refused = await pay(await approved([THANDI], week('wallet')), 'voucher');
	expect(refused.error.message).toMatch(/Thandi Mokoena.*up to R5000/);

	const runId = await approved([THANDI], week('voucher'));
	expect((await pay(runId, 'importFile')).error.message).toContain('has no bank account');
	expect((await pay(runId, 'voucher')).items).toMatchObject([
		{ amount: 5000, outcome: 'sent' },
		{ amount: 200, outcome: 'sent' },
	]);
	await pay(runId, 'voucher');
	for (const payTo of ['voucher', 'wallet'])
		expect(await prepare([THANDI], week(payTo))).toMatchObject({ count: 0, held: [] });
	expect(booked()).toEqual([5000, 200]);
});

test('two workers with one number are held until a person confirms them, and nothing is rounded', async () => {
	const staff = [worker('Sipho', '0831111111', 300), worker('Anna', '+27831111111', 400)];
	const odd = worker('Piet', '0832222222', 1234);
	expect((await prepare([...staff, odd], week('voucher'))).held).toMatchObject([
		{ reason: expect.stringContaining('0831111111 is also that of Anna') },
		{ reason: expect.stringContaining('also that of Sipho') },
		{ reason: expect.stringContaining('multiple of R10, and R1 234.00 is not') },
	]);
	const options = { mobileNumber: '={{ $json.mobileNumber }}' };
	const fields = { payeeName: '={{ $json.payeeName }}', confirmedBy: 'sipho', options };
	await eft.all('payee.confirm', fields, { items: staff });
	await pay(await approved([...staff, odd], week('voucher')), 'voucher');
	expect(booked()).toEqual([300, 400]);
	expect([
		(await prepare(staff, week('voucher'))).count,
		(await prepare([staff[1]], week('voucher'))).count,
	]).toEqual([0, 0]);
});

test('wages go from one wallet to others, once', async () => {
	office.bank.settings.autoApproveWallet = true;
	const staff = [worker('Sipho Example', '082 000 0066', 45.5)];
	const runId = await approved(staff, week('wallet'));
	for (const repeat of [false, true]) {
		const { items } = await pay(runId, 'wallet', {}, { walletId: '55' });
		expect(items).toMatchObject([{ outcome: 'sent', amount: 45.5, repeat }]);
	}
	expect([(await prepare(staff, week('wallet'))).count, booked()]).toEqual([0, [45.5]]);
	expect(await eft.all('paymentRun.getBills', { runId })).toMatchObject([{ amount: 45.5 }]);
});

test('a voucher that went to a wrong number is refunded, and the wage goes to the right one', async () => {
	const wrong = worker('Thandi', '0821234567', 250);
	const right = { ...wrong, mobileNumber: '0829876543' };
	const runId = await approved([wrong], week('voucher'));
	await pay(runId, 'voucher');
	expect((await prepare([right], week('voucher'))).count).toBe(0);

	const { voucherCode } = await eft.one('voucher.get', { uniqueReference: `${runId}-1` });
	const back = { ...wrong, recipientName: 'Thandi', voucherCode, uniqueReference: 'BACK-1' };
	await eft.one('voucher.refund', back);
	const options = { mobileNumber: right.mobileNumber };
	await eft.one('payee.confirm', { payeeName: 'Thandi', confirmedBy: 'sipho', options });
	const { items } = await pay(await approved([right], week('voucher')), 'voucher');
	expect(items).toMatchObject([{ ...options, outcome: 'sent', repeat: false }]);
	expect((await pay(runId, 'voucher')).error).toBeDefined();
	expect([(await prepare([right], week('voucher'))).count, booked()]).toEqual([0, [250, 250, 250]]);
});
