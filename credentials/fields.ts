import type { INodeProperties } from 'n8n-workflow';

import type { Field } from '../nodes/shared/descriptions/fields';

export const FROM_PORTAL = "From your app's page on the Nedbank API Marketplace";

export const baseUrlField: INodeProperties = {
	displayName: 'Base URL',
	name: 'baseUrl',
	type: 'string',
	default: 'https://api.nedbank.co.za/apimarket/sandbox',
	required: true,
	description: "The bank's sandbox. When you go live, enter the address that the bank gives you.",
};

export function plain({ label, ...rest }: Field): INodeProperties {
	return { displayName: label, type: 'string', default: '', ...rest };
}

export function secret(field: Field): INodeProperties {
	return plain({ ...field, typeOptions: { password: true } });
}
