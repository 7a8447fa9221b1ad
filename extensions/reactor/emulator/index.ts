/**
 * A local Reactor API that keeps state, for tests and demos. Node only.
 *
 * @module reactor/emulator
 */

export type { Emulator, EmulatorOptions } from './emulator.js';
export type { EmulatorFaults, EmulatorRequest, InjectedFault } from './http/faults.js';
export type { DemoSeed } from './seed/demo.js';
export type { GeneratedProperty, SeedPropertyOptions } from './seed/generated.js';
export type { DemoProperty, SeededProperty } from './seed/property-builder.js';
export { startEmulator } from './start.js';
