package org.ilplang.internal.mip.state;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What one thread has spent on a search, and what it may. Every choice that weighs effort uses work, a count of
 * operations, and never the clock; that is why a search can be repeated.
 */
public final class Effort {
    private final @Nullable Effort parent;
    /** Says that time is up, or that the solve was cancelled. */
    public final BooleanSupplier stop;

    public long work;
    public long iterations;
    public long nodes;
    public long workLimit = Long.MAX_VALUE;
    public long iterationLimit = Long.MAX_VALUE;
    public long nodeLimit = Long.MAX_VALUE;
    /** Run between steps; it is where threads wait for each other. */
    public Runnable betweenSteps = () -> {};

    public Effort(BooleanSupplier stop) {
        this.parent = null;
        this.stop = stop;
    }

    /** For a search inside another, whose work and pivots count for both. */
    public Effort(Effort parent, long workLimit, long nodeLimit) {
        this.parent = parent;
        this.workLimit = workLimit;
        this.nodeLimit = nodeLimit;
        stop = parent.stop;
        iterationLimit = parent.iterationsLeft();
        betweenSteps = parent.betweenSteps;
    }

    public void spend(long moreWork, long moreIterations) {
        work += moreWork;
        iterations += moreIterations;
        if (parent != null) {
            parent.spend(moreWork, moreIterations);
        }
    }

    public long iterationsLeft() {
        return Math.max(0, iterationLimit - iterations);
    }

    /** Asked between steps, at places that do not depend on timing. */
    public boolean isSpent() {
        betweenSteps.run();
        return work >= workLimit || iterations >= iterationLimit || nodes >= nodeLimit || stop.getAsBoolean();
    }
}
