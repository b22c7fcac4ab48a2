import type english from './en/push';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/push.ts', { eager: true, import: 'default' })
);
