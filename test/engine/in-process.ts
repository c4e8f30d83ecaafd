import { Engine } from '../../src/engine/engine';
import { startExperiment } from '../../src/engine/results';
import { Station } from '../../src/engine/station';

/** Stations in this thread, behind the copying and the delay of a worker's messages. */
export function stations() {
  const made = [];
  const spawn = (die) => {
    const station = new Station();
    const record = { die, closed: false, orders: [] };
    made.push(record);
    return {
      async work(order) {
        record.orders.push(order);
        const copy = structuredClone(order);
        await new Promise(setImmediate);
        return record.closed ? new Promise(() => {}) : structuredClone(await station.work(copy));
      },
      close: () => void (record.closed = true),
    };
  };
  return { spawn, made };
}

export async function until(condition) {
  while (!condition()) await new Promise(setImmediate);
}

export function bench(cores = 2) {
  const { spawn, made } = stations();
  const engine = new Engine({ spawn, cores, jobsPerWorker: 12, onChange() {} });
  const idle = () => until(() => !engine.busy);
  const run = async (experiment) => {
    const results = startExperiment(engine, experiment);
    await idle();
    return results;
  };
  return { engine, made, idle, run };
}

export const compute = (experiment) => bench().run(experiment);

export function column({ jobs: [{ trace }] }, name = 'objective') {
  return [...trace.column(name).subarray(0, trace.length)];
}
