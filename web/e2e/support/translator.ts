import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { listen } from './loopback';

const languages = [
	{ code: 'en', name: 'English', targets: ['en', 'ru'] },
	{ code: 'ru', name: 'Russian', targets: ['en', 'ru'] }
];

/** Stands in for LibreTranslate, whose models are too large to run here. It only tags the text. */
export async function startTranslator() {
	const server = createServer(async (request, response) => {
		response.setHeader('Content-Type', 'application/json');
		if (request.url?.startsWith('/languages')) return void response.end(JSON.stringify(languages));
		const { q, target } = (await json(request)) as { q: string | string[]; target: string };
		const translate = (text: string): string => text && `[${target}] ${text}`;
		response.end(JSON.stringify({ translatedText: Array.isArray(q) ? q.map(translate) : translate(q) }));
	});
	return { url: await listen(server), stop: (): void => void server.close() };
}
