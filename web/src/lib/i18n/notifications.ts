import type english from './en/notifications';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/notifications.ts', { eager: true, import: 'default' })
);
