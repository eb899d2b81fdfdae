package org.ilplang;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.internal.parser.ScriptParser;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.source.Source;
import org.ilplang.internal.values.ExecutionBudget;

/**
 * Checks that a script builds the same problem as the MathProg model that it was converted from. It need not, as a script's
 * arithmetic is exact and it works out all its data. The script may also have unused columns, and rows turned round.
 */
final class ConversionCheck {
    /** Far above the rounding error of floating point, and far below a change of meaning. */
    private static final double TOLERANCE = 1e-9;

    private ConversionCheck() {}

    /** Says what goes wrong in the script, if anything does. */
    static Optional<Finding> warning(Engine engine, Source script, CanonicalForm original, ExecutionBudget budget) {
        return problem(engine, script, original, budget)
                .map(
                        problem -> new Finding(
                                false,
                                script.name(),
                                0,
                                0,
                                0,
                                null,
                                problem,
                                "a script's arithmetic is exact, and it works out all its data, where MathProg rounds and works out only what is used"));
    }

    private static Optional<String> problem(
            Engine engine, Source script, CanonicalForm original, ExecutionBudget budget) {
        try {
            Session session = new Session(engine, Failures.translating(() -> ScriptParser.parse(script, budget::look)));
            session.maxTime(Duration.ofMillis((long) (1000 * budget.secondsLeft())));
            return difference(original, session.form())
                    .map(what -> "the script does not give " + what + " as the model does");
        } catch (IlpException failure) {
            if (failure instanceof LimitException limit && limit.limit() == LimitException.Limit.CANCELLED) {
                throw limit;
            }
            Diagnostic first = failure.diagnostics().get(0);
            return Optional.of("the script needs editing"
                    + first.position().map(at -> " on line " + at.line()).orElse("") + ": " + first.message());
        }
    }

    private static Optional<String> difference(CanonicalForm original, CanonicalForm converted) {
        if (original.rows() != converted.rows()) {
            return Optional.of("the same number of rows");
        }
        for (int row = 0; row < original.rows(); row++) {
            double[] wanted = summary(original, row, 1);
            if (!areClose(wanted, summary(converted, row, 1)) && !areClose(wanted, summary(converted, row, -1))) {
                return Optional.of("the same row `" + original.rowLabels().name(row) + "`");
            }
        }
        if (hasEmptyColumn(original) != hasEmptyColumn(converted)) {
            return Optional.of("the same bounds to the variables that no row uses");
        }
        return areClose(objective(original), objective(converted))
                ? Optional.empty()
                : Optional.of("the same objective");
    }

    /** Such a column makes a problem infeasible, even if nothing uses it. */
    private static boolean hasEmptyColumn(CanonicalForm form) {
        return IntStream.range(0, form.columns())
                .anyMatch(column ->
                        (form.isInteger(column) ? Math.ceil(form.columnLower(column)) : form.columnLower(column))
                                > form.columnUpper(column));
    }

    /** Returns a row's bounds, and sums over its terms that change with any coefficient or any bound of a column. */
    private static double[] summary(CanonicalForm form, int row, int sign) {
        double[] sums = {
            sign > 0 ? form.rowLower(row) : -form.rowUpper(row),
            sign > 0 ? form.rowUpper(row) : -form.rowLower(row),
            0,
            0,
            0
        };
        for (int entry = form.rowStart(row); entry < form.rowEnd(row); entry++) {
            add(sums, sign * form.entryValue(entry), form, form.entryColumn(entry));
        }
        return sums;
    }

    private static double[] objective(CanonicalForm form) {
        double[] sums = {form.constant(), form.sense().sign(), 0, 0, 0};
        for (int column = 0; column < form.columns(); column++) {
            add(sums, form.cost(column), form, column);
        }
        return sums;
    }

    private static void add(double[] sums, double coefficient, CanonicalForm form, int column) {
        sums[coefficient > 0 ? 2 : 3] += coefficient;
        sums[4] += Math.abs(coefficient) * (size(form.columnLower(column)) + size(form.columnUpper(column)));
    }

    private static double size(double bound) {
        return Double.isFinite(bound) ? 1 + Math.abs(bound) : 0;
    }

    private static boolean areClose(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .allMatch(k -> a[k] == b[k]
                        || (Double.isFinite(a[k]) && Math.abs(a[k] - b[k]) <= TOLERANCE * (1 + Math.abs(a[k]))));
    }
}
