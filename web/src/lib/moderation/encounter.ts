import type { Payload } from '$lib/api/types';
import type { PushEvent } from '$lib/stream/events';

/** Where the player has met someone's words. */
export type Encounter = Payload<'user.mutes.add'>;

export const changesMutes = ({ type }: PushEvent): boolean => type === 'diplomail.mutes.changed';
