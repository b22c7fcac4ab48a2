/** Hands the browser a file, made of pieces of JSON text, to download. */
export function saveJson(fileName: string, pieces: string[]): void {
	const link = document.createElement('a');
	link.href = URL.createObjectURL(new Blob(pieces, { type: 'application/json' }));
	link.download = fileName;
	link.click();
	setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
