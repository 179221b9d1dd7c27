import type { INodeCredentialDescription } from 'n8n-workflow';

export const appCredential: INodeCredentialDescription = {
	name: 'nedbankApi',
	required: true,
	testedBy: 'nedbankApiTest',
};

/** Named, as n8n's lint cannot read a list that holds a variable. */
export const appCredentialOnly = [appCredential];
