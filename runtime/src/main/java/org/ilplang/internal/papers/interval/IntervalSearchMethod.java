package org.ilplang.internal.papers.interval;

import java.util.List;
import java.util.Optional;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Rational;
import org.ilplang.form.Solution;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Interval;
import org.ilplang.internal.fractions.Row;
import org.ilplang.internal.papers.integer.CuttingPlanes;
import org.ilplang.internal.papers.integer.Goal;
import org.ilplang.internal.papers.integer.Incumbent;
import org.ilplang.internal.papers.integer.IntegerFrame;
import org.ilplang.internal.papers.integer.Levels;
import org.ilplang.internal.papers.table.Outcome;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.ReferenceSystem;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;
import org.jspecify.annotations.Nullable;

/** {@code interval_search}: the search procedure of §4, which cuts within one objective level at a time. */
public final class IntervalSearchMethod implements Method {
    @Override
    public String name() {
        return "interval_search";
    }

    @Override
    public String description() {
        return "the interval method with cuts and rounding, on one objective level after another";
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
        Run run = new Run(
                form,
                context,
                "width_reductions",
                "levels",
                "empty_levels",
                "bands",
                "cuts",
                "perturbations",
                "splits");
        return IntegerFrame.solve(run, IntervalSearchMethod::search);
    }

    private static void search(Program program, Incumbent best, Run run) {
        Table table = new Table(program, run);
        table.perturb();
        if (ReferenceSystem.solve(table, ReferenceSystem.Reduction.INTEGER) != Outcome.OPTIMAL) {
            return;
        }
        Rational[] point = table.point();
        Rational most = table.objective();
        run.trace(() -> "step I: relaxation " + Fractions.text(point) + ", value " + run.shown(most));
        run.markPoint("relaxation", point);
        best.limit(most);
        if (Fractions.isInteger(point)) {
            best.offer(point);
            return;
        }
        Table opposite = new Table(table);
        opposite.maximise(program.cost().negate());
        if (run.untraced(() -> ReferenceSystem.solve(opposite, ReferenceSystem.Reduction.INTEGER)) != Outcome.OPTIMAL) {
            return;
        }
        Rational least = opposite.objective().negate();
        run.trace(() -> "step I: the relaxation's worst value is " + run.shown(least));
        Rational step = program.step();
        Levels.descend(
                program,
                most.divide(step).floor().multiply(step),
                least,
                step,
                best,
                run,
                (low, high) -> new Level(program, best, low, high).search(table));
    }

    /** The subproblem of step II: any integer point of some levels, sought by maximising the first column. */
    private static final class Level implements Goal {
        private final Program program;
        private final Incumbent best;
        private final Interval levels;
        private Rational @Nullable [] found;

        Level(Program program, Incumbent best, Rational low, Rational high) {
            this.program = program;
            this.best = best;
            levels = new Interval(low, high);
        }

        Optional<Rational[]> search(Table relaxation) {
            Table table = new Table(relaxation);
            Run run = table.run();
            Rational scale = Rational.ONE.divide(program.step());
            table.add(new Program.Line("level", program.cost().times(scale), levels.times(scale)));
            table.maximise(Row.unit(program.columns(), 0));
            new CuttingPlanes(new IntervalSteps(this, run), this, run, Rational.ONE, 1, false).search(table);
            return Optional.ofNullable(found);
        }

        @Override
        public boolean wants(Rational relaxed) {
            return found == null;
        }

        /** A rounding that is feasible on a lower level is kept too: it is the answer if the search is stopped. */
        @Override
        public boolean offer(Rational[] point) {
            if (best.offer(point) && levels.contains(program.valueAt(point))) {
                found = point;
            }
            return found != null;
        }
    }
}
