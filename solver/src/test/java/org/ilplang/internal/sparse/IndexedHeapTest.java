package org.ilplang.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IndexedHeapTest {
    @Test
    void alwaysGivesAnItemWithTheGreatestKey() {
        SplittableRandom random = new SplittableRandom(0);
        IndexedHeap heap = new IndexedHeap(20);
        double[] keys = new double[20];
        Set<Integer> held = new HashSet<>();
        for (int step = 0; step < 2000; step++) {
            int item = random.nextInt(20);
            assertEquals(held.contains(item), heap.contains(item));
            if (random.nextBoolean()) {
                int amount = random.nextInt(5);
                keys[item] += amount;
                heap.raise(item, amount);
            } else if (held.add(item)) {
                heap.add(item, heap.key(item));
            } else {
                double greatest =
                        held.stream().mapToDouble(other -> keys[other]).max().orElseThrow();
                int removed = heap.removeGreatest();
                assertTrue(held.remove(removed));
                assertEquals(greatest, keys[removed]);
            }
        }
    }
}
