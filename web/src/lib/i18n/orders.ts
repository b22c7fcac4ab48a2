import type english from './en/orders';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/orders.ts', { eager: true, import: 'default' })
);
