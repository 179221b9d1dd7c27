export interface Login {
	email: string;
	password: string;
}

export class RestError extends Error {
	constructor(
		readonly status: number,
		detail: string,
	) {
		super(`n8n answered ${status} to ${detail}`);
	}
}

/** A session with the REST API that n8n's editor uses. */
export class RestClient {
	/** The session cookie, as `name=value`. */
	cookie = '';

	constructor(readonly url: string) {}

	/** Calls `/rest<path>` and returns the answer's `data`. Throws on a refusal. */
	async request<T>(method: string, path: string, body?: object): Promise<T> {
		const response = await this.send(method, `/rest${path}`, body);
		return ((await response.json()) as { data: T }).data;
	}

	/** Makes this login the owner if there is none yet, and signs in. */
	async signIn({ email, password }: Login): Promise<void> {
		type Settings = { userManagement: { showSetupOnFirstLoad: boolean } };
		const { userManagement } = await this.request<Settings>('GET', '/settings');
		const owner = { email, password, firstName: 'Demo', lastName: 'Owner' };
		await (userManagement.showSetupOnFirstLoad
			? this.request('POST', '/owner/setup', owner)
			: this.request('POST', '/login', { emailOrLdapLoginId: email, password }));
	}

	protected async send(method: string, path: string, body?: object): Promise<Response> {
		const response = await fetch(this.url + path, {
			method,
			// A kept connection would be dead after a restart.
			headers: { cookie: this.cookie, 'content-type': 'application/json', connection: 'close' },
			body: body && JSON.stringify(body),
		});
		if (!response.ok) {
			const text = await response.text();
			throw new RestError(response.status, `${method} ${path}: ${text}`);
		}
		const session = response.headers.getSetCookie().find((each) => each.startsWith('n8n-auth='));
		if (session) [this.cookie] = session.split(';');
		return response;
	}
}
