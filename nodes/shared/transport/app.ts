import type { ICredentialDataDecryptedObject } from 'n8n-workflow';

import { fingerprint } from '../values/keys';
import { labelled, Refusal } from '../values/refusal';
import { isBlank, parseWebAddress } from '../values/text';

export type Host = 'personal' | 'business';

/** The last name is how n8n in Docker reaches the computer that it runs on. */
const THIS_COMPUTER = /^(localhost|127(\.\d{1,3}){3}|\[::1\]|host\.docker\.internal)$/;

export function badSetting(problem: string, advice: string): Refusal {
	return new Refusal('settings', problem, advice);
}

/** The app at the bank, as either credential describes it. A setting is checked when first used. */
export class App {
	/** Both are empty under 'Files Only'. */
	readonly clientId: string;
	readonly clientSecret: string;
	private readonly bases: Partial<Record<Host, string>> = {};

	constructor(readonly credential: ICredentialDataDecryptedObject) {
		this.clientId = this.isFilesOnly ? '' : this.headerValue('clientId', 'Client ID');
		this.clientSecret = this.isFilesOnly ? '' : this.headerValue('clientSecret', 'Client Secret');
	}

	get isFilesOnly(): boolean {
		return this.setting('access') === 'files';
	}

	get isPractice(): boolean {
		return this.isOn('practice');
	}

	isOn(name: string): boolean {
		return this.setting(name) === 'true';
	}

	/** Refuses a credential that has no access to the bank's API. */
	needBank(): void {
		if (!this.isFilesOnly) return;
		throw badSetting(
			"This needs the bank's API, and the credential is set to 'Files Only'",
			"Make an import file or a payment run instead. Once the bank has approved your app, change the credential's 'Access'.",
		);
	}

	setting(name: string): string {
		const value = this.credential[name];
		return isBlank(value) ? '' : String(value).trim();
	}

	base(host: Host): string {
		this.needBank();
		return (this.bases[host] ??=
			host === 'business'
				? this.baseUrl('businessBaseUrl', 'Business Base URL')
				: this.baseUrl('baseUrl', 'Base URL'));
	}

	/** Kept as typed, since the bank compares it letter for letter. */
	get redirectUrl(): string {
		this.needBank();
		const url = this.setting('redirectUrl');
		if (!url) {
			throw badSetting(
				"The credential has no 'Redirect URL'",
				"Add a Nedbank Trigger, and paste its Production URL into the credential's 'Redirect URL'.",
			);
		}
		return labelled('Redirect URL', () => parseWebAddress(url));
	}

	/** Tells apps apart in this process's caches. A changed secret or address is another app. */
	get identity(): string {
		return fingerprint([this.setting('baseUrl'), this.clientId, this.clientSecret]);
	}

	private headerValue(name: string, label: string): string {
		const value = this.setting(name);
		if (!/^[\x20-\x7e]+$/.test(value)) {
			throw badSetting(
				`The credential's '${label}' is empty or holds stray characters`,
				"Copy it again from your app's page on the Nedbank API Marketplace.",
			);
		}
		return value;
	}

	private baseUrl(name: string, label: string): string {
		const url = new URL(labelled(label, () => parseWebAddress(this.setting(name))));
		const isPrivate = url.protocol === 'https:' || THIS_COMPUTER.test(url.hostname);
		if (!isPrivate || url.username || url.password || url.search || url.hash) {
			throw badSetting(
				`The credential's '${label}' must be a plain https:// address`,
				'Enter the address that the bank gave you. Only a practice bank on this computer may use http://, at localhost or, from Docker, at host.docker.internal.',
			);
		}
		return `${url.origin}${url.pathname.replace(/\/+$/, '')}`;
	}
}
