import type { Answer } from '$lib/api/types';

export type Roster = Answer<'lobby.membership.list'>;
export type Member = Roster['items'][number];
export type Seat = Roster['seats'][number];

export const playerName = (member: Member): string => member.display_name || member.user_name;
export const activeMembers = (roster: Roster): Member[] =>
	roster.items.filter(({ status }) => status === 'active');
