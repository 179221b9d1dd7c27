import type { ICredentialType, INodeProperties } from 'n8n-workflow';

function field(
	name: string,
	type: INodeProperties['type'],
	fallback: INodeProperties['default'],
	show?: Record<string, Array<string | boolean>>,
): INodeProperties {
	return { displayName: name, name, type, default: fallback, displayOptions: show && { show } };
}

const typedByHand = { useDynamicClientRegistration: [false] };
const withBrowser = { ...typedByHand, grantType: ['authorizationCode', 'pkce'] };

/** The defaults that a credential inherits from `oAuth2Api`, which is not part of n8n-core. */
export const oAuth2Api: ICredentialType = {
	name: 'oAuth2Api',
	displayName: 'OAuth2 API',
	properties: [
		field('useDynamicClientRegistration', 'hidden', false),
		field('grantType', 'options', 'authorizationCode', typedByHand),
		field('authUrl', 'string', '', withBrowser),
		field('accessTokenUrl', 'string', '', typedByHand),
		field('clientId', 'string', '', typedByHand),
		field('clientCredentialType', 'hidden', 'clientSecret'),
		field('clientSecret', 'string', '', typedByHand),
		field('privateKey', 'hidden', ''),
		field('certificate', 'hidden', ''),
		field('scope', 'string', '', typedByHand),
		field('authQueryParameters', 'string', '', withBrowser),
		field('authentication', 'options', 'header', typedByHand),
		field('ignoreSSLIssues', 'boolean', false),
		field('tokenExpiredStatusCode', 'number', 401),
		field('jweEnabled', 'boolean', false),
		field('oauthTokenData', 'json', {}),
	],
};

/** Where a credential hides one of these, n8n uses its default and ignores a stored value. */
export const PINNED_WHEN_HIDDEN = [
	'useDynamicClientRegistration',
	'authUrl',
	'accessTokenUrl',
	'grantType',
	'authentication',
	'usePkce',
];
