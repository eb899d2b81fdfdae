package org.ilplang.bench.papers;

import java.util.List;
import java.util.Map;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.internal.methods.MethodRegistry;
import org.ilplang.internal.solve.SolveRequest;
import org.ilplang.internal.solve.Solver;

/** Solves by a built-in method's name. */
public final class Methods {
    private Methods() {}

    public static Solution solve(CanonicalForm form, String method, Map<String, ?> options) {
        return Solver.solve(form, new MethodRegistry(List.of()).named(method), SolveRequest.of(options));
    }
}
