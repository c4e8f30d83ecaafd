import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { parentPort } from 'node:worker_threads';
import type { Order } from '../src/engine/protocol';
import { Station } from '../src/engine/station';

const station = new Station();

const endpoint = { work: (order: Order) => station.work(order) };

export type NodeEndpoint = typeof endpoint;
expose(endpoint, nodeEndpoint(parentPort!));
