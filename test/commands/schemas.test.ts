import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { resolveOutputSchemaPath } from 'n8n-core';
import { freshFiles, storedFiles } from '../../scripts/schemas/files';
import { shapeOf } from '../../scripts/schemas/shape';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';

test('the output previews are those of the real outputs (else: npm run schemas)', async () => {
	expect(await freshFiles()).toEqual({ files: storedFiles(), unsampled: [] });
}, 300_000);

test.each([1, 1.1])('n8n finds the built preview of a transfer at version %s', (version) => {
	const nodeDir = join(PROJECT_ROOT, 'dist/nodes/NedbankEft');
	const path = resolveOutputSchemaPath({
		nodeDir,
		version,
		resource: 'transfer',
		operation: 'create',
	});
	expect(existsSync(path)).toBe(true);
});

test('a shape holds every key of every sample, typed by the first that has a value', () => {
	const samples = [
		{ paid: null, rows: [] },
		{ paid: true, rows: [{ amount: 1 }], note: null },
	];
	expect(shapeOf(samples)).toEqual({
		type: 'object',
		properties: {
			paid: { type: 'boolean' },
			rows: {
				type: 'array',
				items: { type: 'object', properties: { amount: { type: 'number' } } },
			},
			note: { type: 'null' },
		},
	});
});
