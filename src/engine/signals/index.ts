import { buyPressure } from './buy-pressure.js';

export const SIGNAL_KINDS = [buyPressure];
