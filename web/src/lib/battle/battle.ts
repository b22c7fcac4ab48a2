/** The part of the engine's battle record that the viewer reads. */
export interface Battle {
	planet: number;
	planet_name: string;
	groups: readonly BattleGroup[];
	protocol: readonly Shot[];
	/** The fight went on past the protocol. Each group's `ships_left` is exact all the same. */
	truncated?: boolean;
	omitted_kills?: number;
}

export interface BattleGroup {
	race: string;
	ship_class: string;
	ships: number;
	ships_left: number;
	/** Of one ship. */
	full_mass: number;
	in_battle: boolean;
}

/** `attacker` and `defender` are indexes into the battle's groups. */
export interface Shot {
	attacker: number;
	defender: number;
	destroyed: boolean;
}
