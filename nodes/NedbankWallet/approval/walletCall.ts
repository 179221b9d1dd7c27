import type { IDataObject } from 'n8n-workflow';

import { shownWhen } from '../../shared/descriptions/fields';
import type { Input } from '../../shared/operation/input';
import type { Described, ReadOperation, Result } from '../../shared/operation/types';
import type { Bank } from '../../shared/transport/Bank';
import { badValue } from '../../shared/values/refusal';
import { parseId } from '../../shared/values/text';
import { walletIdField } from '../../shared/wallet/fields';
import {
	approvalField,
	approvalOptions,
	ask,
	askingOf,
	requested,
	ticketKeys,
} from '../../shared/wallet/asking';
import { approvedToken } from '../../shared/wallet/owner';
import { perform } from '../../shared/wallet/perform';
import {
	checkNotExpired,
	openTicket,
	ticketField,
	type Ticket,
	type WalletRequest,
} from '../../shared/wallet/ticket';

type Call = Pick<WalletRequest, 'method' | 'path' | 'answer'> & { summary?: IDataObject };

interface CallDefinition extends Described {
	/** Only for reads, whose approval lasts: says how long a saved ticket serves this one. */
	savedTicket?: string;
	call(input: Input): Call;
}

async function savedReadTicket(
	input: Input,
	bank: Bank,
): Promise<{ ticket: Ticket; walletId: string }> {
	const ticket = await openTicket(input, bank.app);
	checkNotExpired(ticket);
	if (ticket.request?.intent.Permissions[0] === 'ReadBalance')
		return { ticket, walletId: ticket.request.walletId };
	throw badValue("'Ticket' is not one for reading a wallet", 'Use the ticket from Wallet → Get.');
}

/** An operation that needs the owner's approval and moves no money. */
export function walletCall({ call, savedTicket, ...described }: CallDefinition): ReadOperation {
	function requestFor(input: Input, walletId: string): WalletRequest {
		const { summary, ...rest } = call(input);
		return {
			...rest,
			walletId,
			intent: { Permissions: [savedTicket ? 'ReadBalance' : 'DoEFT'] },
			summary: { ...summary, walletId },
		};
	}

	return {
		...described,
		fields: [
			approvalField(savedTicket ? { ticket: 'Use a Saved Ticket' } : {}),
			...shownWhen({ approval: ['wait', 'request'] }, walletIdField),
			...(savedTicket
				? shownWhen({ approval: ['ticket'] }, { ...ticketField, description: savedTicket })
				: []),
			...(described.fields ?? []),
		],
		options: approvalOptions,
		async read(input, bank) {
			const asking = askingOf(input);
			const carryOut = async (ticket: Ticket, request: WalletRequest): Promise<Result[]> => {
				const token = await approvedToken(bank, ticket, request, asking.seconds);
				const results = await perform(bank, request, token);
				const added = request.answer === 'wallet' ? await ticketKeys(bank, ticket) : undefined;
				return results.map((result) => ({ ...result, added }));
			};

			if (input.given('approval') === 'ticket') {
				const { ticket, walletId } = await savedReadTicket(input, bank);
				return await carryOut(ticket, requestFor(input, walletId));
			}
			const request = requestFor(input, input.get('walletId', parseId));
			const { prompt, ticket } = await ask(bank, request);
			if (asking.isRequest) return await requested(bank, asking, prompt, ticket);
			return await carryOut(ticket, request);
		},
	};
}
