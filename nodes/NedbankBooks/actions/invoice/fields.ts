import type { INodeProperties } from 'n8n-workflow';

import { dropdown, optionalText, toggle } from '../../../shared/descriptions/fields';
import type { Input } from '../../../shared/operation/input';
import { ignoreColumnsOption } from '../../ignoreColumns';
import type { ListShows } from './past/balances';

/* The fields with which Match and Age both read invoices and earlier matches. */

const FIELD_NAME = { requiresDataPath: 'single' } as const;

export const invoiceFields = [
	optionalText({
		label: 'Invoice Number Field',
		name: 'invoiceNumberField',
		example: 'Invoice No',
		description:
			'The name of the field or column of the invoices that holds their number. Leave it empty if it has a usual name.',
		...FIELD_NAME,
	}),
	optionalText({
		label: 'Invoice Amount Field',
		name: 'invoiceAmountField',
		example: 'Amount Due',
		description:
			'The name of the field that holds what is still owed. Leave it empty if it has a usual name.',
		...FIELD_NAME,
	}),
	optionalText({
		label: 'Customer Field',
		name: 'customerField',
		example: 'Customer',
		description:
			"The name of the field that holds the customer's name. Leave it empty if it has a usual name, or if there is none.",
		...FIELD_NAME,
	}),
];

export const invoiceOptions = [
	ignoreColumnsOption,
	optionalText({
		label: 'Invoice File Field',
		name: 'invoiceFile',
		example: 'data',
		description:
			'The binary field that holds the invoices as a CSV or Excel file. Needed only if several files have invoices.',
	}),
	dropdown({
		label: 'List Shows Earlier Matches',
		name: 'listShowsMatches',
		choices: { auto: 'Work It Out', yes: 'Yes', no: 'No' },
		description:
			'Whether the amounts on the invoice list already allow for the earlier matches. Needed only if the step asks.',
	}),
];

export function earlierMatchesField(description: string): INodeProperties {
	return toggle({
		label: 'Use Earlier Matches',
		name: 'useEarlierMatches',
		description,
		noDataExpression: true,
	});
}

export function listShowsOf(input: Input): ListShows | undefined {
	return input.optionalChoice('options.listShowsMatches') as ListShows | undefined;
}
