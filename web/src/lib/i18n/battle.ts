import type english from './en/battle';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/battle.ts', { eager: true, import: 'default' })
);
