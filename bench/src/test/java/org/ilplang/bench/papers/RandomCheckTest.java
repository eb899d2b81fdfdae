package org.ilplang.bench.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class RandomCheckTest {
    @Test
    void everyMethodAgreesWithEnumeration() {
        RandomCheck check = new RandomCheck();
        assertEquals(List.of(), check.run(120));
        assertTrue(check.tally().keySet().containsAll(List.of("optimal", "infeasible", "unbounded", "cuts checked")));
    }
}
