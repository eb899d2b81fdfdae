package org.ilplang.internal.explain;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.internal.methods.MethodRegistry;
import org.ilplang.internal.solve.SolveObserver;
import org.ilplang.internal.solve.SolveRequest;
import org.ilplang.internal.solve.Solver;

/** The time that an explanation may still take. */
final class Allowance {
    private final long started = System.nanoTime();
    private final double seconds;
    private final BooleanSupplier cancelled;

    Allowance(double seconds, BooleanSupplier cancelled) {
        this.seconds = seconds;
        this.cancelled = cancelled;
    }

    private double secondsLeft() {
        return seconds - (System.nanoTime() - started) * 1e-9;
    }

    boolean isSpent() {
        return secondsLeft() <= 0
                || cancelled.getAsBoolean()
                || Thread.currentThread().isInterrupted();
    }

    /** Returns a part of what is left. */
    Allowance share(double part) {
        return new Allowance(secondsLeft() * part, cancelled);
    }

    /** Solves a form within this time, with no gap. */
    Solution solve(CanonicalForm form) {
        return form.integers() == 0 ? solve(form, "simplex", Map.of()) : solve(form, "auto", Map.of("gap", 0));
    }

    /** Solves a linear form in exact arithmetic. */
    Solution solveExactly(CanonicalForm form) {
        return solve(form, "simplex", Map.of("exact", true));
    }

    private Solution solve(CanonicalForm form, String method, Map<String, ?> options) {
        SolveObserver observer = new SolveObserver() {
            @Override
            public boolean isCancelled() {
                return isSpent();
            }
        };
        return Solver.solve(
                form, new MethodRegistry(List.of()).named(method), new SolveRequest(options, null, null, observer));
    }
}
