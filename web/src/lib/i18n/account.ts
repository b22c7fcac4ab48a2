import type english from './en/account';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/account.ts', { eager: true, import: 'default' })
);
