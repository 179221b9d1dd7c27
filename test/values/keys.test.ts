import fc from 'fast-check';

import { fingerprint, keysFor, stableId } from '../../nodes/shared/values/keys';
import { SEEDED } from './refusalOf';

// The bank holds keys made this way. If these change, every reference already sent looks new.
test.each([
	[
		'transfer.create',
		'INV-1001',
		'364c6af8-10d9-5fab-aac8-ee9980540267',
		'252862134388088547412875738764194942056',
	],
	[
		'payment.domestic',
		'Zoë  "7"',
		'47442b3b-1c2f-50fa-8647-a6d5ec94a60c',
		'203420396522475521985155593716282800244',
	],
	[
		'wallet.transfer',
		'1001',
		'56a466e7-7b25-5d38-921d-354864dd60fb',
		'196550520104043811818711276909302094063',
	],
])('the keys of %s %j never change', (operation, reference, uuid, key) => {
	const keys = keysFor('practice-client-id', operation, reference);
	expect([keys.uuid, keys.instructionId, keys.forStep('send')]).toEqual([
		uuid,
		uuid.replaceAll('-', ''),
		key,
	]);
});

test('the digest of a request never changes', () => {
	expect(fingerprint({ amount: '1250.50' })).toBe('OLoGh64kIoY_k6UXWrN25L');
});

describe('for any app, operation and reference', () => {
	const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 100 });

	test("the keys are the same each time, and fit the bank's fields", () => {
		const property = fc.property(text, text, text, (app, operation, reference) => {
			const [keys, again] = [0, 1].map(() => keysFor(app, operation, reference));
			expect([again.uuid, again.forStep('send')]).toEqual([keys.uuid, keys.forStep('send')]);
			expect(keys.uuid).toMatch(/^[\da-f-]{36}$/);
			expect(keys.instructionId).toMatch(/^[\da-f]{32}$/);
			expect(keys.forStep('send')).toMatch(/^[1-9]\d{38}$/);
		});
		fc.assert(property, SEEDED);
	});

	test('another app, operation, reference or step gives another key', () => {
		const property = fc.property(text, text, text, (app, operation, reference) => {
			const keys = [
				keysFor(app, operation, reference).forStep('submit'),
				keysFor(app, operation, reference).forStep('send'),
				keysFor(`${app}1`, operation, reference).forStep('send'),
				keysFor(app, `${operation}1`, reference).forStep('send'),
				keysFor(app, operation, `1${reference}`).forStep('send'),
			];
			expect(new Set(keys).size).toBe(keys.length);
		});
		fc.assert(property, SEEDED);
	});
});

test('letter case and doubled spaces do not make a reference new', () => {
	expect(keysFor('app', 'send', 'inv  7').uuid).toBe(keysFor('app', 'send', 'INV 7').uuid);
});

test('parts cannot run into each other', () => {
	expect(stableId('a","b')).not.toBe(stableId('a', 'b'));
});

test('20,000 invoice numbers in a row all have their own key', () => {
	const keys = Array.from({ length: 20_000 }, (_, n) => keysFor('app', 'send', `INV-${n}`).uuid);
	expect(new Set(keys).size).toBe(20_000);
});
