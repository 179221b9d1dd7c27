import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';

export type ErrorShape = 'token' | 'gateway' | 'api' | 'older' | 'wallet';

/** The bank saying no. Unless it names a shape, it takes the one of the product that was called. */
export class Refusal extends Error {
	constructor(
		readonly status: number,
		readonly code: string,
		message: string,
		readonly detail: { path?: string; shape?: ErrorShape; headers?: Record<string, string> } = {},
	) {
		super(message);
	}
}

export function invalid(path: string, problem: string): Refusal {
	const message = `Request Validation Error - ${path} ${problem}`;
	return new Refusal(400, 'NB.APIM.Field.Invalid', message, { path });
}

export function gatewayRefusal(
	status: number,
	message: string,
	headers?: Record<string, string>,
): Refusal {
	return new Refusal(status, '', message, { shape: 'gateway', headers });
}

export function found<T>(value: T | undefined, what: string, status = 404): T {
	if (value === undefined)
		throw new Refusal(status, 'NB.APIM.Resource.NotFound', `${what} not found`);
	return value;
}

export function refusalBody(refusal: Refusal, productShape: ErrorShape): object {
	const { status, code, message, detail } = refusal;
	switch (detail.shape ?? productShape) {
		case 'token':
			return { error_description: message, error: code };
		case 'gateway':
			return {
				httpCode: String(status),
				httpMessage: STATUS_CODES[status],
				moreInformation: message,
			};
		case 'older':
			return { error: { statusCode: status, additionalInfo: message } };
		case 'wallet':
			return {
				code,
				severity: status >= 500 ? 'MEDIUM' : 'LOW',
				type: 'BUSINESS',
				description: message,
			};
		case 'api':
			return {
				Message: 'BUSINESS ERROR',
				Code: code,
				Id: randomUUID(),
				Errors: [{ ErrorCode: code, Message: message, Path: detail.path ?? '', Url: '' }],
			};
	}
}
