package org.ilplang.internal.solve;

import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.spi.Method;

/** Runs a method on a form. Every solve, by every method, goes through here. */
public final class Solver {
    private Solver() {}

    /** Throws {@link org.ilplang.spi.MethodException} for a bad option or a form outside the method's class. */
    public static Solution solve(CanonicalForm form, Method method, SolveRequest request) {
        RunningSolve running = new RunningSolve(form, request, OptionValues.check(method, request.options()));
        Solution claimed = method.solve(form, running);
        return running.gate.check(claimed).toBuilder()
                .method(claimed.method().isEmpty() ? method.name() : claimed.method())
                .seconds(running.seconds())
                .build();
    }
}
