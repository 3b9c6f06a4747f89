// Solves the problem given as JSON in a process of its own, and prints that process's peak resident memory.
import { solve } from 'ellipsa';

const { unknowns } = await solve(JSON.parse(process.argv[2]));
console.log(JSON.stringify({ unknowns, megabytes: process.resourceUsage().maxRSS / 1024 }));
