import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import type { LoggedRequest } from '../../practice-bank';
import { sharedPath } from '../support/shared';
import { PISP } from './support';

/** The standard's Payment Initiation API, as a judge of requests. Needs ../shared. */
export function loadStandard() {
	const spec = JSON.parse(
		readFileSync(sharedPath('bank/obie/payment-initiation-openapi.json'), 'utf8'),
	);
	// The file's patterns escape characters that a Unicode pattern may not.
	const ajv = addFormats(new Ajv({ strict: false, allErrors: true, unicodeRegExp: false }));
	ajv.addSchema({ components: spec.components }, 'spec');
	const operations = Object.entries(spec.paths).flatMap(([path, methods]) =>
		Object.entries(methods).map(([method, definition]) => ({
			name: `${method.toUpperCase()} ${path}`,
			pattern: new RegExp(`^${method.toUpperCase()} ${PISP}${path.replace(/\{\w+\}/g, '[^/]+')}$`),
			definition,
		})),
	);
	const operationOf = ({ method, path }: LoggedRequest) =>
		operations.find(({ pattern }) => pattern.test(`${method} ${path}`));

	function against(ref: string, value: unknown, label: string): string[] {
		const validate = ajv.getSchema(`spec${ref}`);
		return validate(value)
			? []
			: validate.errors.map((error) => `${label}${error.instancePath} ${error.message}`);
	}

	function problemsOf(request: LoggedRequest): string[] {
		const operation = operationOf(request);
		if (!operation) return [`${request.method} ${request.path} is not in the standard`];
		const { parameters, requestBody } = operation.definition;
		const problems = parameters.flatMap(({ $ref }) => {
			const { name, required, in: place } = spec.components.parameters[$ref.split('/').at(-1)];
			if (place !== 'header') return [];
			const value = request.headers[name.toLowerCase()];
			if (value === undefined) return required ? [`${name} is missing`] : [];
			return against(`${$ref}/schema`, value, name);
		});
		// An uploaded file has the format that its consent names, and no schema.
		if (requestBody && !request.path.endsWith('/file')) {
			const { schema } = requestBody.content[request.headers['content-type']];
			problems.push(...against(schema.$ref, JSON.parse(request.body), 'body'));
		}
		return problems.map((problem) => `${operation.name}: ${problem}`);
	}

	return {
		names: operations.map(({ name }) => name),
		reached: (requests: LoggedRequest[]) =>
			new Set(
				requests
					.filter(({ status }) => status >= 200 && status < 300)
					.map((request) => operationOf(request)?.name),
			),
		problems: (requests: LoggedRequest[]) =>
			requests.filter(({ path }) => path.startsWith(PISP)).flatMap(problemsOf),
	};
}
