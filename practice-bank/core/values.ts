import { randomBytes, randomInt } from 'node:crypto';

export const DAY_MS = 86_400_000;
export const OWN_BRANCH_CODE = '198765';
const SOUTH_AFRICAN_OFFSET_MS = 2 * 3_600_000;
const ID_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

export function toCents(amount: string | number): number {
	return Math.round(Number(amount) * 100);
}

export function toDecimal(cents: number): string {
	return (cents / 100).toFixed(2);
}

export function iso(time: number): string {
	return new Date(time).toISOString();
}

/** The South African calendar day of a moment, as YYYY-MM-DD. */
export function dayOf(time: number): string {
	return iso(time + SOUTH_AFRICAN_OFFSET_MS).slice(0, 10);
}

export function startOfDay(day: string): number {
	return Date.parse(`${day}T00:00:00+02:00`);
}

/** 26 letters and digits, like the bank's consent and refund IDs. */
export function longId(): string {
	return `01${Array.from(randomBytes(24), (byte) => ID_ALPHABET[byte % 32]).join('')}`;
}

export function randomSecret(length: number): string {
	return randomBytes(length / 2).toString('hex');
}

export function randomDigits(length: number): string {
	return Array.from({ length }, () => randomInt(10)).join('');
}

/** Any of the forms the bank's products take, as 27 and nine digits. */
export function internationalMobile(mobile: string): string {
	return `27${mobile.slice(-9)}`;
}

export function isLoopbackUrl(text: string): boolean {
	if (!URL.canParse(text)) return false;
	const { protocol, hostname } = new URL(text);
	return /^https?:$/.test(protocol) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

export function withQuery(address: string, query: Record<string, string | undefined>): string {
	const url = new URL(address);
	for (const [name, value] of Object.entries(query)) {
		if (value !== undefined) url.searchParams.set(name, value);
	}
	return url.href;
}

const BIGINT_MARK = randomSecret(16);
const MARKED_BIGINT = new RegExp(`"${BIGINT_MARK}(-?\\d+)"`, 'g');

/** JSON in which a bigint becomes a bare number with every digit kept. */
export function toJson(value: unknown): string {
	// n8n gives bigints a `toJSON`, so in its process only the holder still shows what a value was.
	function keepDigits(this: Record<string, unknown>, key: string, item: unknown): unknown {
		return typeof this[key] === 'bigint' ? `${BIGINT_MARK}${String(this[key])}` : item;
	}
	return JSON.stringify(value, keepDigits).replace(MARKED_BIGINT, '$1');
}
