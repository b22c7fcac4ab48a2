/** The map's colours. A canvas cannot read the design tokens, so those that it shares are repeated here. */
export const palette = {
	space: '#070a14',
	text: '#e9edf9',
	mine: '#6fd6ff',
	uninhabited: '#b9b2a6',
	unidentified: '#8893b6',
	accent: '#ffc15e',
	danger: '#ff5d6e',
	battle: '#ffe14d',
	sight: '#a78bfa'
};

export const routeColors: Record<string, string> = {
	colonists: '#6fe3a5',
	capital: '#ffc15e',
	materials: '#d99a7c',
	empty: '#a4afcf'
};

/** Hues that tell apart well, and stay clear of the player's own blue. */
const rivalColors = [
	'#ff8f7a',
	'#8ee68a',
	'#c9a0ff',
	'#ffb44d',
	'#ff8ad0',
	'#d9e86a',
	'#4fe0b8',
	'#8c9cff',
	'#e8b99a',
	'#f2637f',
	'#ec8cff',
	'#b3d6b0'
];

/** A colour for each race. They follow the order of the names, so a race keeps its colour all game. */
export function raceColors(races: readonly string[], mine: string): Map<string, string> {
	const rivals = races.filter((race) => race !== mine).sort();
	const colors = new Map(rivals.map((race, index) => [race, rivalColors[index % rivalColors.length]]));
	return colors.set(mine, palette.mine);
}
