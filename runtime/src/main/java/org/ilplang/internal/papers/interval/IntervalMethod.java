package org.ilplang.internal.papers.interval;

import java.util.List;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Rational;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.ReferenceSystem;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;
import org.ilplang.internal.papers.table.Vertices;
import org.ilplang.internal.solve.Stopped;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** {@code interval}: the modified interval linear programming method. */
public final class IntervalMethod implements Method {
    @Override
    public String name() {
        return "interval";
    }

    @Override
    public String description() {
        return "the interval method of Sunaga, Hayakawa and Maruki, in fractions and with no slacks";
    }

    @Override
    public String accepts() {
        return "linear";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.ITERATION_LIMIT);
    }

    @Override
    public Solution solve(CanonicalForm form, SolveContext context) {
        Program.requireLinear(form, name(), "interval_search");
        Run run = new Run(form, context, "width_reductions");
        Table table = null;
        try {
            table = new Table(Program.of(run), run);
            table.perturb();
            return Vertices.solution(
                    table, ReferenceSystem.solve(table, ReferenceSystem.Reduction.CONTINUOUS), row -> 1);
        } catch (Stopped stopped) {
            Rational bound = table == null ? null : table.bound();
            return run.solution(Status.UNKNOWN)
                    .stoppedBy(stopped.reason())
                    .bound(bound == null ? Double.NaN : run.shown(bound).doubleValue())
                    .build();
        }
    }
}
