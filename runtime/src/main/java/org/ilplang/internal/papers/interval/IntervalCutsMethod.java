package org.ilplang.internal.papers.interval;

import java.util.List;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Solution;
import org.ilplang.internal.papers.integer.CuttingPlanes;
import org.ilplang.internal.papers.integer.Incumbent;
import org.ilplang.internal.papers.integer.IntegerFrame;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** {@code interval_cuts}: the interval method with F-cuts on the model's own objective. */
public final class IntervalCutsMethod implements Method {
    @Override
    public String name() {
        return "interval_cuts";
    }

    @Override
    public String description() {
        return "the interval method with width reduction and the deepest fractional cuts";
    }

    @Override
    public String accepts() {
        return "pure integer";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.ITERATION_LIMIT);
    }

    @Override
    public Solution solve(CanonicalForm form, SolveContext context) {
        Program.requireInteger(form, name(), "interval");
        Run run = new Run(form, context, "width_reductions", "cuts", "perturbations", "splits");
        return IntegerFrame.solve(run, IntervalCutsMethod::search);
    }

    private static void search(Program program, Incumbent best, Run run) {
        Table table = new Table(program, run);
        table.perturb();
        new CuttingPlanes(new IntervalSteps(best, run), best, run, program.step(), 0, !best.isInStandInBox())
                .search(table);
    }
}
