package org.ilplang.internal.values;

import org.ilplang.internal.source.Fault;

/** The limits on one call of a session: time, steps, size, and the request to stop. */
public final class Budget {
    /** The most members of a set, and the most rows, columns or nonzeros of a matrix. */
    public static final int MOST_SIZE = 100_000_000;

    public static final int MOST_CALLS = 1000;
    public static final int MOST_CHARACTERS = 10_000_000;

    private static final int STEPS_BETWEEN_LOOKS = 1024;

    private final double seconds;
    private final long steps;
    private final int size;
    private volatile boolean cancelled;
    private volatile boolean cancelSeen;
    private long started;
    private double secondsNow;
    private long spent;
    private int granted;
    private int fuel;

    public Budget(double seconds, long steps, int size) {
        this.seconds = seconds;
        this.steps = steps;
        this.size = Math.min(size, MOST_SIZE);
        restart(seconds);
    }

    /** Starts the clock and the count of steps again, with no more time than is given here. */
    public void restart(double atMost) {
        started = System.nanoTime();
        secondsNow = Math.min(seconds, atMost);
        spent = 0;
        granted = 0;
        fuel = 0;
    }

    /** Leaves at most this much time from now, and returns what lifts that limit again. */
    public Runnable narrow(double atMost) {
        double before = secondsNow;
        secondsNow = Math.min(secondsNow, (System.nanoTime() - started) * 1e-9 + atMost);
        return () -> secondsNow = before;
    }

    public void cancel() {
        cancelled = true;
    }

    /** Any thread may ask. */
    public boolean isCancelled() {
        if (cancelled) {
            cancelSeen = true;
        }
        return cancelled;
    }

    /** A request to stop stands until something has stopped for it. */
    public void forgetCancelIfSeen() {
        if (cancelSeen) {
            cancelSeen = false;
            cancelled = false;
        }
    }

    /** Returns whether {@link #look} would throw. */
    public boolean isSpent() {
        return isCancelled() || Thread.currentThread().isInterrupted() || secondsLeft() <= 0;
    }

    /** Runs work that must not stop half way, such as taking a failed statement back. */
    public void exempt(Runnable work) {
        int before = fuel;
        fuel = Integer.MAX_VALUE;
        work.run();
        fuel = before;
    }

    public double secondsLeft() {
        return Math.max(0, secondsNow - (System.nanoTime() - started) * 1e-9);
    }

    /** Counts one member visited, one call or one statement. */
    public void step() {
        if (--fuel < 0) {
            spent += granted;
            granted = (int) Math.min(STEPS_BETWEEN_LOOKS, steps - spent);
            fuel = granted - 1;
            if (granted <= 0) {
                throw new Fault(
                        Fault.Kind.STEPS, "the script took more than its " + Display.grouped(steps) + " steps", null);
            }
            look();
        }
    }

    /** Throws if the time is up or the user has cancelled. */
    public void look() {
        if (isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new Fault(Fault.Kind.CANCELLED, "cancelled", null);
        }
        if (secondsLeft() <= 0) {
            throw new Fault(Fault.Kind.TIME, "the time limit of " + Display.number(secondsNow) + " s has passed", null);
        }
    }

    /** Takes a message in which {@code #} stands for the limit. */
    public int requireSize(double count, String tooMany) {
        if (count > size) {
            throw new Fault(
                    Fault.Kind.SIZE,
                    tooMany.replace("#", Display.grouped(size)),
                    "index over the combinations that matter, with `where` or a set of tuples");
        }
        return (int) count;
    }

    public int requireMembers(double count) {
        return requireSize(count, "this would have more than # members");
    }
}
