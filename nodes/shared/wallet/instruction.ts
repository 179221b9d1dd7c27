import type { Answer } from '../money/answer';
import { alreadyDone, type Identity, type Instruction } from '../money/instruction';
import type { Result } from '../operation/types';
import { checkBooked } from '../payments/booking';
import type { Bank } from '../transport/Bank';
import type { TokenSource } from '../transport/request';
import { asList, numberAt, textAt } from '../values/records';
import { attempt, Refusal } from '../values/refusal';
import { bookingItem, statusIn } from './results';
import { callWallet } from './perform';
import type { WalletRequest } from './ticket';

/** What asking the owner came to: their token, or the output of a step that only asks. */
export type Asked = { approved: true; token: TokenSource } | { approved: false; output: Result };

const CASH_PATHS = ['/atm-withdrawals', '/vas-purchases'];
const HEDGED = /possibl|potential|suspect|probabl|likely|similar|may be|might be/i;

/**
 * The wallet refuses a repeated `ExternalUniqueId` where other products answer it again. Only a
 * refusal that names that ID proves an earlier booking: a like payment can be called a duplicate too.
 */
function provesEarlierBooking({ message }: Refusal, externalId: string): boolean {
	const namesTheId = /External ?Unique ?Id/i.test(message) || message.includes(externalId);
	return namesTheId && !HEDGED.test(message);
}

function possibleDuplicate({ facts }: Refusal): Refusal {
	return new Refusal(
		'duplicate',
		'The bank refused this as a possible duplicate, without saying of which payment',
		"Ask the wallet's owner or the bank whether a payment like it went through.",
		facts,
	);
}

async function book(
	bank: Bank,
	request: WalletRequest,
	{ keys }: Identity,
	token: TokenSource,
): Promise<Answer> {
	const sent = await attempt(async () => await callWallet(bank, request, token));
	if (!sent.ok) {
		if (sent.refusal.kind !== 'duplicate') throw sent.refusal;
		if (provesEarlierBooking(sent.refusal, keys.uuid)) return alreadyDone(request);
		throw possibleDuplicate(sent.refusal);
	}
	const [raw = {}] = asList(sent.value.body);
	// The bank shows a PIN only once, and it is what was bought.
	const booking = bookingItem(raw, request.summary, true);
	const reservationId = textAt(raw, 'ReservationId');
	checkBooked(sent.value, {
		status: statusIn(raw),
		id: reservationId ?? textAt(booking.simple, 'transactionId', 'pin', 'callbackId'),
	});
	const answered = {
		amount: numberAt(raw, 'Amount', 'Amount.Amount', 'amount', 'amount.amount'),
		currency: textAt(raw, 'UnitType', 'Currency', 'Amount.Currency', 'amount.currency'),
	};
	if (request.answer !== 'reservation') return { ...booking, answered };
	const simple = { paid: false, status: 'Reserved', ...request.summary, reservationId };
	return { simple, raw, answered };
}

/** A wallet request under the money rules, the same whether it comes from fields or a ticket. */
export function walletInstruction(
	bank: Bank,
	identity: Identity,
	request: WalletRequest,
	askOwner: () => Promise<Asked>,
): Instruction {
	const { walletId, intent, path, body, summary, money } = request;
	let token: TokenSource;
	return {
		...identity,
		repeatCheck: 'always',
		amount: money?.amount,
		terms: {
			amount: money?.amount,
			currency: textAt(summary, 'currency') ?? undefined,
			from: walletId,
			to: textAt(summary, 'to') ?? undefined,
			toBank: textAt(body, 'BranchCode') ?? undefined,
			other: [path, textAt(body, 'ProductId', 'QrCode')],
		},
		isCash: CASH_PATHS.includes(path),
		statementReference: textAt(body, 'RecipientReference') ?? undefined,
		request: body ?? {},
		details: [walletId, intent, path, { ...body, CallbackUrl: undefined, Expires: undefined }],
		summary,
		async prepare() {
			const asked = await askOwner();
			if (!asked.approved)
				return { ...asked.output, added: { ...asked.output.added, outcome: 'notSent' } };
			token = asked.token;
			return undefined;
		},
		send: async () => await book(bank, request, identity, token),
	};
}
