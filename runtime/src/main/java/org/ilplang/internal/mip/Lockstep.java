package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.ilplang.internal.mip.state.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Runs threads in turns. Each does a set amount of work and then waits; while all wait, the calling thread holds a
 * meeting, and may touch what any of them owns. Turns are measured in work, so nothing depends on which thread is faster.
 */
final class Lockstep {
    /** What a meeting returns to end the run. */
    static final long OVER = -1;

    private final List<Effort> efforts;
    private final LongSupplier meeting;
    private final Phaser barrier;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private long turn;

    /** The first effort is the calling thread's. A meeting returns the work of the next turn. */
    Lockstep(List<Effort> efforts, LongSupplier meeting) {
        this.efforts = efforts;
        this.meeting = meeting;
        barrier = new Phaser(efforts.size());
    }

    /** Begins with a meeting, and then repeats the step for each rank. A step must ask its effort whether it is spent. */
    void run(IntConsumer step) {
        turn = meeting.getAsLong();
        List<Thread> threads = new ArrayList<>();
        try {
            for (int k = 1; k < efforts.size(); k++) {
                int rank = k;
                Thread thread = new Thread(() -> repeat(rank, step), "ilp-search-" + rank);
                thread.setDaemon(true);
                thread.start();
                threads.add(thread);
            }
            repeat(0, step);
        } finally {
            // If a thread could not be started, the others would wait for it for ever.
            if (threads.size() < efforts.size() - 1) {
                failure.compareAndSet(null, new IllegalStateException("a search thread could not be started"));
                barrier.forceTermination();
            }
            threads.forEach(Lockstep::join);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        }
    }

    private void repeat(int rank, IntConsumer step) {
        Effort effort = efforts.get(rank);
        effort.atTurnEnd = () -> meet(rank);
        effort.turnEnd = effort.work + turn;
        try {
            while (!isOver()) {
                step.accept(rank);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            barrier.forceTermination();
        } finally {
            effort.turnEnd = Long.MAX_VALUE;
        }
    }

    private boolean isOver() {
        return turn == OVER || failure.get() != null;
    }

    /** Ends this rank's turn, and returns whether the run is over. */
    boolean meet(int rank) {
        if (!isOver()) {
            barrier.arriveAndAwaitAdvance();
            if (rank == 0 && failure.get() == null) {
                turn = meeting.getAsLong();
            }
            barrier.arriveAndAwaitAdvance();
        }
        // Work past the end of a turn is not carried over: the others have already waited for it once.
        Effort effort = efforts.get(rank);
        effort.turnEnd = isOver() ? 0 : effort.work + turn;
        return isOver();
    }

    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
