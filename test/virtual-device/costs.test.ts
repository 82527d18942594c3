import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { priceOf } from '../../src/virtual-device/costs';

describe("the virtual device's costs", () => {
  const look = { request: 1, node: 2000 };

  it('are the latency alone, when flat', () => {
    assert.equal(priceOf({ platform: 'ios', latencyMs: 50 }, look), 50);
  });

  it("are, at a phone's, those measured for 2,000 nodes on iOS, with the latency on top", () => {
    const price = (work: object): number =>
      Math.round(priceOf({ platform: 'ios', latencyMs: 50, costs: 'phone' }, work));
    assert.deepEqual([{ node: 2000 }, { node: 2000, comparison: 2000 }, look].map(price), [4900, 6000, 4970]);
  });
});
