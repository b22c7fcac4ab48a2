import type english from './en/errors';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/errors.ts', { eager: true, import: 'default' })
);
