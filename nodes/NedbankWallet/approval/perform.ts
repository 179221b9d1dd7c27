import type { IDataObject } from 'n8n-workflow';

import { alreadyDone, type Instruction } from '../../shared/money/instruction';
import type { Result } from '../../shared/operation/types';
import type { Bank } from '../../shared/transport/Bank';
import { checkNotRejected } from '../../shared/transport/errorReplies';
import type { TokenSource } from '../../shared/transport/request';
import { keysFor } from '../../shared/values/keys';
import { asList, numberAt, textAt, timeAt } from '../../shared/values/records';
import { attempt } from '../../shared/values/refusal';
import { bookingItem, statusIn, walletItem } from '../../shared/wallet/results';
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

function itemOf({ answer, summary }: WalletRequest, raw: IDataObject): Result {
	if (answer === 'wallet') return walletItem(raw);
	// The bank shows a PIN only once, and it is what was bought.
	if (answer === 'booking') return bookingItem(raw, summary, true);
	if (answer === 'release') return { simple: { deleted: true, ...summary }, raw };
	return {
		simple: {
			paid: false,
			status: 'Reserved',
			...summary,
			reservationId: textAt(raw, 'ReservationId'),
		},
		raw,
	};
}

/** Makes the call that the owner approved. */
export async function perform(
	bank: Bank,
	request: WalletRequest,
	auth: TokenSource,
): Promise<Result[]> {
	const { walletId, method, path, body, money } = request;
	const sent = await attempt(
		async () =>
			await bank.json({
				method,
				path: walletPath(walletId, path),
				auth,
				body,
				movesMoney: money !== undefined,
			}),
	);
	// The wallet refuses a repeated `ExternalUniqueId` where other products answer it again.
	if (!sent.ok && money && sent.refusal.kind === 'duplicate') return [alreadyDone(request)];
	if (!sent.ok) throw inWalletWords(sent.refusal);
	const records = asList(sent.value);
	if (request.answer === 'reservations') return records.map(reservationItem);
	if (money) checkNotRejected(statusIn(records[0]));
	return [itemOf(request, records[0] ?? {})];
}

/**
 * A wallet request under the money rules. `approve` gives the owner's token, or a result where the
 * step ends with asking.
 */
export function walletInstruction(
	bank: Bank,
	request: WalletRequest,
	money: NonNullable<WalletRequest['money']>,
	approve: () => Promise<TokenSource | Result>,
): Instruction {
	const { walletId, intent, path, body, summary } = request;
	let token: TokenSource;
	return {
		reference: money.reference,
		keys: keysFor(bank.app.clientId, money.operation, money.reference),
		repeatCheck: 'always',
		amount: money.amount,
		request: body ?? {},
		details: [walletId, intent, path, { ...body, CallbackUrl: undefined, Expires: undefined }],
		summary,
		async prepare() {
			const approved = await approve();
			if ('simple' in approved)
				return { ...approved, added: { ...approved.added, outcome: 'notSent' } };
			token = approved;
			return undefined;
		},
		send: async () => (await perform(bank, request, token))[0],
	};
}
