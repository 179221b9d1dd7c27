import type { IDataObject } from 'n8n-workflow';

import type { Result } from '../operation/types';
import type { Bank } from '../transport/Bank';
import type { BankReply, TokenSource } from '../transport/request';
import { asList, numberAt, textAt, timeAt } from '../values/records';
import { attempt } from '../values/refusal';
import { walletItem } from './results';
import { inWalletWords, walletPath } from './owner';
import type { WalletRequest } from './ticket';

function reservationItem(raw: IDataObject): Result {
	const simple = {
		reservationId: textAt(raw, 'ReservationId'),
		amount: numberAt(raw, 'Amount'),
		description: textAt(raw, 'Description'),
		expiresAt: timeAt(raw, 'Expires'),
		createdAt: timeAt(raw, 'Created'),
		walletId: textAt(raw, 'WalletId'),
	};
	return { simple, raw };
}

/** Makes the call that the owner approved. */
export async function callWallet(
	bank: Bank,
	request: WalletRequest,
	auth: TokenSource,
): Promise<BankReply> {
	const { walletId, method, body, money } = request;
	const path = walletPath(walletId, request.path);
	const sent = await attempt(
		async () => await bank.send({ method, path, auth, body, movesMoney: money !== undefined }),
	);
	if (sent.ok) return sent.value;
	throw inWalletWords(sent.refusal);
}

/** Carries out an approved request that moves no money. */
export async function perform(
	bank: Bank,
	request: WalletRequest,
	auth: TokenSource,
): Promise<Result[]> {
	const records = asList((await callWallet(bank, request, auth)).body);
	if (request.answer === 'reservations') return records.map(reservationItem);
	const [raw = {}] = records;
	if (request.answer === 'wallet') return [walletItem(raw)];
	return [{ simple: { deleted: true, ...request.summary }, raw }];
}
