import type english from './en/setup';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/setup.ts', { eager: true, import: 'default' })
);
