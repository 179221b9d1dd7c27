import { idNumberField } from '../../../shared/descriptions/commonFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseIdNumber } from '../../../shared/values/identifiers';
import { walletIdField } from '../../../shared/wallet/fields';
import { prompt } from './prompt';

export const changePin: ReadOperation = {
	value: 'changePin',
	name: 'Change PIN',
	action: 'Start wallet PIN change',
	description: 'Prompt the owner to choose a new PIN. You never see it.',
	fields: [walletIdField, idNumberField("The owner's South African ID number")],
	read: async (input, bank) =>
		await prompt(input, bank, '/pin-changes', {
			IdentityNumber: input.get('idNumber', parseIdNumber),
		}),
};
