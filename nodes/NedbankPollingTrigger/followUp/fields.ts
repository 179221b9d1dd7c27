import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

import { count, dropdown, notice } from '../../shared/descriptions/fields';

export const FOLLOW_UP = 'followUp';
/** The register is in the app's credential, so a customer's sign-in comes beside that one. */
export const APP_AND_SIGN_IN = 'appAndOAuth2';
export const MOST_MINUTES = 30 * 24 * 60;

export const statementAccessField = dropdown({
	label: 'Read Statement With',
	name: 'authentication',
	choices: {
		business: 'Business App (Your Own Accounts)',
		[APP_AND_SIGN_IN]: "Business App and Customer's Sign-In (OAuth2)",
	},
	description:
		'The bank has no look-up for transfers, so their debit is looked for on the statement. If it cannot be read, the report says so.',
	noDataExpression: true,
});

export const followUpFields: INodeProperties[] = [
	notice(
		'followUpNotice',
		'Choose the Nedbank API credential that has the payment register. This follows its payments, from all workflows, and reports each to one trigger only. A test here shows what is due, and uses nothing up.',
	),
	count({
		label: 'Report Unknown After (Minutes)',
		name: 'unknownMinutes',
		min: 0,
		default: 30,
		max: MOST_MINUTES,
		description: 'How long a payment may stay without an answer before a person is told',
	}),
	count({
		label: 'Report Pending After (Days)',
		name: 'pendingDays',
		min: 1,
		default: 3,
		max: 30,
		description:
			'How long a payment that the bank accepted may stay unsettled before a person is told',
	}),
];

/** Also shows both of the node's credentials where the follow-up needs both. */
export function followUpCredentials(
	credentials: INodeCredentialDescription[],
): INodeCredentialDescription[] {
	return credentials.map((credential) => {
		const authentication = [
			...(credential.displayOptions?.show?.authentication ?? []),
			APP_AND_SIGN_IN,
		];
		return { ...credential, displayOptions: { show: { authentication } } };
	});
}
