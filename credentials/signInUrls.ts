import { DAY_MS } from '../nodes/shared/values/day';

/*
 * No code of ours runs between Connect and the bank, so these are n8n expressions over the
 * credential's own fields.
 */

const BASE = '$self["baseUrl"].trim().replace(/[/]+$/, "")';
/** The browser is outside Docker, where this computer is called localhost. */
const BASE_IN_BROWSER = `${BASE}.replace(/^http:[/][/]host[.]docker[.]internal(?=[:/]|$)/i, "http://localhost")`;

const PASTED = '($self["consentId"] || "").trim()';
/** What a node shows for pasting ends in the moment of its making. */
const MOMENT = '/_([0-9]{13})$/';
const MADE_AT = `Number((${PASTED}.match(${MOMENT}) || [])[1])`;

const TOKEN = '($self["oauthTokenData"] || [])';
const SIGNED_IN_AT = `(${TOKEN}["n8n_expires_at"] - ${TOKEN}["expires_in"] * 1000)`;
/** Disconnect takes the token away, and then only its age gives a spent ID away. */
const IS_OLD = `Date.now() - ${MADE_AT} > ${DAY_MS}`;
const IS_SPENT = `(${TOKEN}["usedConsentId"] === ${PASTED} || ${SIGNED_IN_AT} > ${MADE_AT} || ${IS_OLD})`;

/** n8n's own page for a sign-in that did not work, which then shows our words. */
const N8N = '$execution.resumeUrl.split("/").slice(0, -2).join("/")';
function pageSaying(words: string): string {
	const query = `code=none&error=consent_needed&error_description=${encodeURIComponent(words)}`;
	return `${N8N} + "/rest/oauth2-credential/callback?${query}"`;
}

const NO_CONSENT = pageSaying(
	'One step comes first. Your details are saved. Close this window and the credential, and press Execute step in the node (or open its list of accounts). It shows a Consent ID: paste that into the credential, and press Connect again.',
);
const SPENT_CONSENT = pageSaying(
	'This Consent ID has been used or is too old, and the bank takes each only once. Close this window and the credential, and press Execute step in the node: if the connection has ended, it shows a new Consent ID to paste. To renew sooner, get one from Consent → Create.',
);
const AT_BANK = `${BASE_IN_BROWSER} + "/nboauth/oauth20/authorize"`;

/** The bank would answer a missing or spent consent with a code that n8n does not explain. */
export const AUTHORIZE_URL = `={{ !${PASTED} ? ${NO_CONSENT} : ${IS_SPENT} ? ${SPENT_CONSENT} : ${AT_BANK} }}`;
export const AUTHORIZE_QUERY = `=intentid={{ encodeURIComponent(${PASTED}.replace(${MOMENT}, "")) }}&itype={{ $self["product"] }}`;
export const TOKEN_URL = `={{ ${BASE} }}/nboauth/oauth20/token`;
