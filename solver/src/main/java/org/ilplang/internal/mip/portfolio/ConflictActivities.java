package org.ilplang.internal.mip.portfolio;

import java.util.function.IntToDoubleFunction;
import org.ilplang.internal.sparse.IndexedHeap;

/** The columns that wait to be decided, most active first. Later conflicts count for more, as in VSIDS (Moskewicz and others, 2001). */
final class ConflictActivities {
    /** Each conflict counts this many times as much as the one before. */
    private static final double GROWTH = 1.05;

    private static final double LARGEST_BUMP = 1e100;

    private final IndexedHeap waiting;
    private double bump = 1;

    ConflictActivities(int columns) {
        waiting = new IndexedHeap(columns);
    }

    /** Forgets all conflicts. The priorities, from 0 to 1, order the columns until there are new ones. */
    void reset(int[] columns, IntToDoubleFunction priority) {
        waiting.clear();
        bump = 1;
        for (int j : columns) {
            waiting.add(j, priority.applyAsDouble(j));
        }
    }

    void add(int j) {
        if (!waiting.contains(j)) {
            waiting.add(j, waiting.key(j));
        }
    }

    void bump(int j) {
        waiting.raise(j, bump);
    }

    void endConflict() {
        bump *= GROWTH;
        if (bump > LARGEST_BUMP) {
            waiting.divideKeys(LARGEST_BUMP);
            bump /= LARGEST_BUMP;
        }
    }

    /** Returns the most active column, or -1. */
    int peek() {
        return waiting.isEmpty() ? -1 : waiting.greatest();
    }

    void removeTop() {
        waiting.removeGreatest();
    }
}
