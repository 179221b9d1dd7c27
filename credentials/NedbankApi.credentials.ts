import type {
	ICredentialDataDecryptedObject,
	ICredentialType,
	IDataObject,
	Icon,
	INodeProperties,
} from 'n8n-workflow';

import { count, dropdown, notice, shownWhen, toggle } from '../nodes/shared/descriptions/fields';
import { KEY_SCOPES, USUAL_TABLE_NAME } from '../nodes/shared/money/records';
import { baseUrlField, FROM_PORTAL, plain, secret } from './fields';

/** Hidden, and not shown, by `access`: a credential that was saved without that field has none. */
function forBank(...fields: INodeProperties[]): INodeProperties[] {
	return fields.map(({ displayOptions, ...field }) => ({
		...field,
		displayOptions: { ...displayOptions, hide: { ...displayOptions?.hide, access: ['files'] } },
	}));
}

export class NedbankApi implements ICredentialType {
	name = 'nedbankApi';

	displayName = 'Nedbank API';

	icon: Icon = { light: 'file:../icons/bank.svg', dark: 'file:../icons/bank.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-nedbank/n8n-nodes-nedbank/blob/main/docs/connecting.md';

	properties: INodeProperties[] = [
		dropdown({
			label: 'Access',
			name: 'access',
			choices: { api: "The Bank's API", files: 'Files Only' },
			description:
				'Files Only needs nothing from the bank. It makes import files and payment runs, and keeps the payment register.',
		}),
		...forBank(
			plain({ label: 'Client ID', name: 'clientId', description: FROM_PORTAL, required: true }),
			secret({
				label: 'Client Secret',
				name: 'clientSecret',
				description: FROM_PORTAL,
				required: true,
			}),
			baseUrlField,
			plain({
				label: 'Business Base URL',
				name: 'businessBaseUrl',
				description:
					'Where refunds, cash vouchers, account checks, prepaid purchases and business accounts go',
				default: 'https://b2b-api.nedbank.co.za/apimarket/b2b-sb',
			}),
			plain({
				label: 'Redirect URL',
				name: 'redirectUrl',
				description: 'Where people return after approving at the bank',
				placeholder: 'e.g. https://n8n.example.com/webhook/nedbank',
				hint: "For payment pages and links: your Nedbank Trigger's Production URL. Register the same address at the bank.",
			}),
			count({
				label: 'Payment Calls an Hour',
				name: 'callsPerHour',
				min: 0,
				default: 0,
				max: 1_000_000,
				description:
					'How many calls your plan of the Payments API allows in an hour, so that some are kept for payers. The free plan is said to allow 100. Leave it at 0 if you do not know.',
			}),
		),
		toggle({
			label: 'Practice',
			name: 'practice',
			description:
				'Whether import files and payment runs are only for rehearsing. They are then recorded apart from real ones, and name a paying account that only the practice bank has.',
		}),
		notice(
			'registerNotice',
			'The next two fields turn on the payment register: a data table that lists every payment, and keeps all workflows from paying a reference twice.',
		),
		plain({
			label: 'n8n Address',
			name: 'registerUrl',
			description:
				'Where this n8n can reach itself, from every worker too. Leave it empty to work without the payment register.',
			placeholder: 'e.g. http://localhost:5678',
		}),
		secret({
			label: 'n8n API Key',
			name: 'registerApiKey',
			description: `It needs the scopes ${KEY_SCOPES.join(', ')}`,
			hint: "Make one under Settings → n8n API, and change its Expiration, which starts at 30 days. Once it expires, nothing is sent until you paste a new one. Use keys of the same n8n user in all your credentials: n8n can hide one user's register from another, who would start a second one.",
		}),
		plain({
			label: 'Register Name',
			name: 'registerName',
			description:
				"The data table's name. A new name starts an empty register, which knows of no earlier payment.",
			default: USUAL_TABLE_NAME,
			displayOptions: { hide: { registerUrl: [''] } },
		}),
		{
			displayName: 'Register Table',
			name: 'registerTable',
			type: 'hidden',
			typeOptions: { expirable: true },
			default: '',
		},
		plain({
			label: 'Maximum per Day',
			name: 'maxPerDay',
			description:
				'The most that may be sent or filed on one South African day, in rand. With the payment register it holds across all workflows.',
			placeholder: 'e.g. 250000',
		}),
		plain({
			label: 'Approvers',
			name: 'approvers',
			description:
				'Who may approve a payment run, with commas between them. If it is empty, anyone but the preparer may.',
			placeholder: 'e.g. owner@example.com, finance@example.com',
		}),
		toggle({
			label: 'Sole Owner',
			name: 'soleOwner',
			description: 'Whether the person who prepares a payment run may also approve it',
		}),
		toggle({
			label: 'Pay Only Through Runs',
			name: 'runsOnly',
			description:
				'Whether to refuse a transfer or import file that is not part of an approved payment run',
		}),
		...forBank(
			dropdown({
				label: 'Client Certificate',
				name: 'certificateType',
				choices: { none: 'None', pfx: 'PFX File', pem: 'PEM Certificate and Key' },
				description: 'The bank issues a certificate for its business products',
			}),
			...shownWhen(
				{ certificateType: ['pfx'] },
				secret({
					label: 'PFX File (Base64)',
					name: 'pfx',
					description: 'The .pfx or .p12 file, turned into base64 text',
				}),
			),
			...shownWhen(
				{ certificateType: ['pem'] },
				secret({
					label: 'Certificate',
					name: 'clientCertificate',
					description: 'All of the text, from "-----BEGIN CERTIFICATE-----" on',
				}),
				secret({
					label: 'Private Key',
					name: 'clientKey',
					description: 'The key that belongs to the certificate',
				}),
			),
			...shownWhen(
				{ certificateType: ['pfx', 'pem'] },
				secret({
					label: 'Passphrase',
					name: 'passphrase',
					description: 'Leave it empty if there is none',
				}),
				plain({
					label: 'CA Certificate',
					name: 'caCertificate',
					description:
						'Only if the bank gave you one. It is then the only authority trusted where your certificate is used.',
				}),
				toggle({
					label: 'Use Certificate for Base URL Too',
					name: 'certificateOnBothHosts',
					description:
						"Whether to show the certificate at the 'Base URL' as well as at the 'Business Base URL'",
				}),
			),
			notice(
				'signingNotice',
				'Leave the rest empty unless the bank has asked you to sign messages.',
			),
			secret({
				label: 'Signing Key',
				name: 'signingKey',
				description: 'Your private RSA key, as PEM text',
			}),
			...[
				plain({
					label: 'Signing Key ID',
					name: 'signingKeyId',
					description: 'The ID under which the bank knows your key',
				}),
				secret({
					label: 'Signing Key Passphrase',
					name: 'signingKeyPassphrase',
					description: 'Leave it empty if there is none',
				}),
				plain({
					label: 'Signing Issuer',
					name: 'signingIssuer',
					description: "The name that the bank expects as the signer. Your 'Client ID' if empty.",
				}),
				plain({
					label: 'Signing Trust Anchor',
					name: 'signingTrustAnchor',
					description: 'The domain that vouches for your key',
					placeholder: 'e.g. openbanking.org.uk',
				}),
			].map((field) => ({ ...field, displayOptions: { hide: { signingKey: [''] } } })),
			plain({
				label: 'Bank Public Key',
				name: 'bankPublicKey',
				description:
					"The bank's public key or certificate, as PEM text. With it, answers and events that the bank has not signed are refused.",
			}),
		),
	];

	/** n8n stores what this returns. It is how the credential comes to remember the register's table. */
	async preAuthentication({
		registerTableFound,
	}: ICredentialDataDecryptedObject): Promise<IDataObject> {
		return { registerTable: registerTableFound };
	}
}
