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
