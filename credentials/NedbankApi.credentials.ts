import type { Icon, ICredentialType, INodeProperties } from 'n8n-workflow';

import { dropdown, notice, shownWhen, toggle } from '../nodes/shared/execution/fields';
import { baseUrlField, FROM_PORTAL, plain, secret } from './fields';

export class NedbankApi implements ICredentialType {
	name = 'nedbankApi';

	displayName = 'Nedbank API';

	icon: Icon = { light: 'file:../icons/bank.svg', dark: 'file:../icons/bank.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-nedbank/n8n-nodes-nedbank/blob/main/docs/connecting.md';

	properties: INodeProperties[] = [
		plain('Client ID', 'clientId', FROM_PORTAL, { required: true }),
		secret('Client Secret', 'clientSecret', FROM_PORTAL, { required: true }),
		baseUrlField,
		plain(
			'Business Base URL',
			'businessBaseUrl',
			'Where refunds, cash vouchers, account checks, prepaid purchases and business accounts go',
			{
				default: 'https://b2b-api.nedbank.co.za/apimarket/b2b-sb',
			},
		),
		plain('Redirect URL', 'redirectUrl', 'Where people return after approving at the bank', {
			placeholder: 'e.g. https://n8n.example.com/webhook/nedbank',
			hint: "For payment and redemption links: your Nedbank Trigger's Production URL. Register the same address at the bank.",
		}),
		dropdown(
			'Client Certificate',
			'certificateType',
			{ none: 'None', pfx: 'PFX File', pem: 'PEM Certificate and Key' },
			'The bank issues a certificate for its business products',
		),
		...shownWhen(
			{ certificateType: ['pfx'] },
			secret('PFX File (Base64)', 'pfx', 'The .pfx or .p12 file, turned into base64 text'),
		),
		...shownWhen(
			{ certificateType: ['pem'] },
			secret(
				'Certificate',
				'clientCertificate',
				'All of the text, from "-----BEGIN CERTIFICATE-----" on',
			),
			secret('Private Key', 'clientKey', 'The key that belongs to the certificate'),
		),
		...shownWhen(
			{ certificateType: ['pfx', 'pem'] },
			secret('Passphrase', 'passphrase', 'Leave it empty if there is none'),
			plain(
				'CA Certificate',
				'caCertificate',
				'Only if the bank gave you one. It is then the only authority trusted where your certificate is used.',
			),
			toggle(
				'Use Certificate for Base URL Too',
				'certificateOnBothHosts',
				"Whether to show the certificate at the 'Base URL' as well as at the 'Business Base URL'",
			),
		),
		notice('signingNotice', 'Leave the rest empty unless the bank has asked you to sign messages.'),
		secret('Signing Key', 'signingKey', 'Your private RSA key, as PEM text'),
		...[
			plain('Signing Key ID', 'signingKeyId', 'The ID under which the bank knows your key'),
			secret('Signing Key Passphrase', 'signingKeyPassphrase', 'Leave it empty if there is none'),
			plain(
				'Signing Issuer',
				'signingIssuer',
				"The name that the bank expects as the signer. Your 'Client ID' if empty.",
			),
			plain('Signing Trust Anchor', 'signingTrustAnchor', 'The domain that vouches for your key', {
				placeholder: 'e.g. openbanking.org.uk',
			}),
		].map((field) => ({ ...field, displayOptions: { hide: { signingKey: [''] } } })),
		plain(
			'Bank Public Key',
			'bankPublicKey',
			"The bank's public key or certificate, as PEM text. With it, answers and events that the bank has not signed are refused.",
		),
	];
}
