import type english from './en/mail';
import { translator } from './translator';

export const t = translator<typeof english>(
	import.meta.glob('./*/mail.ts', { eager: true, import: 'default' })
);
