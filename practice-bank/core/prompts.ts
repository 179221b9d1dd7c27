import type { Bank, Prompt } from './bank';
import { found, Refusal } from './refusal';
import { isLoopbackUrl, withQuery } from './values';

export function promptStatus(bank: Bank, prompt: Prompt): Prompt['status'] | 'EXPIRED' {
	return prompt.status === 'PENDING' && bank.now() >= prompt.expiresAt ? 'EXPIRED' : prompt.status;
}

export function promptOf(bank: Bank, query: URLSearchParams): Prompt {
	return found(bank.prompts.get(query.get('callbackid') ?? query.get('PortalId') ?? ''), 'Request');
}

/** A late or second answer changes nothing. */
export function answerPrompt(bank: Bank, prompt: Prompt, approved: boolean): void {
	if (promptStatus(bank, prompt) !== 'PENDING') return;
	prompt.status = approved ? 'APPROVED' : 'DECLINED';
	prompt.onAnswer(approved);
}

/** Answers the prompt that an address names, and says where the browser goes next. */
export function answerPromptAt(
	bank: Bank,
	query: URLSearchParams,
	approved: boolean,
): string | undefined {
	const prompt = promptOf(bank, query);
	const redirect = query.get('redirect_uri');
	if (redirect && !isLoopbackUrl(redirect) && !bank.settings.redirectUrls.includes(redirect)) {
		throw new Refusal(
			400,
			'invalid_request',
			'The redirect_uri is neither registered nor on this computer.',
		);
	}
	answerPrompt(bank, prompt, approved);
	if (!redirect) return prompt.returnUrl;
	return withQuery(redirect, { callbackid: prompt.id, status: promptStatus(bank, prompt) });
}
