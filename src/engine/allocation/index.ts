import { priceTime } from './price-time.js';

export const ALLOCATION_RULES = [priceTime];
