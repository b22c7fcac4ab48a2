import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { draftsOf } from './drafts';

test("an account neither reads nor clears another's drafts", async () => {
	const [first, second] = [draftsOf('user-1'), draftsOf('user-10')];
	await first.set('mail', 'peace');
	expect(await second.get('mail')).toBeUndefined();

	await second.set('mail', 'war');
	await first.clear();
	expect(await first.get('mail')).toBeUndefined();
	expect(await second.get('mail')).toBe('war');
});
