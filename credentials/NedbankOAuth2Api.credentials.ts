import type { Icon, ICredentialType, INodeProperties } from 'n8n-workflow';

import { dropdown, notice, toggle } from '../nodes/shared/descriptions/fields';
import { baseUrlField, FROM_PORTAL, plain } from './fields';

const OAUTH = '={{ $self["baseUrl"].trim().replace(/[/]+$/, "") }}/nboauth/oauth20';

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
			hint: 'Before you press Connect, scroll down and follow the four steps',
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
			'The bank wants a consent before anyone signs in: <ul><li>1. Fill in the fields above, and save.</li> <li>2. In a Nedbank Accounts or Nedbank Rewards node with this credential, run Consent → Create.</li> <li>3. Paste its consentId below.</li> <li>4. Press Connect, and sign in at the bank.</li></ul> A consent works once, so to reconnect, start again at step 2.',
		),
		plain({
			label: 'Consent ID',
			name: 'consentId',
			description: 'From the output of Consent → Create',
			placeholder: 'e.g. 01JF3K8ZQ4T6V9XB2M5N7P0RSD',
		}),
		toggle({
			label: 'Use PKCE',
			name: 'usePkce',
			description: 'Whether to add PKCE to the sign-in. Turn it on only if the bank asks for it.',
		}),
		hidden({ label: 'Grant Type', name: 'grantType', value: 'authorizationCode' }),
		hidden({ label: 'Authorization URL', name: 'authUrl', value: `${OAUTH}/authorize` }),
		hidden({ label: 'Access Token URL', name: 'accessTokenUrl', value: `${OAUTH}/token` }),
		// The bank joins scopes with a comma.
		hidden({ label: 'Scope', name: 'scope', value: '=openid,{{ $self["product"] }}' }),
		hidden({
			label: 'Auth URI Query Parameters',
			name: 'authQueryParameters',
			value:
				'=intentid={{ encodeURIComponent(($self["consentId"] || "").trim()) }}&itype={{ $self["product"] }}',
		}),
		hidden({ label: 'Authentication', name: 'authentication', value: 'body' }),
	];
}
