package org.ilplang.internal.functions;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.ilplang.form.Rational;
import org.ilplang.internal.linear.Terms;
import org.ilplang.internal.model.Frame;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.values.Arithmetic;
import org.ilplang.internal.values.ExecutionBudget;
import org.ilplang.internal.values.Footprint;
import org.ilplang.internal.values.ValueFormat;

/** The statistics of a list, a set or a table. The mean is exact, and the others are floating point. */
enum Statistic implements LibraryFunction {
    MEAN(1, 1, "mean(values) or mean(s in S) cost[s]"),
    MEDIAN(1, 1, "median(values) or median(s in S) cost[s]"),
    VARIANCE(1, 1, "variance(values) or variance(s in S) cost[s]"),
    STDEV(1, 1, "stdev(values) or stdev(s in S) cost[s]"),
    QUANTILE(2, 2, "quantile(values, 0.95)");

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a string.
    private final Signature signature;

    Statistic(int least, int most, String usage) {
        signature = new Signature(least, most, usage);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Object apply(Arguments given) {
        List<Object> items = given.items(0);
        if (items.size() < (this == VARIANCE || this == STDEV ? 2 : 1)) {
            throw new Fault(
                    "`" + word() + "` of " + (items.isEmpty() ? "nothing" : "one number") + " has no value",
                    "guard it, as in `if card(S) > 1 then …`");
        }
        return switch (this) {
            case MEAN -> mean(items, given.frame);
            case MEDIAN -> quantile(reals(items, given.budget), 0.5);
            case VARIANCE -> result(new Variance().evaluate(reals(items, given.budget)));
            case STDEV -> result(Math.sqrt(new Variance().evaluate(reals(items, given.budget))));
            case QUANTILE -> quantile(reals(items, given.budget), share(given));
        };
    }

    /** The values may hold variables, as an expected cost does. */
    private static Object mean(List<Object> items, Frame frame) {
        Terms sum = Terms.pinned(frame.budget);
        for (Object item : items) {
            sum.add(frame.put(item), frame);
        }
        sum.scale(0, frame.put(Rational.of(1, items.size())), frame);
        return frame.get(sum.value(frame));
    }

    private static double share(Arguments given) {
        if (given.real(1) < 0 || given.real(1) > 1) {
            throw given.wrong(1, "a share from 0 to 1");
        }
        return given.real(1);
    }

    /** Interpolates between neighbours as spreadsheets do, which is definition 7 of Hyndman and Fan (1996). */
    private static Object quantile(double[] values, double share) {
        // The library's selection can take quadratic time on values that are not in order.
        Arrays.sort(values);
        return result(
                share == 0
                        ? values[0]
                        : new Percentile()
                                .withEstimationType(Percentile.EstimationType.R_7)
                                .evaluate(values, 100 * share));
    }

    private double[] reals(List<Object> items, ExecutionBudget budget) {
        budget.allocate(2L * Footprint.WORD * items.size());
        double[] reals = new double[items.size()];
        for (int index = 0; index < reals.length; index++) {
            Object item = items.get(index);
            budget.charge(Arithmetic.weight(item));
            reals[index] = Arithmetic.real(item);
            if (Double.isInfinite(reals[index])) {
                throw new Fault("`" + word() + "` needs finite numbers, not " + ValueFormat.number(item), null);
            }
        }
        return reals;
    }

    static Object result(double value) {
        if (!Double.isFinite(value)) {
            throw Arithmetic.overflow();
        }
        return value == Math.rint(value) ? Rational.ofDecimal(value) : (Object) value;
    }
}
