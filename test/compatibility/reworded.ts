import { PAYMENT, TRANSFER, VOUCHER, WALLET } from '../../testkit/compatibility/stage';
import { locator } from '../support/fixture';

/* Rows that release 0.1.0 sent in a form that is no longer sent. `reworded.json` is its record of them. */

const NAMED = { ...VOUCHER, recipientName: "Zoë O'Brien", uniqueReference: 'Wages 9/14' };

export const SENT: Array<[string, Record<string, unknown>]> = [
	['nedbankEft voucher.send', NAMED],
	['nedbankEft voucher.refund', { ...NAMED, voucherCode: '7700' }],
	['nedbankWallet payment.sendEft', { ...WALLET, payeeBranchCode: locator('223626') }],
];

export const BY_DISPUTED_NAME = { ...TRANSFER, payeeBranchCode: locator('Grindrod Bank') };

export const LONG_TEXT = 'R'.repeat(33);

export const LINKS = [
	{ ...PAYMENT, uniqueReference: LONG_TEXT },
	{ ...PAYMENT, options: { statementReference: LONG_TEXT } },
];

export function openConsent() {
	const CreationDateTime = new Date(Date.now()).toISOString();
	return { Data: { ConsentId: 'C1', Status: 'AwaitingAuthorisation', CreationDateTime } };
}
