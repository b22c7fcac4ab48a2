import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { t } from '$lib/i18n/errors';
import { language } from '$lib/i18n/language.svelte';
import { ApiError, errorText, parseError, withWait } from './error';

test('every error code of the api has a sentence', () => {
	const types = readFileSync(new URL('./generated/openapi.ts', import.meta.url), 'utf8');
	const codes = /code: (.*"invalid_request".*);/.exec(types)[1].match(/\w+/g);
	expect(codes.filter((code) => !t.has(code))).toEqual([]);
});

test.each([
	['conflict', 'the game is paused', 'That is not possible right now. The game is paused.'],
	['service_unavailable', 'no engine', 'The service is temporarily unavailable. Please try again shortly.'],
	[
		'from_a_later_release',
		'try the other door',
		'Something went wrong. Please try again. Try the other door.'
	]
])('%s "%s" is put in words', (code, message, text) => {
	expect(errorText(new ApiError(code, message))).toBe(text);
});

test("a proxy's error page gets the fallback code", async () => {
	expect((await parseError('<html>Bad gateway', 'service_unavailable')).code).toBe('service_unavailable');
});

test.each([
	[{ reason: 'too_long', facts: { field: 'subject', count: 256 } }, 'Тема: не больше 256 знаков.'],
	[{ reason: 'empty', facts: { field: 'from_a_later_release' } }, 'Это поле: нужно заполнить.'],
	[{ reason: 'from_a_later_release' }, 'Сервер не принял запрос.'],
	[{}, 'Сервер не принял запрос.']
])('a Russian reader gets no English for %j', async (extra, text) => {
	language.choose('ru');
	onTestFinished(() => language.choose('en'));
	const error = { code: 'invalid_request', message: 'limit: must be smaller', ...extra };
	expect(errorText(await parseError(JSON.stringify({ error }), 'unknown'))).toBe(text);
});

test("the gateway's rate limit says how long to wait", () => {
	const error = withWait(new ApiError('rate_limited'), new Headers({ 'Retry-After': '90' }));
	expect(errorText(error)).toBe('Too many attempts. Try again in 1m 30s.');
});
