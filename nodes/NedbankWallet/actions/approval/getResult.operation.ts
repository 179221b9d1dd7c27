import { includePinOption } from '../../../shared/descriptions/commonFields';
import { text } from '../../../shared/descriptions/fields';
import type { ReadOperation } from '../../../shared/operation/types';
import { parseId } from '../../../shared/values/text';
import { fetchCallback } from '../../../shared/wallet/results';

export const getResult: ReadOperation = {
	value: 'getResult',
	name: 'Get Result',
	action: 'Get wallet request result',
	description: 'Ask what became of a request that was answered with a callback ID',
	fields: [
		text({
			label: 'Callback ID',
			name: 'callbackId',
			example: '3f6b2a90-5c1d-4e78-b204-9d7e8a1c6f35',
			description: "The callbackId from an earlier step's output",
		}),
	],
	options: [includePinOption],
	read: async (input, bank) =>
		await fetchCallback(bank, input.get('callbackId', parseId), input.isOn('options.includePin')),
};
