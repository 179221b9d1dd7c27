import { textOperation } from './textOperation';

export const getHealth = textOperation('/isup', {
	value: 'getHealth',
	name: 'Get Health',
	action: 'Get wallet service health',
	description: 'Check that the wallet service answers',
});
