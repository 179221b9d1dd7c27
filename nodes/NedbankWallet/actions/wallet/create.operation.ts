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
				'Your own name for this request. The bank takes each only once, so asking again needs a new one.',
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
		const { reference, keys } = identify(input, bank, 'wallet.create');
		const asking = askingOf(input);
		// The bank's guide allows no callback here.
		const body = { CallbackUrl: 'NA', ExternalUniqueId: keys.uuid, ...applicant(input) };
		const sent = await attempt(async () =>
			dataOf(await bank.json({ path: `${WALLET}/wallets`, auth: GENERAL_SCOPE, body })),
		);
		if (!sent.ok && sent.refusal.kind === 'duplicate') {
			const record = { status: 'AlreadyDone', uniqueReference: reference, repeat: true };
			input.warn(
				"The bank already has this 'Unique Reference'. To get the wallet's ID, run this with a new one: it links the wallet and opens no second one.",
			);
			return { simple: record, raw: record };
		}
		if (!sent.ok) throw sent.refusal;
		if (textAt(sent.value, 'WalletId', 'walletId')) return walletItem(sent.value);
		const ticket = ticketFor(sent.value);
		return asking.isRequest
			? await requested(bank, asking, sent.value, ticket)
			: await openedWallet(bank, ticket.callbackId, asking.seconds);
	},
};
