package org.ilplang.internal.papers.adaptive;

import java.util.List;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Rational;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.papers.table.Outcome;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;
import org.ilplang.internal.papers.table.Vertices;
import org.ilplang.internal.solve.Stopped;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;

/** {@code adaptive}: the adaptive support method for linear programs. */
public final class AdaptiveMethod implements Method {
    private static final Option EPSILON = Option.number(
            "epsilon", 0, 0, Double.POSITIVE_INFINITY, "stop when the objective is within this of the optimum");

    @Override
    public String name() {
        return "adaptive";
    }

    @Override
    public String description() {
        return "the adaptive support method as Bibi and others give it, in fractions";
    }

    @Override
    public String accepts() {
        return "linear";
    }

    @Override
    public List<Option> options() {
        return List.of(EPSILON, Option.ITERATION_LIMIT);
    }

    @Override
    public Solution solve(CanonicalForm form, SolveContext context) {
        Program.requireLinear(form, name(), "adaptive_cuts");
        Run run = new Run(form, context, "perturbations");
        try {
            Program program = Program.of(run);
            Slacks slacks = new Slacks(program);
            Table table = new Table(slacks.program(), run);
            return SupportMethod.firstPoint(table, program.cost())
                    .map(first -> improve(table, first, slacks))
                    .orElseGet(() -> run.solution(Status.INFEASIBLE).build());
        } catch (Stopped stopped) {
            return run.solution(Status.UNKNOWN).stoppedBy(stopped.reason()).build();
        }
    }

    private static Solution improve(Table table, SupportPoint y, Slacks slacks) {
        Run run = table.run();
        run.markPoint("start", y.x());
        Rational epsilon = Rational.ofDecimal(Math.min(run.context().number(EPSILON), Double.MAX_VALUE));
        SupportMethod method = new SupportMethod(table, y, epsilon);
        try {
            Outcome outcome = method.solve();
            if (outcome == Outcome.OPTIMAL) {
                run.detail("suboptimality", 0.0);
            }
            return Vertices.solution(table, outcome, slacks::sign);
        } catch (Stopped stopped) {
            method.estimate(y).ifPresent(estimate -> run.detail("suboptimality", estimate.doubleValue()));
            run.markPoint("best", y.x());
            Rational bound = table.bound();
            Solution.Builder solution = y.isExact()
                    ? run.solution(Status.FEASIBLE, y.x())
                    : run.solution(Status.FEASIBLE).values(Fractions.approximate(y.x()));
            return solution.stoppedBy(stopped.reason())
                    .bound(bound == null ? Double.NaN : run.shown(bound).doubleValue())
                    .build();
        }
    }
}
