import { RotationCache } from '../core/problems/qp';
import { finish } from '../core/task';
import { loadBuilder } from '../experiment/build';
import type { ProblemSpec } from '../experiment/experiment';
import { digestOf, pack } from '../experiment/packing';
import { factsOf } from './facts';
import type { Facts } from './protocol';

export interface Inspection {
  /** With the file as its data. */
  problem: ProblemSpec;
  facts: Facts;
}

/** Reads a user's file as the data of `spec`, without running anything on it. */
export async function inspect(spec: ProblemSpec, file: File): Promise<Inspection> {
  const [bytes, name] = [new Uint8Array(await file.arrayBuffer()), file.name];
  const facts = factsOf(finish(await loadBuilder(spec, new RotationCache(), [bytes, name])), true);
  return { problem: { ...spec, data: { name, digest: digestOf(bytes), content: pack(bytes) } }, facts };
}
