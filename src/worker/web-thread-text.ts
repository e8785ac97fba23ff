/** The Web Worker's script as text. The build replaces this module with one that holds it. */
export const scriptText: string = 'throw new Error("The worker script is not built.")';
