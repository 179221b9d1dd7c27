/** The part of JSON Schema that n8n's editor draws. */
export interface Shape {
	type: string;
	properties?: Record<string, Shape>;
	items?: Shape;
}

function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The shape of several samples of one value. Keys keep the order in which a user first sees them. */
export function shapeOf(samples: unknown[]): Shape {
	const first = samples.find((sample) => sample !== null && sample !== undefined);
	if (first === undefined) return { type: 'null' };
	if (Array.isArray(first)) {
		const members = samples.filter(Array.isArray).flat();
		return members.length > 0 ? { type: 'array', items: shapeOf(members) } : { type: 'array' };
	}
	if (!isRecord(first)) return { type: typeof first };

	const records = samples.filter(isRecord);
	const keys = [...new Set(records.flatMap((record) => Object.keys(record)))];
	const properties = keys.map((key) => [key, shapeOf(records.map((record) => record[key]))]);
	return { type: 'object', properties: Object.fromEntries(properties) };
}
