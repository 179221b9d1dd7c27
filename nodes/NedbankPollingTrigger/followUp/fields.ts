import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

import { appCredential } from '../../shared/descriptions/credentials';
import { count, dropdown, notice } from '../../shared/descriptions/fields';
import { CUSTOMER_SIGN_IN } from '../../shared/transport/auth/customerToken';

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

/**
 * n8n's editor puts credentials that are shown by a field into one list, where choosing either drops
 * the other. The follow-up can need both, so each says when it is hidden. On publishing, n8n reads a
 * field that was left at its default as undefined, and would demand every credential that shows.
 */
export const triggerCredentials: INodeCredentialDescription[] = [
	{
		name: CUSTOMER_SIGN_IN,
		displayName: "Customer's Sign-In",
		required: true,
		displayOptions: { hide: { authentication: ['business', undefined] } },
	},
	{
		...appCredential,
		displayName: 'Business App',
		displayOptions: { hide: { authentication: ['oAuth2', undefined] } },
	},
];
