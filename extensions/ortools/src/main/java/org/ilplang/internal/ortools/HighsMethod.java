package org.ilplang.internal.ortools;

import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.spi.SolveContext;

/** {@code solve using highs}. */
public final class HighsMethod extends NativeMethod {
    @Override
    public String name() {
        return "highs";
    }

    @Override
    public String description() {
        return "HiGHS, a native simplex and branch-and-cut solver";
    }

    @Override
    Solution run(CanonicalForm form, SolveContext context, boolean reports) {
        return new HighsRun(form, context, reports).solve();
    }
}
