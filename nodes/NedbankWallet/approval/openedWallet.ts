import type { Result } from '../../shared/operation/types';
import type { Bank } from '../../shared/transport/Bank';
import { textAt } from '../../shared/values/records';
import { fetchCallback } from '../../shared/wallet/results';
import { checkStillOpen, notApprovedYet } from '../../shared/wallet/owner';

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
