export function killTree(pid: number, signal: NodeJS.Signals | 0): boolean;
