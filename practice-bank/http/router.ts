import type { Host, Route } from './route';

interface Branch {
	children: Map<string, Branch>;
	methods: Map<string, Route>;
}

const PLACEHOLDER = '{}';

function newBranch(): Branch {
	return { children: new Map(), methods: new Map() };
}

function decode(segment: string): string {
	try {
		return decodeURIComponent(segment);
	} catch {
		return segment;
	}
}

/** A tree of path segments, so that a look-up costs the same however many routes there are. */
export class Router {
	private readonly root = newBranch();

	constructor(routes: Route[]) {
		for (const route of routes) {
			let branch = this.root;
			for (const segment of (route.host + route.pattern).split('/')) {
				const key = segment.startsWith('{') ? PLACEHOLDER : segment;
				const child = branch.children.get(key) ?? newBranch();
				branch.children.set(key, child);
				branch = child;
			}
			branch.methods.set(route.method, route);
		}
	}

	find(host: Host, path: string): { methods: Map<string, Route>; params: string[] } | undefined {
		const params: string[] = [];
		let branch: Branch | undefined = this.root;
		for (const segment of (host + path).split('/')) {
			const literal: Branch | undefined = branch.children.get(segment);
			if (!literal) params.push(decode(segment));
			branch = literal ?? (segment ? branch.children.get(PLACEHOLDER) : undefined);
			if (!branch) return undefined;
		}
		return branch.methods.size ? { methods: branch.methods, params } : undefined;
	}
}
