import type { INodeProperties } from 'n8n-workflow';

import { notice, optionalText, picker, text, toggle } from './fields';

export const listFields: INodeProperties[] = [
	toggle({
		label: 'Return All',
		name: 'returnAll',
		description: 'Whether to return all results or only up to a given limit',
	}),
	{
		displayName: 'Limit',
		name: 'limit',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 50,
		description: 'Max number of results to return',
		displayOptions: { show: { returnAll: [false] } },
	},
];

export const simplifyField = toggle({
	label: 'Simplify',
	name: 'simplify',
	description: 'Whether to return a simplified version of the response instead of the raw data',
	default: true,
});

export const amountField = text({
	label: 'Amount',
	name: 'amount',
	example: '1250.50',
	description: 'In rand. "R1 250,50" and "R 1,250.50" work too.',
});

export const uniqueReferenceField = text({
	label: 'Unique Reference',
	name: 'uniqueReference',
	example: 'INV-1001',
	description:
		'Your own name for this payment. The same reference is never sent twice, so take it from your records and not from the clock or a random number.',
	hint: 'An invoice or order number. Running it again will not send it again.',
});

export const statementReferenceOption = optionalText({
	label: 'Statement Reference',
	name: 'statementReference',
	example: 'INV-1001',
	description:
		"What the payee sees on their statement, where some banks show only about 20 characters. The 'Unique Reference' if not set.",
});

export const descriptionOption = optionalText({
	label: 'Description',
	name: 'description',
	example: 'Feed for March',
	description: 'What the payment is for',
});

export const payeeNameField = text({
	label: 'Payee Name',
	name: 'payeeName',
	example: 'Karoo Farm Supplies',
	description: 'The name on the account that gets the money',
});

export function bankField(displayName: string, name: string): INodeProperties {
	return picker({
		label: displayName,
		name,
		searchMethod: 'searchBanks',
		// The editor gives a mode named `id` this label, whatever it is told.
		typedLabel: 'By ID',
		example: '198765 or FNB',
		description:
			"Pick the bank, or switch to By ID and enter a six-digit branch code or the bank's name",
	});
}

export const payeeBankField = bankField('Payee Bank', 'payeeBranchCode');

export const payeeAccountField = text({
	label: 'Payee Account Number',
	name: 'payeeAccountNumber',
	example: '1009427726',
	description: 'The account that gets the money. Spaces are fine.',
});

export function mobileField(description: string): INodeProperties {
	return text({
		label: 'Mobile Number',
		name: 'mobileNumber',
		example: '082 123 4567',
		description,
	});
}

export function idNumberField(description: string): INodeProperties {
	return text({ label: 'ID Number', name: 'idNumber', example: '0001010000089', description });
}

export const unconfirmedNotice = notice(
	'unconfirmedNotice',
	"Nedbank's public pages do not confirm this operation. Ask the bank whether your app can use it, and try it in the sandbox first.",
);

export const includePinOption = toggle({
	label: 'Include PIN',
	name: 'includePin',
	description:
		'Whether to output the PIN. It is as good as cash, and n8n saves it with the execution.',
});
