import type { INodeCredentialDescription } from 'n8n-workflow';

export const appCredential: INodeCredentialDescription = {
	name: 'nedbankApi',
	required: true,
	testedBy: 'nedbankApiTest',
};
