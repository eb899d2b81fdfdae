package org.ilplang.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TreeSizeEstimateTest {
    private static final long LONG_WORK = 100_000_000_000L;
    private final TreeSizeEstimate estimate = new TreeSizeEstimate(100, 0);

    @Test
    void theEndIsFarOffIfNeitherMeasureHasMoved() {
        assertEquals(1, estimate.remoteness(101, 200, 1e-6, 1000, LONG_WORK), 0.01);
        assertEquals(1, estimate.remoteness(100, Double.POSITIVE_INFINITY, 0, 1000, LONG_WORK), 0.01);
    }

    @Test
    void eitherMeasureCanShowTheEnd() {
        assertEquals(0, estimate.remoteness(190, 200, 1e-6, 1000, LONG_WORK));
        assertEquals(0, estimate.remoteness(100, 200, 0.3, 1000, LONG_WORK));
        assertEquals(0, estimate.remoteness(Double.POSITIVE_INFINITY, 200, 0, 1000, LONG_WORK));
    }

    @Test
    void aTreeWeightThatHasStoppedGrowingShowsNoEnd() {
        estimate.remoteness(100, 200, 0.5, 1000, LONG_WORK);
        assertEquals(1, estimate.remoteness(100, 200, 0.5001, 2000, 2 * LONG_WORK), 0.01);
    }

    @Test
    void aYoungTreeIsNotJudged() {
        assertEquals(0, estimate.remoteness(100, 200, 0, 3, 1_000_000), 0.01);
    }
}
