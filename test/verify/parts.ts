/** Inputs and tables that the example calculators share. */
import { checkbox, priced } from './calculators.js';

export const MILLION = 1_000_000;
export const BILLION = 1_000_000_000;
export const rises = { risesWith: ['QA'] };
export const TIERS = { 'table.csv': 'From,Each\n1,0.30\n100,0.22\n500,0.165\n2000,0.12\n' };
export const FEES = { 'table.csv': 'From,Fee\n0,5\n10,8\n250,12.5\n9000,40\n' };
export const ZONES = { 'table.csv': 'From,To,Fee\n0,4999,5\n5000,73410,8\n73412,999999,12\n' };
export const paper = priced('choice', { Matte: 0.04, Gloss: 0.065, Silk: 0.08 });
export const extras = priced('multi-choice', { Wrap: 3, Card: 5, Ribbon: 11, Box: 23 });
export const order = priced('order-list', { Mug: 8.5, Cap: 12, Pen: 1.25 }, { min: 0, max: 1000, step: 1 });
export const date = { type: 'date', min: '2026-01-01', max: '2030-12-31' };
export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const boxes = Object.fromEntries(many(30, (index) => [`X${index}`, checkbox]));
export const ticked = many(30, (index) => `IF(X${index}, ${index + 1}, 0)`).join(' + ');
