package org.ilplang.bench.solvers;

import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Sense;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** Solves a form with ojAlgo. */
final class OjAlgo {
    /** ojAlgo states its gap in digits; five is 1e-4. */
    private static final int GAP_DIGITS = 5;

    private OjAlgo() {}

    static Solution solve(CanonicalForm form, SolveContext context) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int j = 0; j < form.columns(); j++) {
            bound(
                    model.addVariable().integer(form.isInteger(j)).weight(form.cost(j)),
                    form.columnLower(j),
                    form.columnUpper(j));
        }
        for (int i = 0; i < form.rows(); i++) {
            Expression row = model.addExpression();
            bound(row, form.rowLower(i), form.rowUpper(i));
            for (int entry = form.rowStart(i); entry < form.rowEnd(i); entry++) {
                row.set(form.entryColumn(entry), form.entryValue(entry));
            }
        }
        model.options.time_abort = (long) (1000 * context.secondsLeft());
        model.options.time_suffice = model.options.time_abort;
        model.options.integer(IntegerStrategy.newConfigurable()
                .withParallelism(() -> (int) context.whole(Option.THREADS))
                .withGapTolerance(NumberContext.of(GAP_DIGITS, 7)));
        Optimisation.Result result = form.sense() == Sense.MAXIMIZE ? model.maximise() : model.minimise();
        Optimisation.State state = result.getState();
        if (state == Optimisation.State.UNBOUNDED) {
            return Solution.builder(Status.UNBOUNDED).build();
        }
        if (!state.isFeasible()) {
            boolean proof =
                    state == Optimisation.State.INFEASIBLE && context.stop().isEmpty();
            return Solution.builder(proof ? Status.INFEASIBLE : Status.UNKNOWN).build();
        }
        return Solution.builder(state.isOptimal() ? Status.OPTIMAL : Status.FEASIBLE)
                .values(IntStream.range(0, form.columns())
                        .mapToDouble(result::doubleValue)
                        .toArray())
                .build();
    }

    private static void bound(ModelEntity<?> entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
    }
}
