import { notice } from '../../shared/descriptions/fields';
import type { Result } from '../../shared/operation/types';
import type { Bank } from '../../shared/transport/Bank';
import { textAt } from '../../shared/values/records';
import { fetchCallback } from '../../shared/wallet/results';
import { checkStillOpen, notApprovedYet } from '../approval/owner';

export const pinNotice = notice(
	'pinNotice',
	'Any PIN in the output is as good as cash, and the bank shows it only once. n8n saves it with the execution, unless you turn saving off in the workflow settings.',
);

export async function openedWallet(
	bank: Bank,
	callbackId: string,
	seconds: number,
): Promise<Result> {
	const look = async (): Promise<Result> => {
		const found = await fetchCallback(bank, callbackId);
		checkStillOpen(textAt(found.simple, 'status'));
		return found;
	};
	const wallet = await bank.stopping.poll(seconds, look, ({ simple }) => Boolean(simple.walletId));
	if (wallet.simple.walletId) return wallet;
	throw notApprovedYet(
		seconds,
		`Once they have, Approval → Get Result with the callback ID ${callbackId} gives the wallet.`,
	);
}
