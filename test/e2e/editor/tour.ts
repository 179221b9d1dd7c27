import type { INodeProperties } from 'n8n-workflow';
import * as built from '../../../index.js';

const CUSTOMER_NODES = /Accounts|PollingTrigger|Rewards/;

function choicesOf(properties: INodeProperties[], name: string, resource?: string) {
	const field = properties.find(
		(one) =>
			one.name === name && (!resource || one.displayOptions?.show?.resource?.includes(resource)),
	);
	return (field?.options ?? []).map((option) => String(option['value']));
}

function settingsOf({ name, properties }): object[] {
	if (name === 'nedbankTrigger') return [{}];
	if (name === 'nedbankPollingTrigger')
		return choicesOf(properties, 'event').map((event) => ({ event }));
	return choicesOf(properties, 'resource').flatMap((resource) =>
		choicesOf(properties, 'operation', resource).flatMap((operation) =>
			name === 'nedbankPayments' && operation === 'createLink'
				? choicesOf(properties, 'kind').map((kind) => ({ resource, operation, kind }))
				: [{ resource, operation }],
		),
	);
}

/** A node for every operation of the package, grouped by node type, as a user would add it. */
export function everyOperation(credentials: Record<string, { id: string; name: string }>) {
	const descriptions = Object.values<any>(built)
		.map((Type) => typeof Type === 'function' && new Type().description)
		.filter(Boolean);
	return descriptions.map((description) => ({
		description,
		nodes: settingsOf(description).map((parameters: any, index) => {
			const isCustomer =
				CUSTOMER_NODES.test(description.name) &&
				parameters.resource !== 'redemption' &&
				parameters.event !== 'followUp';
			const credential = isCustomer ? 'nedbankOAuth2Api' : 'nedbankApi';
			return {
				name: [description.name, ...Object.values(parameters)].join(' '),
				type: `n8n-nodes-nedbank.${description.name}`,
				position: [(index % 7) * 220, Math.floor(index / 7) * 200] as [number, number],
				parameters,
				...(description.credentials && { credentials: { [credential]: credentials[credential] } }),
			};
		}),
	}));
}
