import { ApiError, parseError, withWait } from './error';

const timeoutMs = 20_000;

/** Calls an unsigned route under /api/v1/public: a POST when there is a body, else a GET. */
export async function publicRequest<Answer>(path: string, body?: object): Promise<Answer> {
	const isJson = body && !(body instanceof URLSearchParams);
	let response: Response;
	let text: string;
	try {
		response = await fetch(`/api/v1/public/${path}`, {
			method: body ? 'POST' : 'GET',
			headers: isJson ? { 'Content-Type': 'application/json' } : {},
			body: isJson ? JSON.stringify(body) : (body as URLSearchParams | undefined),
			cache: 'no-store',
			signal: AbortSignal.timeout(timeoutMs)
		});
		text = await response.text();
	} catch {
		throw new ApiError('offline');
	}
	const fallbackCode = response.status >= 500 ? 'service_unavailable' : 'unknown';
	if (!response.ok) throw withWait(await parseError(text, fallbackCode), response.headers);
	try {
		return JSON.parse(text || '{}') as Answer;
	} catch {
		// A hotel's network may answer with a page of its own.
		throw new ApiError('offline');
	}
}
