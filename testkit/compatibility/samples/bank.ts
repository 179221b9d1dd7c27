import type { IDataObject } from 'n8n-workflow';
import { locator } from '../../engine';
import type { Sampler } from '../sampler';
import {
	ACCOUNT,
	LATER,
	PAYMENT,
	REDEMPTION,
	STORE_VOUCHER,
	TRANSFER,
	VOUCHER,
	WALLET,
	WALLET_PAYMENTS,
} from '../stage';

/* Sample runs of the operations that call the bank. */

const KINDS =
	'domestic scheduled standingOrder international internationalScheduled internationalStandingOrder file';
const FILE = { json: {}, binary: { data: { data: btoa('<Document/>'), mimeType: 'text/xml' } } };

async function accounts(sampler: Sampler): Promise<void> {
	const reads = [
		'account.getAll',
		'account.get',
		'balance.getAll',
		'balance.get',
		'transaction.getAll',
		'report.create',
	];
	for (const name of [...reads, 'consent.create', 'consent.get'])
		await sampler.run(`nedbankAccounts ${name}`, ACCOUNT);
	const business = { authentication: 'business', accountId: locator(TRANSFER.fromAccountNumber) };
	for (const name of [...reads, 'statement.getAll'])
		await sampler.run(`nedbankAccounts ${name}`, business, { variant: 'business' });
	sampler.fixture.signIn('customers');
	await sampler.run('nedbankAccounts customer.get');
}

async function payments(sampler: Sampler): Promise<void> {
	const trigger = await sampler.fixture.listen();
	const abroad = { currency: 'EUR', payeeIban: 'DE89370400440532013000' };
	const link = { ...PAYMENT, ...abroad, paymentDate: LATER, startDate: LATER };
	for (const kind of KINDS.split(' ')) {
		const more = { variant: kind, items: [FILE] };
		const made = await sampler.run('nedbankPayments payment.createLink', { ...link, kind }, more);
		await sampler.fixture.approve(made.approvalUrl);
		sampler.noteKeys(`nedbankTrigger payment.submitted (${kind})`);
		sampler.noteOutput(`nedbankTrigger payment.submitted (${kind})`, trigger.events.slice(-1));
		const ids = { kind, paymentId: trigger.events.at(-1)?.paymentId, consentId: made.consentId };
		for (const name of ['get', 'getConsent'])
			await sampler.run(`nedbankPayments payment.${name}`, ids, more);
		if (kind === 'domestic') await sampler.run('nedbankPayments payment.getDetails', ids);
		if (kind === 'file') await sampler.run('nedbankPayments payment.downloadReport', ids);
		if (kind === 'file') await sampler.run('nedbankPayments payment.downloadFile', ids);
	}
	const refund = { paymentId: trigger.events[0].paymentId, amount: '1', uniqueReference: 'BACK-1' };
	const { refundId } = await sampler.run('nedbankPayments refund.create', refund);
	await sampler.run('nedbankPayments refund.get', { refundId });
}

async function eft(sampler: Sampler): Promise<void> {
	await sampler.run('nedbankEft transfer.create', TRANSFER);
	await sampler.run('nedbankEft transfer.create', TRANSFER, { variant: 'repeat' });
	const dryRun = { ...TRANSFER, uniqueReference: 'INV-2', options: { dryRun: true } };
	await sampler.run('nedbankEft transfer.create', dryRun, { variant: 'dry run' });
	await sampler.run('nedbankEft importFile.create', { ...TRANSFER, uniqueReference: 'INV-3' });
	await sampler.run('nedbankEft voucher.send', VOUCHER);
	const { voucherCode } = await sampler.run('nedbankEft voucher.get', VOUCHER);
	for (const name of ['getAll', 'getByCode', 'getBalance', 'refund'])
		await sampler.run(`nedbankEft voucher.${name}`, { ...VOUCHER, voucherCode });
	await sampler.run('nedbankEft account.verify', {
		branchCode: PAYMENT.payeeBranchCode,
		accountNumber: PAYMENT.payeeAccountNumber,
		lastName: 'Example',
		idNumber: '9912319999188',
	});
	for (const name of ['bank', 'branch']) await sampler.run(`nedbankEft ${name}.getAll`);
}

async function wallet(sampler: Sampler): Promise<void> {
	const run = async (name: string, more = {}, variant?: string): Promise<IDataObject> =>
		await sampler.run(`nedbankWallet ${name}`, { ...WALLET, ...more }, { variant });
	let paid: IDataObject = {};
	for (const name of WALLET_PAYMENTS) paid = await sampler.run(name, WALLET);
	await run('payment.reverse', { transactionId: paid.transactionId });
	const request = { uniqueReference: 'ASK-1', approval: 'request' };
	const { ticket } = await run('payment.transfer', request, 'request');
	await run('approval.complete', { ticket });
	const later = { uniqueReference: 'LATER-1', options: { useCallback: true } };
	const { callbackId } = await run('payment.transfer', later, 'callback');
	await run('approval.getResult', { callbackId });
	const { reservationId } = await run('reservation.create');
	for (const name of ['getAll', 'delete']) await run(`reservation.${name}`, { reservationId });
	const code = async (list: string): Promise<unknown> =>
		(await run('referenceData.getAll', { list })).code;
	await run('wallet.create', {
		mobileNumber: '0821112222',
		idNumber: '8001015009087',
		firstName: 'Sam',
		lastName: 'Example',
		incomeType: await code('incomeTypes'),
		industry: await code('industryTypes'),
		occupation: await code('occupationTypes'),
	});
	for (const name of ['getProducts', 'getTerms', 'getMarketing', 'getHealth'])
		await run(`referenceData.${name}`);
	await run('payment.getQrCode');
	for (const name of ['getProducts', 'buyAirtime']) await run(`prepaid.${name}`);
	await run('prepaid.buyVoucher', STORE_VOUCHER);
	for (const name of ['get', 'changePin', 'removeConsent']) await run(`wallet.${name}`);
}

async function rewards(sampler: Sampler): Promise<void> {
	const trigger = await sampler.fixture.listen();
	sampler.fixture.signIn('rewards');
	for (const name of ['account.getAll', 'balance.get', 'consent.create'])
		await sampler.run(`nedbankRewards ${name}`, REDEMPTION);
	const { approvalUrl } = await sampler.run('nedbankRewards redemption.createLink', REDEMPTION);
	await sampler.fixture.approve(approvalUrl);
	sampler.noteKeys('nedbankTrigger redemption.submitted');
	sampler.noteOutput('nedbankTrigger redemption.submitted', trigger.events);
	const { redemptionId } = trigger.events[0];
	const reversal = { ...REDEMPTION, redemptionId, reason: 'Order cancelled' };
	await sampler.run('nedbankRewards redemption.reverse', reversal);
}

async function loans(sampler: Sampler): Promise<void> {
	const shop = { merchantName: 'Sample Traders', returnUrl: 'http://127.0.0.1/back' };
	const application = { ...WALLET, ...shop, amount: '1999' };
	const { applicationId } = await sampler.run('nedbankLoans application.create', application);
	await sampler.run('nedbankLoans application.get', { applicationId });
	await sampler.run('nedbankLoans loan.getAll');
}

export const samples = [accounts, payments, eft, wallet, rewards, loans];
