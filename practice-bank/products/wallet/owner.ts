import { Account } from '../../core/account';
import { setConsentStatus } from '../../core/consents';
import { promptStatus } from '../../core/prompts';
import { found, invalid } from '../../core/refusal';
import { identityNumber, matching, object, oneOf, text } from '../../core/rules';
import { internationalMobile } from '../../core/values';
import { json, route, type Call, type Route } from '../../http/route';
import { REFERENCE_LISTS } from './configuration';
import {
	businessRefusal,
	HEAVY,
	LIGHT,
	pendingAnswer,
	PREFIX,
	WALLET,
	type Wallets,
} from './wallets';

const createRequest = object(
	{
		CallbackUrl: oneOf('NA'),
		ExternalUniqueId: text(),
		FirstName: text(),
		LastName: text(),
		IdentityNumber: identityNumber,
		Msisdn: matching(/^(27|0)\d{9}$/, '27 or 0 and nine digits'),
		SourceOfFunds: oneOf(...Object.keys(REFERENCE_LISTS.income)),
		Industry: oneOf(...Object.keys(REFERENCE_LISTS.industry)),
		Occupation: oneOf(...Object.keys(REFERENCE_LISTS.occupation)),
	},
	{ OccupationOther: text(1000, 0) },
);
const pinChangeRequest = object({}, { IdentityNumber: identityNumber });

function createOrLink(wallets: Wallets, call: Call): object {
	const { ExternalUniqueId, FirstName, LastName, IdentityNumber, Msisdn } =
		call.body(createRequest);
	if (FirstName.length + LastName.length >= 40)
		throw invalid('FirstName', 'and LastName must be under 40 characters together');
	wallets.requireUnused(ExternalUniqueId);
	const mobile = internationalMobile(Msisdn);
	const existing = wallets.byMobile.get(mobile);
	if (existing && existing.identityNumber !== IdentityNumber) {
		throw businessRefusal(
			'IDENTITY_MISMATCH',
			'The wallet of this mobile number belongs to another identity number',
		);
	}
	wallets.usedIds.add(ExternalUniqueId);
	const name = `${FirstName} ${LastName}`;
	const prompt = wallets.ask(
		`${existing ? 'Link the' : 'Open a'} wallet for ${name} (${mobile}).`,
		(approved, CallbackId) => {
			if (!approved) return;
			const id = wallets.bank.nextNumber();
			const wallet =
				wallets.byMobile.get(mobile) ??
				wallets.open(new Account('wallet', id, id, name, 0), mobile, IdentityNumber);
			wallets.results.set(CallbackId, { ...wallets.record(wallet), CallbackId });
		},
	);
	return pendingAnswer(prompt);
}

function readWallet(wallets: Wallets, call: Call): object {
	const wallet = wallets.permitted(call, 'ReadBalance');
	const { balance } = wallet.account;
	const reserved = wallets.reserved(wallet);
	return {
		...wallets.record(wallet),
		CurrentBalance: balance / 100,
		AvailableBalance: (balance - reserved) / 100,
		Reservations: reserved / 100,
	};
}

function readCallback({ bank, results }: Wallets, id: string): object {
	return (
		results.get(id) ?? {
			CallbackId: id,
			Status: promptStatus(bank, found(bank.prompts.get(id), 'Callback')),
		}
	);
}

function changePin(wallets: Wallets, call: Call): object {
	const wallet = wallets.named(call);
	const { IdentityNumber = wallet.identityNumber } = call.rawBody.length
		? call.body(pinChangeRequest)
		: {};
	if (IdentityNumber !== wallet.identityNumber)
		throw businessRefusal('IDENTITY_MISMATCH', "The identity number is not the wallet owner's");
	// Practice wallets have no PIN, so the answer is all there is to record.
	return pendingAnswer(
		wallets.ask(
			`Change the PIN of wallet ${wallet.account.id}.`,
			() => undefined,
			'wallet-pin-change',
		),
	);
}

function removeConsent(wallets: Wallets, call: Call): object {
	const { account, consents } = wallets.named(call);
	const { id } = wallets.ask(`Remove every app's access to wallet ${account.id}.`, (approved) => {
		if (!approved) return;
		for (const consent of consents) setConsentStatus(wallets.bank, consent, 'Revoked');
		consents.clear();
	});
	return { CallbackId: id, Status: 'PENDING' };
}

/** The calls that are about a wallet and its owner rather than about moving money. */
export function ownerRoutes(wallets: Wallets): Route[] {
	return [
		route(`POST ${PREFIX}/wallets`, LIGHT, (call) => json(createOrLink(wallets, call))),
		route(`GET ${WALLET}`, HEAVY, (call) => json(readWallet(wallets, call))),
		route(`GET ${PREFIX}/callbacks/{callbackId}`, LIGHT, (call) =>
			json(readCallback(wallets, call.params[0])),
		),
		route(`POST ${WALLET}/pin-changes`, LIGHT, (call) => json(changePin(wallets, call))),
		route(`POST ${WALLET}/consent-removals`, LIGHT, (call) => json(removeConsent(wallets, call))),
	];
}
