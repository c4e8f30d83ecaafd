import { expose } from 'comlink';
import type { Order } from '../src/engine/protocol';
import { Station } from '../src/engine/station';
import type { ProblemSpec } from '../src/experiment/experiment';

const station = new Station();

const endpoint = {
  work: (order: Order) => station.work(order),
  inspect: async (spec: ProblemSpec, file: File) => (await import('../src/engine/inspect')).inspect(spec, file),
  /** Takes a lock for life. The browser frees it however the worker ends, which tells the page. */
  holdLock: (name: string) =>
    new Promise<void>((held, refused) => navigator.locks.request(name, () => new Promise(() => held())).catch(refused)),
};

export type SolverEndpoint = typeof endpoint;
expose(endpoint);
