import { invalid } from './refusal';
import { dayOf, startOfDay } from './values';

/** Returns the value, typed, or refuses the request and names the field. */
export type Rule<T> = (value: unknown, path: string) => T;
export type Rules = Record<string, Rule<unknown>>;
export type Fields = Record<string, unknown>;
type Checked<R extends Rules> = { [K in keyof R]: ReturnType<R[K]> };

export function rule<T>(expected: string, passes: (value: unknown) => boolean): Rule<T> {
	return (value, path) => {
		if (value === undefined) throw invalid(path, 'is required');
		if (!passes(value)) throw invalid(path, `must be ${expected}`);
		return value as T;
	};
}

export function text(max = 1000, min = 1): Rule<string> {
	return rule(
		`text of ${min} to ${max} characters`,
		(value) => typeof value === 'string' && value.length >= min && [...value].length <= max,
	);
}

export function matching(pattern: RegExp, expected: string): Rule<string> {
	return rule(expected, (value) => typeof value === 'string' && pattern.test(value));
}

export function oneOf<T extends string>(...allowed: T[]): Rule<T> {
	return rule(`one of ${allowed.join(', ')}`, (value) => allowed.includes(value as T));
}

export function listOf<T>(item: Rule<T>, min = 1): Rule<T[]> {
	const list = rule<unknown[]>(
		`a list of at least ${min}`,
		(value) => Array.isArray(value) && value.length >= min,
	);
	return (value, path) => list(value, path).map((entry, index) => item(entry, `${path}[${index}]`));
}

export const anyObject = rule<Fields>(
	'an object',
	(value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

/** An object with these keys and no others. */
export function object<R extends Rules, O extends Rules = Record<never, never>>(
	required: R,
	optional?: O,
): Rule<Checked<R> & Partial<Checked<O>>> {
	const rules = new Map(Object.entries({ ...optional, ...required }) as [string, Rule<unknown>][]);
	return (value, path) => {
		const fields = anyObject(value, path || 'The body');
		for (const key of new Set([...Object.keys(required), ...Object.keys(fields)])) {
			const at = path ? `${path}.${key}` : key;
			const check = rules.get(key);
			if (!check) throw invalid(at, 'is not an allowed field');
			check(fields[key], at);
		}
		return fields as Checked<R> & Partial<Checked<O>>;
	};
}

export const flag = rule<boolean>('true or false', (value) => typeof value === 'boolean');
export const anyNumber = rule<number>('a number', (value) => Number.isFinite(value));
export const count = rule<number>(
	'a whole number above 0',
	(value) => Number.isSafeInteger(value) && Number(value) > 0,
);

export const amountNumber = rule<number>(
	'a number above 0 with at most two decimals',
	(value) => typeof value === 'number' && value > 0 && /^\d{1,13}(\.\d\d?)?$/.test(String(value)),
);
export const amountText = matching(
	/^(?=.*[1-9])\d{1,13}(\.\d{1,5})?$/,
	'an amount above 0, as text',
);
export const twoDecimals = matching(
	/^(?=.*[1-9])\d{1,13}\.\d\d$/,
	'an amount above 0, as text with two decimals',
);
export const randAmount = object({ Amount: twoDecimals, Currency: oneOf('ZAR') });

export const digits = matching(/^\d{1,15}$/, 'a whole number');
export const positiveDigits = matching(/^[1-9]\d{0,8}$/, 'a whole number above 0');
export const branchCode = matching(/^\d{6}$/, 'six digits');
export const accountNumber = matching(/^\d{6,16}$/, '6 to 16 digits');
export const identityNumber = matching(/^\d{13}$/, '13 digits');
export const anyMobile = matching(/^(0|\+?27)\d{9}$/, '0, 27 or +27 and nine digits');

export const dateTime = rule<string>(
	'an ISO 8601 date and time with a zone',
	(value) =>
		typeof value === 'string' &&
		/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(value) &&
		!Number.isNaN(Date.parse(value)),
);

export const plainDate = rule<string>('a date as YYYY-MM-DD', (value) => {
	const start = startOfDay(String(value));
	return !Number.isNaN(start) && dayOf(start) === value;
});
