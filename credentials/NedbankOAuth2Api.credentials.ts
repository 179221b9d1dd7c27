import type { Icon, ICredentialType, INodeProperties } from 'n8n-workflow';

import { dropdown, notice, toggle } from '../nodes/shared/descriptions/fields';
import { baseUrlField, FROM_PORTAL, plain } from './fields';
import { AUTHORIZE_QUERY, AUTHORIZE_URL, TOKEN_URL } from './signInUrls';

function hidden({
	label,
	name,
	value,
}: Record<'label' | 'name' | 'value', string>): INodeProperties {
	return { displayName: label, name, type: 'hidden', default: value };
}

export class NedbankOAuth2Api implements ICredentialType {
	name = 'nedbankOAuth2Api';

	extends = ['oAuth2Api'];

	displayName = 'Nedbank OAuth2 API';

	icon: Icon = { light: 'file:../icons/bank.svg', dark: 'file:../icons/bank.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-nedbank/n8n-nodes-nedbank/blob/main/docs/connecting.md';

	properties: INodeProperties[] = [
		// Declared again for the hint: n8n puts Connect at the top, and the steps out of sight.
		plain({
			label: 'Client ID',
			name: 'clientId',
			description: FROM_PORTAL,
			required: true,
			hint: "First time? Fill in 'Client ID' and 'Client Secret', save, close this and press Execute step (or open the list of accounts). The node then shows the 'Consent ID' that Connect needs.",
		}),
		plain({
			label: 'Consent ID',
			name: 'consentId',
			description: 'The node shows it when you run it with this credential',
			placeholder: 'e.g. 01JF3K8ZQ4T6V9XB2M5N7P0RSD',
			hint: 'Leave it empty until the node has shown you one. Then paste it, and press Connect.',
		}),
		baseUrlField,
		dropdown({
			label: 'Product',
			name: 'product',
			choices: { accounts: 'Accounts', customers: 'Customer Profile', rewards: 'Rewards' },
			description: 'What the customer lets you read. Each product needs a credential of its own.',
		}),
		notice(
			'stepsNotice',
			'The bank wants a consent before anyone signs in: <ul><li>1. Fill in the fields above, save, and close this.</li> <li>2. Press Execute step in the node, or open its list of accounts. It shows a Consent ID.</li> <li>3. Paste that above, press Connect, and sign in at the bank.</li></ul> A consent works once. When it has ended, the node shows a new one. If Connect ends on "Insufficient parameters", the consent was declined at the bank or was already used, and nothing is connected. Go back to step 2 for a new one.',
		),
		toggle({
			label: 'Use PKCE',
			name: 'usePkce',
			description: 'Whether to add PKCE to the sign-in. Turn it on only if the bank asks for it.',
		}),
		plain({
			label: 'Redirect URL for Renewals',
			name: 'renewalRedirectUrl',
			description: "Only for workers that do not know n8n's own address",
			hint: 'Leave it empty unless a message asks for it',
		}),
		hidden({ label: 'Grant Type', name: 'grantType', value: 'authorizationCode' }),
		hidden({ label: 'Authorization URL', name: 'authUrl', value: AUTHORIZE_URL }),
		hidden({ label: 'Access Token URL', name: 'accessTokenUrl', value: TOKEN_URL }),
		// The bank joins scopes with a comma.
		hidden({ label: 'Scope', name: 'scope', value: '=openid,{{ $self["product"] }}' }),
		hidden({
			label: 'Auth URI Query Parameters',
			name: 'authQueryParameters',
			value: AUTHORIZE_QUERY,
		}),
		hidden({ label: 'Authentication', name: 'authentication', value: 'body' }),
	];
}
