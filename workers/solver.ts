import { expose } from 'comlink';
import { inspect } from '../src/engine/inspect';
import type { Order } from '../src/engine/protocol';
import { Station } from '../src/engine/station';

const station = new Station();

const endpoint = {
  work: (order: Order) => station.work(order),
  inspect,
  /** Takes a lock for life. The browser frees it however the worker ends, which tells the page. */
  holdLock: (name: string) =>
    new Promise<void>((held) => void navigator.locks.request(name, () => new Promise(() => held()))),
};

export type SolverEndpoint = typeof endpoint;
expose(endpoint);
