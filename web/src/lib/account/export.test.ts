import { expect, test } from 'vitest';
import { gather, type ExportPage } from './export';

test('pages join into one document, whichever section they break in', async () => {
	const head = { format: 'galaxy-account', version: 1, exported_at: '2027-01-01T00:00:00Z' } as const;
	const pages: Record<string, ExportPage> = {
		first: { ...head, sections: { plan: [], orders: [{ turn: 0 }] }, next_cursor: 'second' },
		second: { ...head, sections: { orders: [{ turn: 1 }] }, next_cursor: 'third' },
		third: { ...head, sections: { orders: [], letters_sent: [{ body: '"],\n' }] } }
	};
	const pieces = await gather(
		(cursor = 'first') => Promise.resolve(pages[cursor]),
		() => undefined
	);
	expect(JSON.parse(pieces.join(''))).toEqual({
		...head,
		sections: { plan: [], orders: [{ turn: 0 }, { turn: 1 }], letters_sent: [{ body: '"],\n' }] }
	});
});
