import { randomUUID } from 'node:crypto';
import type { IDataObject, INodeProperties } from 'n8n-workflow';

import {
	idNumberField,
	mobileField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { optionalText, text } from '../../../shared/descriptions/fields';
import { identify } from '../../../shared/money/instruction';
import type { Input } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { parseIdNumber, parseMobile } from '../../../shared/values/identifiers';
import { dataOf, textAt } from '../../../shared/values/records';
import { attempt, badValue } from '../../../shared/values/refusal';
import { parseId, parseLine } from '../../../shared/values/text';
import { WALLET, walletItem } from '../../../shared/wallet/results';
import {
	approvalField,
	approvalOptions,
	askingOf,
	requested,
	ticketFor,
} from '../../../shared/wallet/asking';
import { openedWallet } from '../../approval/openedWallet';
import { EarlierRequests } from './earlierRequests';

const MOST_NAME_CHARACTERS = 39;

function fromList({
	label,
	name,
	loadOptionsMethod,
}: Record<'label' | 'name' | 'loadOptionsMethod', string>): INodeProperties {
	const description =
		'Choose from the list, or give a code from Reference Data → Get Many with an expression';
	return {
		displayName: label,
		name,
		type: 'options',
		typeOptions: { loadOptionsMethod },
		default: '',
		required: true,
		description,
	};
}

function applicant(input: Input): IDataObject {
	const FirstName = input.get('firstName', parseLine);
	const LastName = input.get('lastName', parseLine);
	if ([...FirstName, ...LastName].length > MOST_NAME_CHARACTERS) {
		throw badValue(
			`'First Name' and 'Last Name' have more than ${MOST_NAME_CHARACTERS} characters together`,
			'Leave out a middle name.',
		);
	}
	return {
		FirstName,
		LastName,
		IdentityNumber: input.get('idNumber', parseIdNumber),
		Msisdn: input.get('mobileNumber', parseMobile).local,
		SourceOfFunds: input.get('incomeType', parseId),
		Industry: input.get('industry', parseId),
		Occupation: input.get('occupation', parseId),
		OccupationOther: input.optional('options.otherOccupation', parseLine) ?? '',
	};
}

export const createWallet: ReadOperation = {
	value: 'create',
	name: 'Create or Link',
	action: 'Create or link wallet',
	description:
		'Open a wallet for someone, or get access to the one they have. They approve on their phone.',
	fields: [
		text({
			label: 'First Name',
			name: 'firstName',
			example: 'Thandi',
			description: 'As on the ID document',
		}),
		text({
			label: 'Last Name',
			name: 'lastName',
			example: 'Mokoena',
			description: 'As on the ID document',
		}),
		idNumberField("The owner's South African ID number"),
		mobileField("The owner's phone, which gets the prompt"),
		fromList({ label: 'Source of Income', name: 'incomeType', loadOptionsMethod: 'incomeTypes' }),
		fromList({ label: 'Industry', name: 'industry', loadOptionsMethod: 'industryTypes' }),
		fromList({ label: 'Occupation', name: 'occupation', loadOptionsMethod: 'occupationTypes' }),
		{
			...uniqueReferenceField,
			placeholder: 'e.g. CUSTOMER-2041',
			hint: undefined,
			description:
				'Your own name for this person. Running it again gives their wallet, or asks them again if they have not approved.',
		},
		approvalField(),
	],
	options: [
		...approvalOptions,
		optionalText({
			label: 'Other Occupation',
			name: 'otherOccupation',
			example: 'Beekeeper',
			description: "For an 'Occupation' of Other",
		}),
	],
	async read(input, bank) {
		const identity = identify(input, bank, 'wallet.create');
		const asking = askingOf(input);
		const person = applicant(input);
		const earlier = new EarlierRequests(input, bank, identity, [
			person.IdentityNumber,
			person.Msisdn,
		]);
		const ask = async (ExternalUniqueId: string): Promise<IDataObject> => {
			// The bank's guide allows no callback here.
			const body = { CallbackUrl: 'NA', ExternalUniqueId, ...person };
			return dataOf(await bank.json({ path: `${WALLET}/wallets`, auth: GENERAL_SCOPE, body }));
		};
		const first = await attempt(async () => await ask(identity.keys.uuid));
		if (!first.ok && first.refusal.kind !== 'duplicate') throw first.refusal;
		const had = first.ok ? undefined : await earlier.wallet();
		if (had) return { ...had, added: { repeat: true } };

		// The bank takes each ID once. No money moves, and it opens no second wallet, so a new one is safe.
		const answer = first.ok ? first.value : await ask(randomUUID());
		if (textAt(answer, 'WalletId', 'walletId')) return walletItem(answer);
		const ticket = ticketFor(answer);
		const { callbackId } = ticket;
		await earlier.keep({ callbackId });
		if (asking.isRequest) return await requested(bank, asking, answer, ticket);
		const wallet = await openedWallet(bank, callbackId, asking.seconds);
		await earlier.keep({ callbackId, walletId: String(wallet.simple.walletId) });
		return wallet;
	},
};
