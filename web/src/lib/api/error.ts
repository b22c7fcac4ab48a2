import { t } from '$lib/i18n/errors';
import { formatDuration } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { loadRefusals, refusalText, type Facts } from './refusal';

/**
 * Any failed call. `code` is the api's error code, the edge's Connect code in snake case,
 * `offline` when no answer came, or `unverified` when the answer's signature was wrong.
 * `reason` names the very refusal, and `facts` hold what its English message says.
 */
export class ApiError extends Error {
	constructor(
		readonly code: string,
		message = '',
		readonly reason = '',
		readonly facts: Facts = {}
	) {
		super(message);
		this.name = 'ApiError';
	}

	/** The field or thing that the refusal is about, which the api puts before a colon. */
	get subject(): string | undefined {
		return subjectPrefix.exec(this.message)?.[1];
	}

	/** Whether the same request may succeed later. It may also have been carried out already. */
	get transient(): boolean {
		return transientCodes.has(this.code);
	}
}

const subjectPrefix = /^([a-z_]+): /;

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
const codesWithDetail = new Set(['invalid_request', 'conflict', 'forbidden', 'limit_exceeded']);

export function hasCode(error: unknown, code: string): boolean {
	return error instanceof ApiError && error.code === code;
}

export function hasReason(error: unknown, ...reasons: string[]): boolean {
	return error instanceof ApiError && reasons.includes(error.reason);
}

/** Reads the `{"error": {…}}` envelope; anything else gets the fallback code. */
export async function parseError(body: string, fallbackCode: string): Promise<ApiError> {
	try {
		const { error } = JSON.parse(body) as { error: Pick<ApiError, 'code' | 'message' | 'reason' | 'facts'> };
		if (error.reason) await loadRefusals();
		return new ApiError(error.code || fallbackCode, error.message, error.reason, error.facts);
	} catch {
		return new ApiError(fallbackCode);
	}
}

/** The gateway's refusals carry no facts, but a rate limit has this header. */
export function withWait(error: ApiError, headers: Headers): ApiError {
	const seconds = Number(headers.get('Retry-After'));
	if (seconds > 0) error.facts.wait_seconds ??= seconds;
	return error;
}

/** A sentence for the player, in their language. */
export function errorText(error: unknown): string {
	if (!(error instanceof ApiError)) return t('unknown');
	const worded = refusalText(error.reason, error.facts);
	if (worded) return worded;
	if (['rate_limited', 'resource_exhausted'].includes(error.code) && error.facts.wait_seconds)
		return t('tooSoon', { wait: formatDuration(1000 * Number(error.facts.wait_seconds)) });
	const message = language.current === 'en' ? error.message : '';
	if (t.has(error.code) && !codesWithDetail.has(error.code)) return t(error.code);
	return `${t(t.has(error.code) ? error.code : 'unknown')} ${message && asSentence(message)}`.trim();
}

function asSentence(message: string): string {
	return message.charAt(0).toUpperCase() + message.slice(1).replace(/[^.!?]$/, '$&.');
}
