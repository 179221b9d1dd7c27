import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(__dirname, '../../examples');
const [MOST_NODES, LONGEST_EXPRESSION] = [10, 100];

function textsIn(value: unknown): string[] {
	if (typeof value === 'string') return [value];
	return value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [];
}

function expressionsIn(parameters: unknown): string[] {
	return textsIn(parameters)
		.filter((text) => text.startsWith('='))
		.flatMap((text) => [...text.matchAll(/\{\{([^]*?)\}\}(?!\})/g)].map(([, code]) => code.trim()));
}

describe.each(readdirSync(FOLDER).filter((file) => file.endsWith('.json')))('%s', (file) => {
	const text = readFileSync(join(FOLDER, file), 'utf8');
	const nodes = JSON.parse(text).nodes.filter(({ type }) => !type.endsWith('.stickyNote'));

	test(`has at most ${MOST_NODES} working nodes, and no code, credential or address`, () => {
		expect(nodes.length).toBeLessThanOrEqual(MOST_NODES);
		expect(nodes.filter(({ type }) => /\.(code|function\w*|aiTransform)$/.test(type))).toEqual([]);
		expect(text).not.toMatch(/"credentials"|https?:|localhost/);
	});

	test(`has no expression over ${LONGEST_EXPRESSION} characters`, () => {
		// Several in one field count as one.
		const fields = nodes.flatMap(({ parameters }) => textsIn(parameters));
		const expressions = fields.map((field) => expressionsIn(field).join(''));
		expect(expressions.filter(({ length }) => length > LONGEST_EXPRESSION)).toEqual([]);
	});

	// When an ending is opened again, n8n no longer has its input, but still has each node's output.
	test("names the node that a form's ending reads from, so that a reload shows the same", () => {
		const endings = nodes.filter(({ parameters }) => parameters.operation === 'completion');
		const expressions = endings.flatMap(({ parameters }) => expressionsIn(parameters));
		expect(expressions.filter((code) => /\$(json|input|binary)\b|\.item\b/.test(code))).toEqual([]);
	});
});
