package org.ilplang.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.ilplang.internal.mip.state.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockstepTest {
    private final List<Effort> efforts = List.of(new Effort(() -> false), new Effort(() -> false));

    private void spend(int rank) {
        efforts.get(rank).spend(rank == 0 ? 3 : 25, 0);
        efforts.get(rank).isSpent();
    }

    @Test
    void eachTurnIsCountedFromWhereTheLastOneEnded() {
        List<List<Long>> seen = new ArrayList<>();
        new Lockstep(efforts, () -> {
                    seen.add(List.of(efforts.get(0).work, efforts.get(1).work));
                    return seen.size() < 3 ? 10 : Lockstep.OVER;
                })
                .run(this::spend);
        assertEquals(List.of(List.of(0L, 0L), List.of(12L, 25L), List.of(24L, 50L)), seen);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFailureOnAnyThreadEndsThemAllAndReachesTheCaller(int failing) {
        Lockstep lockstep = new Lockstep(efforts, () -> 10);
        assertThrows(
                ArithmeticException.class,
                () -> lockstep.run(rank -> {
                    spend(rank);
                    if (rank == failing && efforts.get(rank).work > 100) {
                        throw new ArithmeticException();
                    }
                }));
    }
}
