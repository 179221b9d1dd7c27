import * as n8n from 'n8n-workflow';

/**
 * Newer versions of n8n can read 'Path' without their expression sandbox, which otherwise runs
 * twice on every call. Both forms give the same address.
 */
const path =
	typeof n8n.webhookDescriptionFields === 'function'
		? n8n.webhookDescriptionFields({ path: n8n.fromParameter('path') })
		: { path: '={{$parameter["path"]}}' };

/** One address for the payer's browser and for the bank's events. */
export const address = {
	...path,
	responseMode: 'onReceived',
	// Anything else, or nothing at all, and n8n sends a text of its own in place of ours.
	responseData: '',
	isFullPath: true,
} as const;
