// Loaded on demand, for tables that are large enough to gain from it.

export { fastPicker } from './fast-filter.js';
export { FastSort } from './fast-sort.js';
