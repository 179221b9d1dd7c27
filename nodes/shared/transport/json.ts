import { attemptNow } from '../values/refusal';

const MAY_HOLD_LONG_NUMBER = /[:,[]\s*-?\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function quoteIfTooLong(token: string): string {
	return /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** Parses JSON, turning whole numbers too long for a double into text. Undefined if not JSON. */
export function parseJson(text: string): unknown {
	const bare = text.replace(/^\ufeff/, '');
	const safe = MAY_HOLD_LONG_NUMBER.test(bare)
		? bare.replace(STRING_OR_NUMBER, quoteIfTooLong)
		: bare;
	const parsed = attemptNow((): unknown => JSON.parse(safe));
	return parsed.ok ? parsed.value : undefined;
}
