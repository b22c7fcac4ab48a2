import { t } from '$lib/i18n/errors';

/**
 * Any failed call. `code` is the api's error code, the edge's Connect code in snake case,
 * `offline` when no answer came, or `unverified` when the answer's signature was wrong.
 */
export class ApiError extends Error {
	constructor(
		readonly code: string,
		message = ''
	) {
		super(message);
		this.name = 'ApiError';
	}

	/** Whether the same request may succeed later. It may also have been carried out already. */
	get transient(): boolean {
		return transientCodes.has(this.code);
	}
}

const transientCodes = new Set([
	'offline',
	'unavailable',
	'service_unavailable',
	'resource_exhausted',
	'rate_limited',
	'failed_precondition',
	'internal_error',
	'unknown'
]);

/** Codes too broad to act on without the server's own words. */
const codesWithDetail = new Set(['invalid_request', 'conflict', 'forbidden']);

export function hasCode(error: unknown, code: string): boolean {
	return error instanceof ApiError && error.code === code;
}

/** Reads the `{"error": {"code", "message"}}` envelope; anything else gets the fallback code. */
export function parseError(body: string, fallbackCode: string): ApiError {
	try {
		const { error } = JSON.parse(body) as { error: { code: string; message: string } };
		return new ApiError(error.code || fallbackCode, error.message);
	} catch {
		return new ApiError(fallbackCode);
	}
}

/** A sentence for the player, in their language. */
export function errorText(error: unknown): string {
	if (!(error instanceof ApiError)) return t('unknown');
	const sentence = t.has(error.code) ? t(error.code) : t('unknown');
	const needsDetail = codesWithDetail.has(error.code) || !t.has(error.code);
	return needsDetail && error.message ? `${sentence} ${asSentence(error.message)}` : sentence;
}

function asSentence(message: string): string {
	return message[0].toUpperCase() + message.slice(1).replace(/[^.!?]$/, '$&.');
}
