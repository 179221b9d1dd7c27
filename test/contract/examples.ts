import { readdirSync } from 'node:fs';
import { sharedPath } from '../support/shared';
import { summaryBodies } from '../support/summary';

/** Their examples are checked with the nodes that use them. */
const OTHER_PRODUCTS = ['accounts', 'auth', 'payments'];

/** Two older ways to apply for a loan. Some calls of each are not published, so neither is built. */
const NOT_BUILT = [
	'offer-financials.response.json',
	'offer-get.response.partial.json',
	'offer-select.request.json',
	'offer-select.response.json',
	'offers.response.partial.json',
	'request-create.request.json',
	'v2-initialise.request.json',
	'v2-initialise.response.json',
	'v2-offers-status.response.partial.json',
	'v2-reference-data.response.partial.json',
].map((name) => `personal-loans/${name}`);

/** The example files that a test must use. Whatever is not a request counts as a response. */
export function examplesToUse(kind: 'request' | 'response'): string[] {
	return readdirSync(sharedPath('bank/examples'))
		.filter((folder) => !OTHER_PRODUCTS.includes(folder))
		.flatMap((folder) =>
			readdirSync(sharedPath('bank/examples', folder)).map((name) => `${folder}/${name}`),
		)
		.filter((name) => name.endsWith('.json') && !NOT_BUILT.includes(name))
		.filter((name) => name.includes('.request.') === (kind === 'request'))
		.sort();
}

/** The one body in the summary that has these keys, at any depth. */
export function summaryBodyWith(keys: string): unknown {
	const found = summaryBodies().filter((body) =>
		keys.split(' ').every((key) => JSON.stringify(body).includes(`"${key}":`)),
	);
	expect(found).toHaveLength(1);
	return found[0];
}
