import type { INodeProperties } from 'n8n-workflow';

export const FROM_PORTAL = "From your app's page on the Nedbank API Marketplace";

export const baseUrlField: INodeProperties = {
	displayName: 'Base URL',
	name: 'baseUrl',
	type: 'string',
	default: 'https://api.nedbank.co.za/apimarket/sandbox',
	required: true,
	description: "The bank's sandbox. When you go live, enter the address that the bank gives you.",
};

export function plain(
	displayName: string,
	name: string,
	description: string,
	extra: Partial<INodeProperties> = {},
): INodeProperties {
	return { displayName, name, type: 'string', default: '', description, ...extra };
}

export function secret(...parts: Parameters<typeof plain>): INodeProperties {
	return { ...plain(...parts), typeOptions: { password: true } };
}
