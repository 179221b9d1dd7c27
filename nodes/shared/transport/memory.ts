/** A map that forgets its oldest entries, for what one n8n process remembers between runs. */
export class RecentMap<V> extends Map<string, V> {
	constructor(private readonly capacity: number) {
		super();
	}

	override set(key: string, value: V): this {
		this.delete(key);
		super.set(key, value);
		if (this.size > this.capacity) this.delete(this.keys().next().value as string);
		return this;
	}
}

const queues = new Map<string, Promise<unknown>>();

/** Runs work with the same key one after another, within this n8n process. */
export async function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
	const turn = (queues.get(key) ?? Promise.resolve()).then(work, work);
	queues.set(key, turn);
	try {
		return await turn;
	} finally {
		if (queues.get(key) === turn) queues.delete(key);
	}
}
