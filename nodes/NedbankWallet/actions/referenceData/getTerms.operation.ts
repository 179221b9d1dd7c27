import { textOperation } from './textOperation';

export const getTerms = textOperation('/configurations/terms-and-conditions', {
	value: 'getTerms',
	name: 'Get Terms',
	action: 'Get wallet terms',
	description: 'Retrieve the terms and conditions to show someone who opens a wallet',
});
